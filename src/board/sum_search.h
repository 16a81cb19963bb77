/* Looking for a checksum that nobody has described. What is found may hold by chance. */
#pragma once

#include "board/checksum.h"

struct sum_search {
    const struct image *ram;
    void (*found)(struct sum_search *search, const struct checksum *scheme);
    size_t count;
};

/* Calls `found` for each 16-bit sum that holds in the RAM, and counts them. */
void sum_search_run(struct sum_search *search);
