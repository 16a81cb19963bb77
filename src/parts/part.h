/* The chips that rtctool knows: one row each, read by the driver and by the fake. */
#pragma once

#include "base/diag.h"

enum part_feature {
    PART_BANK1 = 1 << 0,         /* serial number, century, date alarm and power control */
    PART_BURST = 1 << 1,         /* the extended RAM address can step by itself */
    PART_COUNTERS = 1 << 2,      /* elapsed time, power cycles, customer serial number */
    PART_WRITE_COUNTER = 1 << 3, /* at 5Eh */
    PART_SMI_STACK = 1 << 4,     /* at 4Eh and 4Fh */
    PART_CENTURY_32H = 1 << 5,
    PART_RCLR_PIN = 1 << 6,
    PART_RESET_PIN = 1 << 7,
    PART_MODULE = 1 << 8,       /* crystal and battery are sealed in */
    PART_POWER_UP_DV1 = 1 << 9, /* bits that the arrival of VCC sets */
    PART_POWER_UP_E32K = 1 << 10,
    PART_POWER_UP_SQWE = 1 << 11,
    PART_RCLR_CLEARS_EXT = 1 << 12,
    PART_UNIDENTIFIED = 1 << 13, /* the name stands for many chips */
    PART_SLOW_UPDATE = 1 << 14,  /* 00h-09h leave the bus for 1,984 µs in each second */
    PART_32K_NEEDS_SQWE = 1 << 15,
};

/* What a reset of the divider chain does to the moment of the next tick. */
enum divider_kind {
    DIVIDER_500MS,  /* as the datasheets say */
    DIVIDER_UNSURE, /* it varies, so it has to be measured */
    DIVIDER_NONE,   /* the bits are reserved: leave them alone */
};

struct part {
    const char *name;
    uint8_t model;     /* the first byte of the serial number; 0 without one */
    uint16_t size;     /* registers and RAM in bank 0 */
    uint16_t ext_size; /* extended RAM */
    uint16_t features;
};

/* NULL past the end of the table. */
const struct part *part_at(size_t index);
const struct part *part_generic(void);

enum status part_parse(struct diag *diag, const char *name, const struct part **part);

/* The bare chip that has this model byte, or NULL. */
const struct part *part_by_model(uint8_t model);

static inline bool part_has(const struct part *part, enum part_feature feature)
{
    return (part->features & feature) != 0;
}
