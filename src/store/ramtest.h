/* Testing RAM for stuck bits and address faults, and putting its contents back. */
#pragma once

#include "store/store.h"

/*
 * Leaves out the bytes that the clock owns. Faults are not in the status: each is a known byte of
 * the empty image `faults`, which holds the bits that fail on their own, or 0 for an address fault.
 */
enum status ramtest_run(struct store *store, struct nvram_range range, size_t *tested_count,
                        struct image *faults);
