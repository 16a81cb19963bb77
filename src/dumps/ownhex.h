/* The rows of hex that `nvram read` and `dump --format hex` print, read back as a run of bytes. */
#pragma once

#include "base/file.h"
#include "parts/image.h"

struct hex_run {
    bool addressed;
    uint32_t address; /* of its first row */
    size_t count;
    uint8_t bytes[IMAGE_EXT_SIZE];
    bool known[IMAGE_EXT_SIZE];
};

/* Unless `exactly`, a row may lack its address and its text column. */
enum status ownhex_parse(struct diag *diag, const struct blob *blob, bool exactly,
                         struct hex_run *run);
