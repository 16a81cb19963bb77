/*
 * What the comments of `cmos show` carry beside the settings: the layout, the sums that held, and
 * all the bytes. Release 1.0.0 wrote the first two, and skips all three.
 */
#pragma once

#include "cmos/layout.h"

#define LISTING_LAYOUT "# Layout: "
#define LISTING_SUMS "# Checksums that hold: "
#define LISTING_BYTES "# Bytes "

/* All zeros is that of a plain list of settings. */
struct listing {
    const struct layout *layout;
    struct label sums;
    struct image bytes;
    bool has_bytes;
    unsigned bad_line; /* one of bytes that cannot be read, or 0 */
};

void listing_read(const char *text, struct listing *listing);

/* Fails if the bytes are damaged, or a sum that is said to hold does not hold in them. */
enum status listing_check(struct diag *diag, const struct listing *listing);

/* The line for the known bytes from `first` to the end of its row of 16; "" if there are none. */
struct label listing_row(const struct image *ram, size_t first);
