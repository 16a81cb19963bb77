/*
 * A wrapper for a chip that has a second master, such as Linux's driver, which can move the
 * index port between our two port accesses. Through it a read is sure and a write arrives, so
 * nothing above it has to allow for the other master.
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

/* Unless a second master is `expected`, the full care starts when one first shows itself. */
void shared_bus_wrap(struct shared_bus *shared, struct bus *inner, bool expected);
