/*
 * A wrapper that holds writes back and shows them to later reads, so that a command runs as
 * it would for real. Only steering bits reach the chip.
 */
#pragma once

#include "bus/bus.h"

struct dryrun_bus {
    struct bus bus;
    struct held_write {
        bool written;
        uint8_t before, after;
    } held[IMAGE_EXT];
};

void dryrun_wrap(struct dryrun_bus *dryrun, struct bus *inner);
