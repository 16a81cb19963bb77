/* Named BIOS settings. Built-in layouts and coreboot's files both run on this one engine. */
#pragma once

#include "board/checksum.h"
#include "parts/password.h"

enum setting_kind {
    SETTING_CHOICE,
    SETTING_HEX,
    SETTING_STRING,
    SETTING_DECIMAL,
    SETTING_BCD,  /* shown in hex; two bare digits are taken as BCD */
    SETTING_DISK, /* the AT's disk type: a nibble, where 15 points to a whole byte */
};

enum setting_trait {
    SETTING_HIDDEN = 1 << 0, /* the BIOS's setup does not show it */
    SETTING_FIXED = 1 << 1,  /* the setup shows it, but does not let you change it */
    SETTING_HAS_PRESET = 1 << 2,
    SETTING_UNLISTED = 1 << 3, /* it answers to its name, but another of that name is listed */
};

/* Bit n is bit n % 8 of register n / 8, and fields are little-endian. */
struct setting {
    const char *name;
    uint16_t first_bit, bits;
    enum setting_kind kind;
    uint32_t link;       /* the list of choices, the address of a disk's byte, or an enum unit */
    const char *heading; /* plain words that open a group in `cmos show`, or NULL */
    uint8_t traits;
    uint16_t first_choice; /* its list starts no earlier than this in the layout's choices */

    /* Only a BIOS's setup tells these. */
    const char *label;        /* as on the screen; NULL for any other setting */
    uint16_t gaps;            /* if bit n is set, bit `first_bit` + n is not part of the field */
    uint16_t lowest, highest; /* that the setup offers */
    uint16_t preset;          /* its default */
};

/* What else a decimal setting takes, beside a bare number. */
enum unit {
    UNIT_PLAIN,
    UNIT_KIB,      /* 640K, 3MB, none */
    UNIT_TYPE,     /* none, for 0 */
    UNIT_CYLINDER, /* none or -1, for 65535 */
};

struct choice {
    uint32_t list;
    uint64_t value;
    const char *text;
    bool is_withheld; /* the BIOS's setup can show this value, but does not offer it */
};

enum layout_trait {
    LAYOUT_AS_NVRAMTOOL = 1 << 0, /* it is listed in nvramtool's lines, with nothing else */
    LAYOUT_HEAD_CONTROL =
        1 << 1, /* a user-defined disk has a control byte that follows its heads */
    LAYOUT_DETECTS_DISKS = 1 << 2, /* a user-defined geometry of zeros means "detect it" */
    LAYOUT_HIDES_RAM = 1 << 3,     /* the board may keep more settings behind other ports */
    LAYOUT_FROM_ROM = 1 << 4, /* it has the options of a BIOS's setup, some of which share bits */
    LAYOUT_SHOWS_HIDDEN = 1 << 5,
};

struct layout {
    const char *name;           /* as --layout takes it */
    const char *title, *source; /* for people */
    const char *vendor;         /* whose BIOSes it is for; NULL for IBM's own, and coreboot's */
    enum ibm_model model;       /* the arrangement that it includes */
    uint8_t traits;
    struct passwords passwords;
    uint8_t user_type, auto_type; /* the disk types of those names; 0 if they are not known */
    const struct setting *settings;
    size_t setting_count;
    const struct choice *choices;
    size_t choice_count;
    struct checksum checksum; /* its name is NULL unless the layout brings its own */
};

static inline bool layout_has(const struct layout *layout, enum layout_trait trait)
{
    return (layout->traits & trait) != 0;
}

static inline bool layout_shows(const struct layout *layout, const struct setting *setting)
{
    return !(setting->traits & SETTING_UNLISTED) &&
           (!(setting->traits & SETTING_HIDDEN) || layout_has(layout, LAYOUT_SHOWS_HIDDEN));
}

#define FOR_EACH_SETTING(each, layout)                                                             \
    for (const struct setting *(each) = (layout)->settings;                                        \
         (each) < (layout)->settings + (layout)->setting_count; (each)++)

/* A setting's value as text. There is room for 256 bytes in hex. */
struct setting_value {
    enum { VALUE_OK, VALUE_BAD, VALUE_MISSING } state; /* bad: a number with no choice for it */
    bool is_withheld; /* the BIOS's setup does not offer this value */
    char text[2 * IMAGE_CMOS_SIZE + 8];
};

/* A label as a name: in lower case, with _ for each run of other characters between words. */
struct label layout_name_of(const char *label);

/* Finds a name or a label, in any letter case. An exact match comes first. NULL if there is none.
 */
const struct setting *layout_setting_named(const struct layout *layout, const char *name);

/* The same, with an error that suggests a name. */
enum status layout_find(struct diag *diag, const struct layout *layout, const char *name,
                        const struct setting **setting);

struct setting_value layout_get(const struct layout *layout, const struct setting *setting,
                                const struct image *image);

/* The text for a value that a setting of at most 16 bits might have. */
struct setting_value layout_describe(const struct layout *layout, const struct setting *setting,
                                     uint16_t number);

/* The bits of one location that a setting occupies. */
uint8_t setting_mask_at(const struct setting *setting, size_t location);

/* The settings that have any of these bits of a location. */
struct label layout_names_at(const struct layout *layout, size_t location, uint8_t bits);

/* Whether any setting has bits in the `count` locations from `first`. */
bool layout_reaches(const struct layout *layout, size_t first, size_t count);
