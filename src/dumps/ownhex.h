/* The rows of hex that `nvram read` and `dump --format hex` print, read back. */
#pragma once

#include "parts/image.h"

struct hex_run {
    bool addressed;
    uint32_t address; /* of its first row */
    size_t count;
    uint8_t bytes[IMAGE_EXT_SIZE];
    struct locations missing; /* the offsets of "--" */
};

/* Unless `exactly`, a row may lack its address and its text column. `run` starts out zeroed. */
enum status ownhex_parse(struct diag *diag, const struct blob *blob, bool exactly,
                         struct hex_run *run);
