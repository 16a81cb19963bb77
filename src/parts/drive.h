/* What an IDE drive says about itself in its answer to the ATA command IDENTIFY DEVICE. */
#pragma once

#include "parts/geometry.h"

/* The settings disk_c and disk_d describe the first two, whatever letters DOS gives them. */
enum drive_place {
    PRIMARY_MASTER,
    PRIMARY_SLAVE,
    SECONDARY_MASTER,
    SECONDARY_SLAVE,
    DRIVE_PLACES,
};

enum drive_kind {
    DRIVE_NONE,
    DRIVE_DISK,
    DRIVE_ATAPI,    /* a CD-ROM, tape or ZIP drive, which has no geometry */
    DRIVE_REFUSING, /* it is ready, but rejects the command, as an MFM or RLL controller does */
    DRIVE_BUSY,     /* it was still busy at the deadline */
    DRIVE_UNSEEN,   /* the kernel has no driver for it, or for its channel */
};

/* The answer's size, and the words that hold text. Each has its first character in the high byte.
 */
enum {
    IDENTITY_WORDS = 256,
    IDENTITY_SERIAL = 10,
    IDENTITY_SERIAL_END = 20,
    IDENTITY_FIRMWARE = 23,
    IDENTITY_MODEL = 27,
    IDENTITY_MODEL_END = 47,
};

/* All but the kind is zeros, unless it is a disk. */
struct ide_drive {
    enum drive_kind kind;
    char
        model[2 * (IDENTITY_MODEL_END - IDENTITY_MODEL) + 1]; /* untrusted: escape it for display */
    uint16_t cylinders, heads, sectors;                       /* as it gave them, absurd or not */
    uint32_t lba_sectors;                                     /* 0 if it has no LBA */
};

/* "primary master" */
const char *drive_place_name(enum drive_place place);

/* What is at a place, in a few words that can follow "the primary master: ". */
const char *drive_kind_words(enum drive_kind kind);

struct ide_drive drive_from_identity(const uint16_t words[IDENTITY_WORDS]);

/* Whether two answers have the same model and serial number, and so come from one drive. */
bool drive_is_same(const uint16_t words[IDENTITY_WORDS], const uint16_t other[IDENTITY_WORDS]);

/* False if the drive's numbers are none that an IDE disk can have. */
bool drive_geometry(const struct ide_drive *drive, struct geometry *geometry);
