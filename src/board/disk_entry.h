/* Entering a drive's geometry in the settings: as which type, and in which mode. */
#pragma once

#include "board/board.h"
#include "board/disks.h"

/* The ROM's option that says how a disk on the primary channel is translated; or NULL. */
const struct setting *disk_mode_setting(const struct layout *layout, enum drive_place place);

/* MODE_UNKNOWN if there is no such option, or if it leaves the choice to the BIOS. */
enum disk_mode disk_mode_at(const struct layout *layout, enum drive_place place,
                            const struct image *ram);

/* What to do if no fixed type has the drive's heads and sectors, or suits its partitions. */
enum disk_fit { FIT_OR_WARN, FIT_OR_FAIL };

/*
 * Enters a disk on the primary channel as the user-defined type, if a write may rest on that type's
 * number and place, and otherwise as the best fixed type. `used` is the geometry that its partition
 * table shows, or NULL. After a failure, `ram` may have been changed.
 */
enum status disk_enter(struct diag *diag, const struct board *board, enum drive_place place,
                       const struct ide_drive *drive, const struct geometry *used,
                       enum disk_fit fit, struct image *ram, struct disk *entered);
