/* Putting saved RAM back: which bytes the file decides, and which the chip that receives it. */
#pragma once

#include "board/board.h"

enum merge_kind {
    MERGE_RESTORE, /* POST's own bytes become 00, as when the BIOS's setup saves */
    MERGE_EXACT,   /* they are written as they were saved */
    MERGE_UNDO, /* the record has only bytes that a write changed, and those may be the clock's */
};

struct merge {
    enum merge_kind kind;
    const struct board *chip;
    const struct image *now; /* the chip's RAM */
    int year;                /* that the clock shows; 0 if it shows none */
    bool keeps_checksums;
    const struct board *file;
    const struct image *saved; /* what that board was made from */
};

/*
 * `wanted` starts as the saved RAM, perhaps with changes. This gives the bytes that the chip
 * decides the values that they have now, and marks them as `spared`. It clears POST's bytes, and
 * makes the file's checksums hold over the result. It says what it has not taken from the file.
 */
void merge_apply(struct diag *diag, const struct merge *merge, struct image *wanted,
                 struct locations *spared);

/* Warns if the result brings back settings whose century does not suit the clock. */
void merge_warn_of_stale_century(struct diag *diag, const struct merge *merge,
                                 const struct image *wanted);
