/* cmos show, and what the other cmos commands share with it. */
#pragma once

#include "cli/call.h"

enum status cmos_run_show(struct call *call);

/* Opens the target, and reads as much RAM as the layout and the checksums take. */
enum status cmos_open_ram(struct call *call, enum rom_depth depth, struct image *ram);

/* The layout's checksum if it is not right, or else a wrong one of the firmware's; or NULL. */
const struct checksum *cmos_checksum_in_doubt(const struct board *board,
                                              const struct layout *layout, const struct image *ram);

/* `scheme` may be NULL. */
void cmos_warn_unless_it_holds(struct call *call, const struct checksum *scheme,
                               const struct image *ram);

/* For an option of a BIOS's setup, gives the keys that describe it. */
void cmos_show_option(struct out *out, const struct layout *layout, const struct setting *setting);
