/* Whether a checksum may be repaired, and what to advise about one that is wrong. */
#pragma once

#include "board/checksum.h"

/* A scheme that holds, and whose BIOS uses the bytes that `scheme` is stored in; or NULL. */
const struct checksum *repair_conflict(const struct checksum_set *set,
                                       const struct checksum *scheme, const struct image *ram);

/* Why the settings should not be given a valid sum as they stand; "" if they look sound. */
struct label repair_doubt(const struct checksum *scheme, const struct image *ram);

/* The command that makes `scheme` valid, or the reason not to run it. */
struct label repair_advice(const struct checksum_set *set, const struct checksum *scheme,
                           const struct image *ram);

/* How --fix and --checksum name the scheme. */
struct label repair_argument(const struct checksum *scheme);
