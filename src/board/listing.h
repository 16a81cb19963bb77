/*
 * What the comments of `cmos show` carry beside the settings: the layout, the sums that held, and
 * all the bytes. Release 1.0.0 wrote the first two, and skips all three.
 */
#pragma once

#include "board/layout.h"

#define LISTING_LAYOUT "# Layout: "
#define LISTING_SOURCES "# Sources: "
#define LISTING_SUMS "# Checksums that hold: "
#define LISTING_BYTES "# Bytes "

/* All zeros is that of a plain list of settings. */
struct listing {
    const struct layout *layout;
    bool names_layout; /* in a comment; if not, the settings showed which it is */
    bool is_roms;      /* its layout came from a BIOS's ROM, and `layout` is NULL */
    bool has_sources;  /* so it is from a release after 1.1.0 */
    bool is_strict;    /* the user has chosen a layout, and names that this one lacks are errors */
    struct label sums;
    struct image bytes;
    bool has_bytes;
    unsigned bad_line; /* one of bytes that cannot be read, or 0 */
};

void listing_read(const char *text, struct listing *listing);

/* Whether a line is left out because `layout` has no place for a name that the listing's had. */
bool listing_lacks_place(const struct listing *listing, const struct layout *layout,
                         const char *name);

enum line_use {
    LINE_APPLIES,
    LINE_YIELDS,     /* it only repeats the listing's bytes, so an edited line for its bits wins */
    LINE_IS_SKIPPED, /* its value was read from other bits than `layout` has for it */
};

enum line_use listing_use_of(const struct listing *listing, const struct layout *layout,
                             const char *name, const char *value);

/* Fails if the bytes are damaged, or a sum that is said to hold does not hold in them. */
enum status listing_check(struct diag *diag, const struct listing *listing,
                          const struct checksum_set *known);

/* The line for the known bytes from `first` to the end of its row of 16; "" if there are none. */
struct label listing_row(const struct image *ram, size_t first);
