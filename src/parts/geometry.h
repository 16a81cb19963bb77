/* A hard disk's geometry: from the standard table, as typed, or from its partition table. */
#pragma once

#include "base/diag.h"

enum { NO_PRECOMPENSATION = 0xffff, LAST_STANDARD_TYPE = 23 };

/* All zeros is no disk. */
struct geometry {
    uint16_t cylinders;
    uint8_t heads, sectors;
    uint16_t precompensation, landing_zone;
};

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
