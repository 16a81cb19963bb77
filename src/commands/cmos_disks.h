/* cmos disks, and a disk's line in cmos show. */
#pragma once

#include "cli/call.h"
#include "cmos/disks.h"

enum status cmos_run_disks(struct call *call);

/* The object "geometry" of the current setting, and a comment. */
void cmos_show_disk(struct out *out, const struct disk *disk);
