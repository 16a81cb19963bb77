/* A back end over an image. Nothing in it ticks, clears or is read-only. */
#pragma once

#include "bus/bus.h"

struct memory_bus {
    struct bus bus;
    struct image *image; /* borrowed; writes land in it */
    /* Steering bits are kept here, out of the image: their values, and their masks. */
    uint8_t steered[IMAGE_EXT], steering[IMAGE_EXT];
};

void memory_open(struct memory_bus *memory, struct diag *diag, struct image *image);
