/* The hard disks that the settings describe, and the types that a BIOS offers. */
#pragma once

#include "board/layout.h"
#include "parts/drive.h"
#include "rom/rom.h"

enum disk_source { DISK_UNKNOWN, DISK_STANDARD, DISK_ROM, DISK_USER, DISK_AUTO };

struct disk {
    unsigned type; /* 0 for none */
    enum disk_source source;
    struct geometry geometry;
};

/* The order of a user-defined type's settings in a layout. */
enum { USER_CYLINDERS, USER_HEADS, USER_PRECOMPENSATION, USER_LANDING_ZONE, USER_SECTORS };

/* disk_c or disk_d, for a place on the primary channel. NULL if the layout has no disk types. */
const struct setting *disk_setting_at(const struct layout *layout, enum drive_place place);

/* The first of the settings of that disk's user-defined type; NULL if the layout has none. */
const struct setting *disk_user_settings(const struct layout *layout, const struct setting *disk);

/* The ROM's table if it has one, else the standard one. Type 1 is first, and some are empty. */
const struct geometry *disk_types(const struct rom *rom, size_t *count);

/* Whether a type may mean "user-defined" or "detect it" to this BIOS, and not a row of its table.
 */
bool disk_may_be_special(const struct layout *layout, unsigned type);

/* The type is 0 for any setting but a built-in layout's disk_c and disk_d. `rom` may be NULL. */
struct disk disk_of(const struct layout *layout, const struct setting *setting,
                    const struct image *ram, const struct rom *rom);

/* Warns of each user-defined disk whose geometry is impossible. */
void disks_warn_if_absurd(struct diag *diag, const struct layout *layout, const struct image *ram);

/*
 * Lists the types that have the heads and sectors of `wanted`, the nearest first, and returns how
 * many there are. With `at_least`, they have as many cylinders or more. Without it they have
 * exactly as many, or fewer if no type matches exactly.
 */
size_t disk_types_that_fit(const struct rom *rom, const struct geometry *wanted, bool at_least,
                           uint8_t found[ROM_MOST_TYPES]);
