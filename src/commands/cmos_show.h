/* cmos show, and what the other cmos commands share with it. */
#pragma once

#include "cli/call.h"

enum status cmos_run_show(struct call *call);

/* Opens the target, and reads as much RAM as the layout and the checksums take. */
enum status cmos_open_ram(struct call *call, struct image *ram);

/* The checksum that the BIOS will test these settings with, or NULL. */
const struct checksum *cmos_own_checksum(const struct call *call, const struct layout *layout);

void cmos_warn_unless_it_holds(struct call *call, const struct layout *layout,
                               const struct image *ram);
