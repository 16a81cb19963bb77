/* Asking this machine's IDE drives, and holding the settings against what is on them. */
#pragma once

#include "board/disk_entry.h"
#include "store/store.h"

struct detected {
    struct ide_drive drive;
    struct disk disk; /* the type that was entered, and that type's geometry */
};

/* Fails for a fake, an image or a second chip: this machine's drives are not that board's. */
enum status detect_check_target(struct diag *diag, bool is_machine);

enum status detect_drive(struct diag *diag, enum drive_place place, struct ide_drive *drive);

/*
 * Asks PRIMARY_MASTER (disk_c) or PRIMARY_SLAVE (disk_d), and enters its type, geometry and mode in
 * `ram`. It writes nothing to the chip, and the store's board must have been made. STATUS_NO means
 * that there is no hard disk at that place. Any other failure means that the drive could not be
 * asked, or its answer not entered. A failure leaves `ram` as it was.
 */
enum status detect_disk(struct store *store, enum drive_place place, enum disk_fit fit,
                        struct image *ram, struct detected *detected);

/* "the primary master is MODEL, 980/5/17, which is entered as type 17, 977/5/17" */
struct label detect_describe(enum drive_place place, const struct detected *detected);

/*
 * Warns of each disk whose type, geometry or mode changes to one that its partition table
 * contradicts. Call this before the write. It says nothing of a table that cannot be read.
 */
void detect_warn_of_partitions(struct store *store, const struct layout *layout,
                               const struct image *before, const struct image *after);
