/*
 * What a BIOS's setup would load as its defaults, worked out for the RAM as it is. It needs no
 * chip, and leaves finding the hard disks to its caller.
 */
#pragma once

#include "board/board.h"
#include "board/equipment.h"
#include "parts/drive.h"

/* The settings that describe the machine, for which a ROM has no useful default. */
enum item {
    ITEM_FLOPPY_A,
    ITEM_FLOPPY_B,
    ITEM_DISK_C,
    ITEM_DISK_D,
    ITEM_VIDEO,
    ITEM_FPU,
    ITEM_BASE_MEMORY,
    ITEM_EXTENDED_MEMORY,
    ITEM_CENTURY,
    ITEM_COUNT
};

enum origin {
    ORIGIN_UNKNOWN, /* so it gets the most usual value, or none */
    ORIGIN_KEPT,
    ORIGIN_FOUND,
};

struct defaults {
    /* What the caller knows. */
    const struct board *board;
    const struct image *before;
    bool is_fail_safe;
    bool is_machine; /* POST has just run on this RAM */
    struct equipment equipment;
    uint16_t floppy_kib; /* the size of a disk that drive A: has read; or 0 */
    int year;            /* that the clock shows; or 0 */

    /* What defaults_load() makes of it. */
    struct image after;
    enum origin origins[ITEM_COUNT];
};

/* As `cmos set` takes it. */
const char *item_name(enum item item);

/* Refuses a board whose settings are not the AT's, or RAM that lacks them. */
enum status defaults_check_board(struct diag *diag, const struct board *board,
                                 const struct image *ram);

/* Fills in all but the checksums. A hard disk that is not kept becomes none. */
void defaults_load(struct defaults *defaults);

/* Makes the AT's checksum valid in `after`, and every other that is stated. */
void defaults_seal(struct defaults *defaults);
