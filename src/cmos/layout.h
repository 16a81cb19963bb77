/* Named BIOS settings. Built-in layouts and coreboot's files both run on this one engine. */
#pragma once

#include "cmos/checksum.h"

enum setting_kind {
    SETTING_CHOICE,
    SETTING_HEX,
    SETTING_STRING,
    SETTING_DECIMAL,
    SETTING_BCD,  /* shown in hex; two bare digits are taken as BCD */
    SETTING_DISK, /* the AT's disk type: a nibble, where 15 points to a whole byte */
};

/* Bit n is bit n % 8 of register n / 8, and fields are little-endian. */
struct PACKED setting {
    const char *name;
    uint16_t first_bit, bits;
    enum setting_kind kind;
    uint32_t link;       /* the list of choices, the address of a disk's byte, or an enum unit */
    const char *heading; /* plain words that open a group in `cmos show`, or NULL */
};

/* What else a decimal setting takes, beside a bare number. */
enum unit {
    UNIT_PLAIN,
    UNIT_KIB,      /* 640K, 3MB, none */
    UNIT_TYPE,     /* none, for 0 */
    UNIT_CYLINDER, /* none or -1, for 65535 */
};

struct PACKED choice {
    uint32_t list;
    uint64_t value;
    const char *text;
};

struct layout {
    const char *name;
    const char *title, *source; /* NULL for one that was loaded */
    const struct setting *settings;
    size_t setting_count;
    const struct choice *choices;
    size_t choice_count;
    struct checksum checksum; /* its name is NULL unless the layout brings its own */
};

/* Room for 256 bytes in hex, or as a string. */
struct setting_value {
    enum { VALUE_OK, VALUE_BAD, VALUE_MISSING } state; /* bad: a number with no choice for it */
    char text[2 * IMAGE_CMOS_SIZE + 8];
};

enum status layout_find(struct diag *diag, const struct layout *layout, const char *name,
                        const struct setting **setting);

/* The same, but if only `second` has the name, `*layout` becomes that. It may be NULL. */
enum status layout_find_either(struct diag *diag, const struct layout **layout,
                               const struct layout *second, const char *name,
                               const struct setting **setting);

struct setting_value layout_get(const struct layout *layout, const struct setting *setting,
                                const struct image *image);

/* Changes only the setting's bits. A wrong value's error lists the right ones. */
enum status layout_set(struct diag *diag, const struct layout *layout,
                       const struct setting *setting, const char *text, struct image *image);

/* The bits of one location that a setting occupies. */
uint8_t setting_mask_at(const struct setting *setting, size_t location);

/* The settings that have any of these bits of a location. */
struct label layout_names_at(const struct layout *layout, size_t location, uint8_t bits);

bool layout_reaches_upper_bank(const struct layout *layout);
