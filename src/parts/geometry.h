/* A hard disk's geometry: from the standard table, as typed, or from its partition table. */
#pragma once

#include "base/diag.h"

enum { NO_PRECOMPENSATION = 0xffff, LAST_STANDARD_TYPE = 23 };
enum { MOST_SECTORS = 63, MOST_REAL_HEADS = 16, BIOS_CYLINDERS = 1024 };

/* All zeros is no disk. */
struct geometry {
    uint16_t cylinders;
    uint8_t heads, sectors;
    uint16_t precompensation, landing_zone;
};

/* How a BIOS presents a disk. The last two bring one of over 1024 cylinders within its reach. */
enum disk_mode {
    MODE_NORMAL,
    MODE_LBA,   /* 63 sectors, and as many heads as it takes */
    MODE_LARGE, /* the heads are doubled, as often as it takes */
    MODE_UNKNOWN,
};

static inline uint32_t geometry_sectors(const struct geometry *geometry)
{
    return (uint32_t)geometry->cylinders * geometry->heads * geometry->sectors;
}

static inline bool geometry_has_shape_of(const struct geometry *one, const struct geometry *other)
{
    return one->heads == other->heads && one->sectors == other->sectors;
}

/* The first is type 1. */
extern const struct geometry standard_types[LAST_STANDARD_TYPE];

/* Why no disk can have this geometry, or NULL. */
const char *geometry_absurdity(const struct geometry *geometry);

/* Whether the text is meant as C/H/S, and is no file's name. */
bool geometry_is_typed(const char *text);
enum status geometry_parse(struct diag *diag, const char *text, struct geometry *geometry);

/* The geometry that a disk was partitioned with. The cylinders are the fewest that it can have. */
enum status geometry_from_partitions(struct diag *diag, const uint8_t sector[512],
                                     struct geometry *geometry);

/* The same with no messages. False unless all the partitions agree on a geometry. */
bool geometry_is_shown_by(const uint8_t sector[512], struct geometry *geometry);

/* Whether a BIOS in this mode can present `disk` so that partitions made with `used` are right. */
bool geometry_suits(const struct geometry *disk, enum disk_mode mode, const struct geometry *used);
