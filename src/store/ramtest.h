/* Testing RAM for stuck bits and address faults, and putting its contents back. */
#pragma once

#include "store/store.h"

struct ramtest {
    size_t tested, faulty_count;
    bool faulty[IMAGE_SIZE];
    uint8_t stuck[IMAGE_SIZE]; /* bits that fail on their own; 0 for an address fault */
};

/* Leaves out the bytes that the clock owns. Faults are in `result`, not in the status. */
enum status ramtest_run(struct store *store, struct nvram_range range, struct ramtest *result);
