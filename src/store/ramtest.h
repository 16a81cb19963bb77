/* Testing RAM for stuck bits and address faults, and putting its contents back. */
#pragma once

#include "store/write.h"

/*
 * Skips the bytes that the clock uses. A fault does not make it fail: it sets that byte in
 * `faults`, which starts empty, to the bits that are stuck, or to 0 for an address fault.
 */
enum status ramtest_run(struct store *store, struct nvram_range range, size_t *tested_count,
                        struct image *faults);
