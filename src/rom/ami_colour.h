/* AMI's BIOS of 1991 to 1994, whose Setup is text in colour. Nothing in it is packed. */
#pragma once

#include "rom/segment.h"

/* Sets the family and the checksums, if this is the segment F000h of such a BIOS. */
bool ami_colour_recognise(struct rom *rom, const struct segment *bios);

/* The address of the ID string. */
uint32_t ami_colour_id(const struct segment *bios);

/* False if they are not all there. */
bool ami_colour_read_options(struct reading *reading, const struct segment *bios);
