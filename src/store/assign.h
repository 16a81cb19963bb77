/* Settings by name, from a file and the command line, turned into one write. */
#pragma once

#include "store/write.h"

/* The text and the words are changed in place as they are parsed. */
struct assignments {
    const char *file_name;
    char *text; /* or NULL */
    char **words;
    size_t word_count;
    enum merge_kind kind; /* for a listing */
};

/*
 * On a chip without valid settings, or with --force, a listing from `cmos show` brings its bytes
 * too, and with them its checksums. A listing never changes a byte that belongs to the clock.
 * `*layout` becomes the one that was used, which may be the listing's.
 */
enum status assign_settings(struct store *store, const struct assignments *given,
                            const struct image *ram, struct plan *plan,
                            const struct layout **layout);
