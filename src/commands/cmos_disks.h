/* cmos disks, and a disk's line in cmos show. */
#pragma once

#include "board/disks.h"
#include "cli/call.h"

enum status cmos_run_disks(struct call *call);

/* Adds the object "geometry" to the current setting, and prints it as a comment. */
void cmos_show_disk(struct out *out, const struct disk *disk);
