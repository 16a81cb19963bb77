/*
 * A wrapper for a chip that has a second master, such as Linux's driver, which can move the index
 * port between our two port accesses. It makes reads reliable and sees that writes arrive, so the
 * code above it can ignore the other master.
 */
#pragma once

#include "sharing/registers.h"

struct shared_bus {
    struct bus sure; /* repeats reads until they agree */
    struct bus bus;  /* wraps `sure`; checks each write, and repairs what a stray one hit */
    int run_length;
    bool contested; /* a read has been seen to go to another register */
    bool bursting;  /* reading the extended RAM moves its address */
    struct saved_registers saved;
    unsigned strays;
    struct label repaired;
};

/*
 * If a second master is `expected`, each read is repeated many times from the start. Otherwise it
 * is made only twice, until the first sign of another master.
 */
void shared_bus_wrap(struct shared_bus *shared, struct bus *inner, bool expected);
