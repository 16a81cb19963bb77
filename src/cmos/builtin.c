#include "cmos/builtin.h"

#include "base/text.h"

enum { FLOPPY_TYPES = 0x10, EQUIPMENT = 0x14, HAS_FLOPPIES = 0x01, FLOPPY_COUNT = 0xc0 };
enum { CONTROL_PAST_HEADS = 3, MANY_HEADS = 0x08 };

enum list {
    NO_YES,
    OFF_ON,
    SHUTDOWN,
    FLOPPY,
    COUNT_FROM_1,
    VIDEO,
    C_FIRST,
    A_FIRST,
    REPEAT_RATE,
    REPEAT_DELAY,
};

/* clang-format off */
static const struct choice choices[] = {
    {NO_YES, 0, "no"}, {NO_YES, 1, "yes"},
    {OFF_ON, 0, "off"}, {OFF_ON, 1, "on"},
    {SHUTDOWN, 0, "normal reset"}, {SHUTDOWN, 1, "after memory sizing"},
    {SHUTDOWN, 2, "after memory test"}, {SHUTDOWN, 3, "after memory error"},
    {SHUTDOWN, 4, "boot loader request"}, {SHUTDOWN, 5, "flush keyboard and jump via 40:67"},
    {SHUTDOWN, 6, "protected-mode test passed"}, {SHUTDOWN, 7, "protected-mode test failed"},
    {SHUTDOWN, 8, "during protected-mode memory test"}, {SHUTDOWN, 9, "after block move"},
    {SHUTDOWN, 10, "jump via 40:67"},
    {FLOPPY, 0, "none"}, {FLOPPY, 1, "360K"}, {FLOPPY, 2, "1.2M"}, {FLOPPY, 3, "720K"},
    {FLOPPY, 4, "1.44M"}, {FLOPPY, 5, "2.88M"}, {FLOPPY, 6, "2.88M"},
    {COUNT_FROM_1, 0, "1"}, {COUNT_FROM_1, 1, "2"}, {COUNT_FROM_1, 2, "3"}, {COUNT_FROM_1, 3, "4"},
    {VIDEO, 0, "EGA/VGA"}, {VIDEO, 1, "CGA40"}, {VIDEO, 2, "CGA80"}, {VIDEO, 3, "mono"},
    {C_FIRST, 0, "C,A"}, {C_FIRST, 1, "A,C"},
    {A_FIRST, 0, "A,C"}, {A_FIRST, 1, "C,A"},
    {REPEAT_RATE, 0, "6"}, {REPEAT_RATE, 1, "8"}, {REPEAT_RATE, 2, "10"}, {REPEAT_RATE, 3, "12"},
    {REPEAT_RATE, 4, "15"}, {REPEAT_RATE, 5, "20"}, {REPEAT_RATE, 6, "24"}, {REPEAT_RATE, 7, "30"},
    {REPEAT_DELAY, 0, "250"}, {REPEAT_DELAY, 1, "500"}, {REPEAT_DELAY, 2, "750"},
    {REPEAT_DELAY, 3, "1000"},
};

/* Each takes a name, an address, and for part of a byte its lowest bit. A heading may follow. */
#define FIELD(name, at, bit, bits, kind, link, ...) {name, (at) * 8 + (bit), bits, kind, link, __VA_ARGS__}
#define PICK(name, at, bit, bits, list) FIELD(name, at, bit, bits, SETTING_CHOICE, list, NULL)
#define FLAG(name, at, bit) PICK(name, at, bit, 1, NO_YES)
#define SWITCH(name, at, bit) PICK(name, at, bit, 1, OFF_ON)
#define BYTE(name, at) FIELD(name, at, 0, 8, SETTING_DECIMAL, 0, NULL)
#define WORD(name, at, unit) FIELD(name, at, 0, 16, SETTING_DECIMAL, unit, NULL)

#define DIAGNOSTICS \
    FIELD("diag_power_lost", 0x0e, 7, 1, SETTING_CHOICE, NO_YES, "What the last power-on self-test found"), \
    FLAG("diag_bad_checksum", 0x0e, 6), FLAG("diag_wrong_equipment", 0x0e, 5), \
    FLAG("diag_wrong_memory_size", 0x0e, 4), FLAG("diag_disk_failed", 0x0e, 3), \
    FLAG("diag_time_invalid", 0x0e, 2)

#define SHUTDOWN_AND_FLOPPIES \
    FIELD("shutdown_code", 0x0f, 0, 8, SETTING_CHOICE, SHUTDOWN, "Why the processor was last reset"), \
    FIELD("floppy_a", 0x10, 4, 4, SETTING_CHOICE, FLOPPY, "Floppy drives"), \
    PICK("floppy_b", 0x10, 0, 4, FLOPPY)

#define EQUIPMENT_AND_MEMORY(found) \
    FIELD("floppies_present", 0x14, 0, 1, SETTING_CHOICE, NO_YES, "Equipment"), \
    PICK("floppy_count", 0x14, 6, 2, COUNT_FROM_1), FLAG("fpu", 0x14, 1), PICK("video", 0x14, 4, 2, VIDEO), \
    FIELD("base_memory_kib", 0x15, 0, 16, SETTING_DECIMAL, UNIT_KIB, \
          "Memory: below 1 MiB, and above it as configured and as found"), \
    WORD("extended_memory_kib", 0x17, UNIT_KIB), WORD("extended_memory_found_kib", found, UNIT_KIB)

#define DISKS_HEADING "Hard disks, by their type number in the BIOS's table"
#define CENTURY(at) FIELD("century", at, 0, 8, SETTING_BCD, 0, "Century, in BCD: 0x19 is 19xx")

#define AT_SETTINGS \
    DIAGNOSTICS, SHUTDOWN_AND_FLOPPIES, \
    FIELD("disk_c", 0x12, 4, 4, SETTING_DISK, 0x19, DISKS_HEADING), \
    FIELD("disk_d", 0x12, 0, 4, SETTING_DISK, 0x1a, NULL), \
    EQUIPMENT_AND_MEMORY(0x30), CENTURY(0x32)

#define USER_DISK(disk, at, landing) \
    FIELD(disk "_cylinders", at, 0, 16, SETTING_DECIMAL, 0, "The user-defined type for " disk), \
    BYTE(disk "_heads", (at) + 2), WORD(disk "_precompensation", (at) + 3, UNIT_CYLINDER), \
    WORD(disk "_landing_zone", landing, UNIT_PLAIN), BYTE(disk "_sectors", (landing) + 2)

static const struct setting at_settings[] = {AT_SETTINGS};

static const struct setting ps2_settings[] = {
    DIAGNOSTICS, FLAG("diag_wrong_adapters", 0x0e, 1), FLAG("diag_adapter_timeout", 0x0e, 0),
    SHUTDOWN_AND_FLOPPIES,
    FIELD("disk_c", 0x11, 0, 8, SETTING_DECIMAL, UNIT_TYPE, DISKS_HEADING "; 0 for none, ESDI or SCSI"),
    FIELD("disk_d", 0x12, 0, 8, SETTING_DECIMAL, UNIT_TYPE, NULL),
    EQUIPMENT_AND_MEMORY(0x35), CENTURY(0x37),
};

/* The map puts AMI's advanced options at 11h in some versions and 13h in others: left out. */
static const struct setting ami_settings[] = {
    AT_SETTINGS, USER_DISK("disk_c", 0x1b, 0x21), USER_DISK("disk_d", 0x24, 0x2a),
    FIELD("weitek", 0x2d, 7, 1, SETTING_CHOICE, NO_YES, "Configuration options"),
    SWITCH("floppy_seek", 0x2d, 6), PICK("boot_order", 0x2d, 5, 1, C_FIRST),
    SWITCH("boot_at_high_speed", 0x2d, 4), SWITCH("external_cache", 0x2d, 3),
    SWITCH("internal_cache", 0x2d, 2), SWITCH("fast_gate_a20", 0x2d, 1), SWITCH("turbo_switch", 0x2d, 0),
};

static const struct setting winbios_settings[] = {
    AT_SETTINGS, USER_DISK("disk_c", 0x1b, 0x20), USER_DISK("disk_d", 0x23, 0x28),
    FIELD("boot_at_high_speed", 0x11, 7, 1, SETTING_CHOICE, OFF_ON, "Boot options"),
    SWITCH("test_extended_memory", 0x11, 6), SWITCH("memory_test_tick", 0x11, 5),
    SWITCH("floppy_seek", 0x11, 4), SWITCH("hit_del_message", 0x11, 3), SWITCH("wait_for_f1", 0x11, 1),
    SWITCH("num_lock", 0x11, 0), PICK("boot_order", 0x2d, 1, 2, C_FIRST),
    PICK("key_repeat_per_s", 0x13, 5, 3, REPEAT_RATE), SWITCH("virus_protection", 0x2d, 6),
    SWITCH("mouse", 0x2d, 5), SWITCH("parity_check", 0x2d, 3),
    FIELD("ide_lba", 0x2b, 7, 1, SETTING_CHOICE, OFF_ON, "IDE and caches"),
    SWITCH("ide_block_mode", 0x2b, 6), SWITCH("ide_32_bit", 0x2b, 5),
    SWITCH("external_cache", 0x2c, 7), SWITCH("internal_cache", 0x2c, 6),
};

static const struct setting award_settings[] = {
    AT_SETTINGS, USER_DISK("disk_c", 0x26, 0x2b), USER_DISK("disk_d", 0x1e, 0x23),
    FIELD("num_lock", 0x11, 7, 1, SETTING_CHOICE, OFF_ON, "Configuration bits"),
    SWITCH("ide_block_mode", 0x11, 6), SWITCH("key_repeat_setting", 0x13, 7),
    PICK("key_repeat_per_s", 0x13, 4, 3, REPEAT_RATE), PICK("key_repeat_delay_ms", 0x13, 2, 2, REPEAT_DELAY),
    SWITCH("floppy_seek", 0x13, 0), SWITCH("external_cache", 0x3b, 0), SWITCH("quick_post", 0x3c, 4),
    PICK("boot_order", 0x3c, 0, 1, A_FIRST), SWITCH("shadow_video_bios", 0x3e, 7),
    SWITCH("swap_floppies", 0x3e, 4),
};

#define LAYOUT(name, title, settings) \
    {name, title, "CMOS.LST in Ralf Brown's Interrupt List", settings, COUNT(settings), choices, COUNT(choices), {0}}

static const struct layout layouts[] = {
    LAYOUT("at", "IBM AT", at_settings),
    LAYOUT("ps2", "IBM PS/2", ps2_settings),
    LAYOUT("ami", "AMI, before WinBIOS", ami_settings),
    LAYOUT("ami-winbios", "AMI WinBIOS", winbios_settings),
    LAYOUT("award", "Award", award_settings),
};
/* clang-format on */

const struct layout *builtin_layout_at(size_t index)
{
    return index < COUNT(layouts) ? &layouts[index] : NULL;
}

const struct layout *builtin_layout_named(const char *name)
{
    for (size_t i = 0; i < COUNT(layouts); i++)
        if (text_is(layouts[i].name, name))
            return &layouts[i];
    return NULL;
}

const struct layout *builtin_layout_for(const struct image *image)
{
    return builtin_layout_named(checksum_holds(checksum_ps2(), image) ? "ps2" : "at");
}

void builtin_follow_heads(const struct layout *layout, const struct image *before,
                          struct image *after)
{
    static const uint8_t places[] = {0x1d, 0x26};
    for (size_t i = 0; i < COUNT(places) && layout->settings == ami_settings; i++) {
        const uint8_t heads = after->byte[places[i]];
        uint8_t *control = &after->byte[places[i] + CONTROL_PAST_HEADS];
        if (heads != before->byte[places[i]])
            *control = (uint8_t)((*control & ~MANY_HEADS) | (heads > 8 ? MANY_HEADS : 0));
    }
}

void builtin_follow_floppies(struct diag *diag, const uint8_t touched[IMAGE_CMOS_SIZE],
                             const struct image *before, struct image *after)
{
    const uint8_t types = after->byte[FLOPPY_TYPES];
    const int drives = (types >> 4 != 0) + ((types & 15) != 0);
    const uint8_t follows = (uint8_t)(drives ? (drives - 1) << 6 | HAS_FLOPPIES : 0);
    const uint8_t mask = FLOPPY_COUNT | HAS_FLOPPIES;
    if (touched[FLOPPY_TYPES] && !(touched[EQUIPMENT] & mask))
        after->byte[EQUIPMENT] = (after->byte[EQUIPMENT] & (uint8_t)~mask) | follows;
    else if (types != before->byte[FLOPPY_TYPES] && (after->byte[EQUIPMENT] & mask) != follows)
        diag_warn(diag,
                  "floppies_present and floppy_count are as given, and do not fit %d drive%s; "
                  "leave them out to have them follow",
                  drives, drives == 1 ? "" : "s");
}
