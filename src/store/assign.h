/* Settings by name, from a file and the command line, turned into one write. */
#pragma once

#include "cmos/layout.h"
#include "cmos/rom.h"
#include "store/store.h"

/* The text and the words are cut up. */
struct assignments {
    const struct layout
        *layout; /* NULL leaves it to the file and the evidence; then it is filled in */
    const struct layout *second; /* for the names that the first lacks, or NULL */
    const struct rom *rom;
    const char *file_name;
    char *text; /* or NULL */
    char **words;
    size_t word_count;
    bool force; /* write a listing's bytes even over valid settings */
};

/*
 * On a chip without valid settings, a listing from `cmos show` brings its bytes too, and with them
 * its checksums. A listing never changes a byte that belongs to the clock.
 */
enum status assign_settings(struct store *store, struct assignments *given, const struct image *ram,
                            struct plan *plan);
