#include "board/builtin.h"

#include "base/bytes.h"
#include "base/text.h"

enum { HAS_FLOPPIES = 0x01, FLOPPY_COUNT = 0xc0 };
enum { CONTROL_PAST_HEADS = 3 };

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
    WINBIOS_RATE,
};

/* clang-format off */
#define NAMED(list, value, words) {list, value, .text = (words)}

static const struct choice choices[] = {
    NAMED(NO_YES, 0, "no"), NAMED(NO_YES, 1, "yes"),
    NAMED(OFF_ON, 0, "off"), NAMED(OFF_ON, 1, "on"),
    NAMED(SHUTDOWN, 0, "normal reset"), NAMED(SHUTDOWN, 1, "after memory sizing"),
    NAMED(SHUTDOWN, 2, "after memory test"), NAMED(SHUTDOWN, 3, "after memory error"),
    NAMED(SHUTDOWN, 4, "boot loader request"), NAMED(SHUTDOWN, 5, "flush keyboard and jump via 40:67"),
    NAMED(SHUTDOWN, 6, "protected-mode test passed"), NAMED(SHUTDOWN, 7, "protected-mode test failed"),
    NAMED(SHUTDOWN, 8, "during protected-mode memory test"), NAMED(SHUTDOWN, 9, "after block move"),
    NAMED(SHUTDOWN, 10, "jump via 40:67"),
    NAMED(FLOPPY, 0, "none"), NAMED(FLOPPY, 1, "360K"), NAMED(FLOPPY, 2, "1.2M"), NAMED(FLOPPY, 3, "720K"),
    NAMED(FLOPPY, 4, "1.44M"), NAMED(FLOPPY, 5, "2.88M"), NAMED(FLOPPY, 6, "2.88M"),
    NAMED(COUNT_FROM_1, 0, "1"), NAMED(COUNT_FROM_1, 1, "2"), NAMED(COUNT_FROM_1, 2, "3"), NAMED(COUNT_FROM_1, 3, "4"),
    NAMED(VIDEO, 0, "EGA/VGA"), NAMED(VIDEO, 1, "CGA40"), NAMED(VIDEO, 2, "CGA80"), NAMED(VIDEO, 3, "mono"),
    NAMED(C_FIRST, 0, "C,A"), NAMED(C_FIRST, 1, "A,C"),
    NAMED(A_FIRST, 0, "A,C"), NAMED(A_FIRST, 1, "C,A"),
    NAMED(REPEAT_RATE, 0, "6"), NAMED(REPEAT_RATE, 1, "8"), NAMED(REPEAT_RATE, 2, "10"), NAMED(REPEAT_RATE, 3, "12"),
    NAMED(REPEAT_RATE, 4, "15"), NAMED(REPEAT_RATE, 5, "20"), NAMED(REPEAT_RATE, 6, "24"), NAMED(REPEAT_RATE, 7, "30"),
    NAMED(REPEAT_DELAY, 0, "250"), NAMED(REPEAT_DELAY, 1, "500"), NAMED(REPEAT_DELAY, 2, "750"),
    NAMED(REPEAT_DELAY, 3, "1000"),
    NAMED(WINBIOS_RATE, 0, "off"), NAMED(WINBIOS_RATE, 1, "15"), NAMED(WINBIOS_RATE, 2, "20"), NAMED(WINBIOS_RATE, 3, "30"),
};

/* Each macro takes a name and an address; for part of a byte, also the lowest bit. */
#define FIELD(name, at, bit, bits, kind, link, ...) {name, (at) * 8 + (bit), bits, kind, link, .heading = __VA_ARGS__}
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

/*
 * AMI's advanced options are left out: CMOS.LST has them at 11h or 13h, depending on the version.
 */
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
    PICK("key_repeat_per_s", 0x13, 6, 2, WINBIOS_RATE),
    SWITCH("mouse", 0x2d, 5), SWITCH("parity_check", 0x2d, 3),
    FIELD("external_cache", 0x2c, 7, 1, SETTING_CHOICE, OFF_ON, "Caches"), SWITCH("internal_cache", 0x2c, 6),
};

static const struct setting award_settings[] = {
    AT_SETTINGS, USER_DISK("disk_c", 0x26, 0x2b), USER_DISK("disk_d", 0x1e, 0x23),
    FIELD("num_lock", 0x11, 7, 1, SETTING_CHOICE, OFF_ON, "Configuration bits"),
    SWITCH("key_repeat_setting", 0x13, 7),
    PICK("key_repeat_per_s", 0x13, 4, 3, REPEAT_RATE), PICK("key_repeat_delay_ms", 0x13, 2, 2, REPEAT_DELAY),
    SWITCH("floppy_seek", 0x13, 0), SWITCH("external_cache", 0x3b, 0), SWITCH("quick_post", 0x3c, 4),
    PICK("boot_order", 0x3c, 0, 4, A_FIRST), SWITCH("shadow_video_bios", 0x3e, 7),
    SWITCH("swap_floppies", 0x3e, 4),
};

#define FROM_CMOS_LST(list) \
    .source = "CMOS.LST in Ralf Brown's Interrupt List", .settings = (list), .setting_count = COUNT(list), \
    .choices = choices, .choice_count = COUNT(choices)

static const struct layout layouts[] = {
    {"at", "IBM AT", FROM_CMOS_LST(at_settings), .model = IBM_AT},
    {"ps2", "IBM PS/2", FROM_CMOS_LST(ps2_settings), .model = IBM_PS2,
     .traits = LAYOUT_HIDES_RAM, .passwords = {1, .each = {{0x38, .size = 8}}}},
    {"ami", "AMI, before WinBIOS", FROM_CMOS_LST(ami_settings), .model = IBM_AT, .vendor = "AMI",
     .traits = LAYOUT_HEAD_CONTROL, .user_type = 47, .passwords = {1, true, {AMI_PASSWORD}}},
    {"ami-winbios", "AMI WinBIOS", FROM_CMOS_LST(winbios_settings), .model = IBM_AT, .vendor = "AMI",
     .user_type = 47, .passwords = {1, false, {AMI_PASSWORD}}},
    {"award", "Award", FROM_CMOS_LST(award_settings), .model = IBM_AT, .vendor = "Award",
     .traits = LAYOUT_DETECTS_DISKS, .passwords = {1, false, {AWARD_PASSWORD}}},
};

/*
 * The vendors' options above are where most of that vendor's ROMs have them. A ROM that can be read
 * gives each of these names its true place, by its own labels.
 */
static const struct general_name general_names[] = {
    {"boot_order", C_FIRST, "boot_sequence|system_boot_up_sequence|bootup_sequence"},
    {"floppy_seek", OFF_ON, "boot_up_floppy_seek|floppy_drive_seek_at_boot|floppy_drive_seek"},
    {"swap_floppies", OFF_ON, "swap_floppy_drive|floppy_drive_swapping|floppy_drive_swap"},
    {"quick_post", OFF_ON, "quick_power_on_self_test|quick_boot"},
    {"test_extended_memory", OFF_ON, "above_1mb_memory_test|above_1_mb_memory_test"},
    {"memory_test_tick", OFF_ON, "memory_test_tick_sound"},
    {"hit_del_message", OFF_ON, "hit_del_message_display"},
    {"wait_for_f1", OFF_ON, "wait_for_f1_if_any_error|wait_for_f1_if_error"},
    {"boot_at_high_speed", OFF_ON, "system_boot_up_cpu_speed|bootup_cpu_speed|boot_up_system_speed"},
    {"turbo_switch", OFF_ON, "turbo_switch_function|turbo_switch|turbo_switch_input"},
    {"num_lock", OFF_ON, "boot_up_numlock_status|system_boot_up_num_lock|bootup_num_lock|numlock"},
    {"key_repeat_setting", OFF_ON, "typematic_rate_setting|typematic_rate_programming"},
    {"key_repeat_per_s", REPEAT_RATE, "typematic_rate_chars_sec"},
    {"key_repeat_delay_ms", REPEAT_DELAY, "typematic_delay_msec|typematic_rate_delay_msec"},
    {"mouse", OFF_ON, "mouse_support|mouse_support_option|ps_2_mouse_support"},
    {"weitek", NO_YES, "weitek_processor"},
    {"internal_cache", OFF_ON, "internal_cache|internal_cache_memory|cpu_internal_cache|cpu_l1_cache"},
    {"external_cache", OFF_ON, "external_cache|external_cache_memory|cpu_l2_cache"},
    {"shadow_video_bios", OFF_ON, "video_bios_shadow|video_rom_bios_shadow|video_rom_shadow"},
    {"fast_gate_a20", OFF_ON, "fast_gate_a20_option|gate_a20_option"},
    {"parity_check", OFF_ON, "parity_check|parity_error_check|memory_parity_check|memory_parity_error_check"},
    {"virus_protection", OFF_ON, "virus_warning|anti_virus_protection|boot_sector_virus_protection"},
    {"ide_block_mode", OFF_ON, "ide_hdd_block_mode|ide_block_mode|ide_block_mode_transfer"},
    {"ide_lba", OFF_ON, "ide_lba_translations|ide_lba_mode"},
    {"ide_32_bit", OFF_ON, "ide_32_bit_transfer|ide_32bit_transfer"},
};
/* clang-format on */

const struct general_name *builtin_general_name_at(size_t index)
{
    return index < COUNT(general_names) ? &general_names[index] : NULL;
}

bool builtin_is_general_name(const char *name)
{
    for (size_t i = 0; i < COUNT(general_names); i++)
        if (text_is(general_names[i].name, name))
            return true;
    return false;
}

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

const struct layout *builtin_layout_of_model(enum ibm_model model)
{
    return builtin_layout_named(model == IBM_PS2 ? "ps2" : "at");
}

const struct layout *builtin_layout_for(const struct image *image)
{
    return builtin_layout_of_model(checksum_holds(checksum_ps2(), image) ? IBM_PS2 : IBM_AT);
}

void builtin_follow_heads(const struct layout *layout, const struct image *before,
                          struct image *after)
{
    static const uint8_t places[] = {0x1d, 0x26};
    for (size_t i = 0; i < COUNT(places) && layout_has(layout, LAYOUT_HEAD_CONTROL); i++) {
        const uint8_t heads = after->byte[places[i]];
        uint8_t *control = &after->byte[places[i] + CONTROL_PAST_HEADS];
        if (heads != before->byte[places[i]])
            *control = with_bits(*control, MANY_HEADS, heads > 8 ? MANY_HEADS : 0);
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
        after->byte[EQUIPMENT] = with_bits(after->byte[EQUIPMENT], mask, follows);
    else if (types != before->byte[FLOPPY_TYPES] && (after->byte[EQUIPMENT] & mask) != follows)
        diag_warn(diag,
                  "floppies_present and floppy_count are as given, and do not fit %d drive%s; "
                  "leave them out to have them follow",
                  drives, drives == 1 ? "" : "s");
}
