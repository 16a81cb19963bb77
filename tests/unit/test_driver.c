/* The driver's decisions, on both sides of each limit that the DS12885 and DS1685 datasheets set.
 */
#include "rig.h"

#include <string.h>

#include "chip/alarm.h"
#include "chip/codec.h"
#include "chip/config.h"
#include "chip/counters.h"
#include "chip/fields.h"
#include "chip/power.h"
#include "chip/update.h"
#include "chip/wait.h"

#define ANY ALARM_ANY

static struct rig rig;

/* Register B's DM is 04h and its 24/12 is 02h. */
static void every_byte_decodes_or_is_invalid(void **state)
{
    for (int b = 0; b <= 6; b += 2) {
        int hours[256];
        for (int byte = 0; byte < 256; byte++)
            hours[byte] = CODEC_INVALID;
        for (int hour = 0; hour < 24; hour++) {
            const int shown = b & 2 ? hour : (hour + 11) % 12 + 1;
            const int byte = (b & 4 ? shown : rig_bcd(shown)) | (!(b & 2) && hour > 11 ? 0x80 : 0);
            hours[byte] = hour;
            assert_int_equal(codec_encode_hour(b, hour), byte);
        }
        for (int byte = 0; byte < 256; byte++)
            assert_int_equal(codec_decode_hour(b, byte), hours[byte]);
    }
    for (int at = 0; at < 16; at++) {
        assert_int_equal(codec_is_time(at), "1010101111000000"[at] - '0');
        assert_int_equal(update_hides(at), "1111111111000000"[at] - '0');
    }
}

/* C0h to FFh is "don't care". */
static void alarm_bytes_are_a_number_or_any_or_invalid(void **state)
{
    static const struct {
        uint8_t hour, minute, second;
        const char *label;
    } cases[] = {
        {0x00, 0x00, 0x00, "00:00:00"}, {0x23, 0x59, 0x59, "23:59:59"},
        {0x24, 0x00, 0x00, "??:00:00"}, {0x00, 0x60, 0x00, "00:??:00"},
        {0x00, 0x00, 0xbf, "00:00:??"}, {0xc0, 0xc0, 0xff, "*:*:*"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct alarm_state read;
        struct civil next;
        rig_init(&rig, "ds12887");
        rig.chip->cell[5] = cases[i].hour;
        rig.chip->cell[3] = cases[i].minute;
        rig.chip->cell[1] = cases[i].second;
        assert_ok(alarm_read(&rig.rtc, &read));
        assert_string_equal(alarm_label(&read.alarm).text, cases[i].label);
        assert_int_equal(alarm_next(&read.alarm, &(struct civil){2031, 7, 4, 15, 30, 0}, &next),
                         !strchr(cases[i].label, '?'));
    }
}

static void alarm_patterns(void **state)
{
    static const char *const cases[][2] = {
        {"23:59:*", "23:59:*"}, {"*:0:59", "*:00:59"}, {"**:5", "*:05:00"}, {" *:*:* ", "*:*:*"},
        {"24:*", NULL},         {"*:60", NULL},        {"*:*:60", NULL},    {"*", NULL},
        {"*:001", NULL},        {"***:1", NULL},       {":*:1", NULL},      {"*::1", NULL},
        {"*:1:", NULL},         {"*:1:2:", NULL},      {"*:1x", NULL},      {"*.1", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct alarm alarm;
        assert_int_equal(alarm_parse_pattern(SILENT, cases[i][0], &alarm),
                         cases[i][1] ? STATUS_OK : STATUS_USAGE);
        if (cases[i][1])
            assert_string_equal(alarm_label(&alarm).text, cases[i][1]);
    }
}

/* A bank 1 has a day alarm and no month; ACPI can declare both. */
static void an_alarm_has_the_fields_that_the_chip_has(void **state)
{
    static const struct {
        const char *chip;
        uint16_t day_at, month_at;
        int day, month;
    } cases[] = {
        {"generic", 0, 0, ANY, ANY}, {"generic", 0x20, 0, 5, ANY},   {"generic", 0x20, 0x21, 5, 7},
        {"ds1687", 0, 0, 5, ANY},    {"ds1687", 0x20, 0x21, 5, ANY},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct alarm alarm;
        rig_init(&rig, cases[i].chip);
        rig.rtc.day_alarm = cases[i].day_at;
        rig.rtc.month_alarm = cases[i].month_at;
        assert_ok(alarm_for_moment(&rig.rtc, &(struct civil){2031, 7, 4, 15, 30, 0},
                                   &(struct civil){2031, 7, 5, 7, 0, 0}, true, &alarm));
        assert_int_equal(alarm.day, cases[i].day);
        assert_int_equal(alarm.month, cases[i].month);
    }
}

/* WF and WIE are 02h, in 4A and 4B; KF and KSE are 01h. */
static void only_an_enabled_flag_is_a_cause(void **state)
{
    static const char *const causes[] = {"other", "kickstart", "wake", "wake+kickstart"};
    for (uint8_t flags = 0; flags < 4; flags++)
        for (uint8_t enables = 0; enables < 4; enables++)
            assert_string_equal(power_cause(&(struct power_state){flags, enables}),
                                causes[flags & enables]);
}

static void any_invalid_byte_spoils_an_armed_wake_up(void **state)
{
    static const uint16_t places[] = {1, 3, 5, REG_DATE_ALARM, 0x20};
    for (size_t i = 0; i < COUNT(places); i++) {
        for (uint8_t xb = 0x80; xb <= 0x82; xb += 2) {
            enum power_obstacle obstacle;
            rig_init(&rig, "ds1687");
            rig.chip->cell[REG_4B] = xb;
            rig.chip->cell[REG_DATE_ALARM] = 1;
            rig.chip->cell[places[i]] = 0x60;
            assert_ok(power_find_obstacle(&rig.rtc, &(struct power_state){0x80, xb}, &obstacle));
            assert_int_equal(obstacle, xb & 2 && places[i] != 0x20 ? POWER_BAD_ALARM : POWER_READY);
        }
    }
}

static enum status add(const char *name, const char *value, struct config_change *change)
{
    const struct config_key *key;
    assert_ok(config_key_parse(SILENT, name, &key));
    return config_add(SILENT, key, value, change);
}

/* The datasheet's table of RS3-0. A period may be off by less than 1%. */
static void a_rate_may_be_given_as_a_period(void **state)
{
    static const struct {
        const char *typed;
        int rs;
    } cases[] = {
        {"500ms", 15}, {"504ms", 15}, {"505ms", -1}, {"496ms", 15}, {"495ms", -1}, {"122us", 3},
        {"1s", -1},    {"0s", -1},    {"0.5", -1},   {"2 Hz", 15},  {"2x", -1},    {"slow", -1},
    };
    struct config_change change;
    for (size_t i = 0; i < COUNT(cases); i++) {
        change = (struct config_change){0};
        assert_int_equal(add("rate", cases[i].typed, &change) ? -1 : change.bits.a, cases[i].rs);
    }
    change = (struct config_change){0};
    assert_int_equal(add("hours", "83ms", &change), STATUS_USAGE);
}

static void settings_contradict_each_other_in_any_register(void **state)
{
    static const char *const cases[][3] = {
        {"rate", "2", "4"}, {"dse", "on", "off"}, {"prs", "on", "off"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct config_change change = {0};
        assert_ok(add(cases[i][0], cases[i][1], &change));
        assert_ok(add(cases[i][0], cases[i][1], &change));
        assert_int_equal(add(cases[i][0], cases[i][2], &change), STATUS_USAGE);
    }
}

/* DV2-0 is 010 for on, 11x for held; with a bank 1, DV0 selects the bank instead. */
static void every_divider_pattern_has_its_name(void **state)
{
    const struct config_key *key;
    assert_ok(config_key_parse(SILENT, "oscillator", &key));
    for (int banked = 0; banked < 2; banked++) {
        rig_init(&rig, banked ? "ds1687" : "ds12887");
        for (int dv = 0; dv < 8; dv++) {
            const char *wanted = dv == 2 || (dv == 3 && banked) ? "on" : dv >= 6 ? "held" : "off";
            assert_string_equal(config_value_of(&rig.rtc, key, (struct config_bits){dv << 4, 0, 0}),
                                wanted);
        }
    }
}

/* Reading C clears AF, so only enabling an interrupt may do it. */
static void a_pending_flag_outlives_other_settings(void **state)
{
    for (int enables = 0; enables < 2; enables++) {
        struct config_change change = {0};
        rig_init(&rig, "ds12887");
        rig.chip->cell[REG_C] = 0x20;
        assert_ok(add(enables ? "aie" : "dse", "on", &change));
        assert_ok(config_apply(&rig.rtc, &change));
        assert_int_equal(rig.chip->cell[REG_C] & 0x20, enables ? 0 : 0x20);
    }
}

static void addresses_fall_in_their_bank(void **state)
{
    static const struct {
        const char *typed;
        bool bank1;
        int location;
    } cases[] = {
        {"0x3f", true, 0x3f},
        {"0x40", true, IMAGE_BANK1 | 0x40},
        {"0x7f", true, IMAGE_BANK1 | 0x7f},
        {"0x80", true, -1},
        {"0x40", false, 0x40},
        {"0x80", false, 0x80},
    };
    static const char *const mistakes[][2] = {
        {"256", "address"}, {"4A.XX", "unknown register"}, {"nothing", "unknown register"}};
    struct field field;
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_int_equal(
            field_parse(SILENT, cases[i].typed, cases[i].bank1, &field) ? -1 : field.location,
            cases[i].location);
    for (size_t i = 0; i < COUNT(mistakes); i++) {
        rig_init(&rig, "ds12887");
        assert_int_equal(field_parse(&rig.diag, mistakes[i][0], false, &field), STATUS_USAGE);
        assert_int_equal(strstr(rig.diag.message, "unknown register") != NULL, i > 0);
    }
}

/* SET clears UIE, so that is the one bit that need not read back, and only then. */
static void a_stuck_bit_fails_a_write(void **state)
{
    static const struct {
        uint16_t location;
        uint8_t value;
        enum status status;
    } cases[] = {{REG_B, 0x92, STATUS_OK},
                 {REG_B, 0x12, STATUS_MISBEHAVED},
                 {0x20, 0x90, STATUS_MISBEHAVED}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint16_t at = cases[i].location;
        rig_init(&rig, "ds12887");
        rig.chip->faults.defect_count = 1;
        rig.chip->faults.defects[0] = (struct fake_defect){DEFECT_STUCK, at, at, 0x10, 0};
        assert_int_equal(
            field_write(&rig.rtc, &(struct field){.location = at, .mask = 0xff}, cases[i].value),
            cases[i].status);
        assert_int_equal(rig.writes, cases[i].status == STATUS_OK ? 1 : 3);
        assert_int_equal(rig.rtc.has_written, cases[i].status == STATUS_OK);
    }
}

/* A count of seconds may have gone up by one when it is read back; the power cycles cannot. */
static void a_counter_has_to_read_back(void **state)
{
    static const struct {
        enum counter counter;
        uint16_t location;
        uint8_t stuck_high;
        enum status status;
    } cases[] = {
        {COUNTER_VCC_SECONDS, REG_VCC_TIME, 1, STATUS_OK},
        {COUNTER_VCC_SECONDS, REG_VCC_TIME, 2, STATUS_MISBEHAVED},
        {COUNTER_POWER_CYCLES, REG_POWER_CYCLES, 0, STATUS_OK},
        {COUNTER_POWER_CYCLES, REG_POWER_CYCLES, 1, STATUS_MISBEHAVED},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint16_t at = cases[i].location;
        rig_init(&rig, "ds1689");
        rig.chip->faults.defect_count = 1;
        rig.chip->faults.defects[0] =
            (struct fake_defect){DEFECT_STUCK, at, at, cases[i].stuck_high, cases[i].stuck_high};
        assert_int_equal(counter_write(&rig.rtc, cases[i].counter, 0x100), cases[i].status);
        assert_true(rig.rtc.has_written);
    }
}

static void an_empty_bus_reads_ff_in_a_b_and_d(void **state)
{
    static const uint16_t places[] = {REG_A, REG_B, REG_D};
    for (size_t sound = 0; sound <= COUNT(places); sound++) {
        struct fake_faults *faults;
        rig_init(&rig, "ds12887");
        faults = &rig.chip->faults;
        for (size_t i = 0; i < COUNT(places); i++)
            if (i != sound)
                faults->defects[faults->defect_count++] =
                    (struct fake_defect){DEFECT_STUCK, places[i], places[i], 0xff, 0xff};
        assert_int_equal(rtc_attach(&rig.rtc) == STATUS_OK, sound < COUNT(places));
    }
}

/* It is 15:30:00 on the 4th, and the alarm is at 15:30:10. With WIE alone, the date counts too. */
static void a_wait_watches_the_alarm_that_is_armed(void **state)
{
    static const struct {
        enum wait_event event;
        uint8_t b, xb;
        int seconds;
    } cases[] = {
        {WAIT_ALARM, 0x02, 0x80, 10},
        {WAIT_ALARM, 0x22, 0x80, 10},
        {WAIT_ALARM, 0x22, 0x82, 10},
        {WAIT_ALARM, 0x02, 0x82, 2 * 86400 + 10},
        {WAIT_WAKE, 0x22, 0x80, 2 * 86400 + 10},
    };
    int64_t waited_ns;
    for (size_t i = 0; i < COUNT(cases); i++) {
        rig_init(&rig, "ds1687");
        uint8_t *cell = rig.chip->cell;
        cell[5] = 0x15, cell[3] = 0x30, cell[1] = 0x10, cell[REG_DATE_ALARM] = 6;
        cell[REG_B] = cases[i].b, cell[REG_4B] = cases[i].xb;
        rig.rtc.flags_are_taken = i % 2 == 0;
        assert_ok(wait_for(&rig.rtc, cases[i].event, WAIT_DEFAULT_TIMEOUT, &waited_ns));
        assert_int_equal((waited_ns + NS_PER_S / 2) / NS_PER_S, cases[i].seconds);
    }
    for (int event = WAIT_WAKE; event <= WAIT_RAM_CLEAR; event++) {
        rig_init(&rig, "ds12887");
        assert_int_equal(wait_for(&rig.rtc, event, 0, &waited_ns), STATUS_UNSUPPORTED);
    }
}

/* Linux's interrupt handler reads C, so AF is never seen. */
static void a_wait_goes_by_the_clock_only_where_the_kernel_takes_the_flag(void **state)
{
    static const struct {
        bool taken;
        uint8_t second;
        enum status status;
    } cases[] = {{true, 0x02, STATUS_OK}, {false, 0x02, STATUS_NO}, {true, 0x60, STATUS_NO}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        int64_t waited_ns;
        rig_init(&rig, "ds12887");
        rig.chip->cell[5] = 0x15, rig.chip->cell[3] = 0x30, rig.chip->cell[1] = cases[i].second;
        rig.chip->faults.defect_count = 1;
        rig.chip->faults.defects[0] = (struct fake_defect){DEFECT_STUCK, REG_C, REG_C, 0x20, 0};
        rig.rtc.flags_are_taken = cases[i].taken;
        assert_int_equal(wait_for(&rig.rtc, WAIT_ALARM, 3 * NS_PER_S, &waited_ns), cases[i].status);
        assert_int_equal(waited_ns / NS_PER_S, cases[i].status == STATUS_OK ? 2 : 3);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_decodes_or_is_invalid),
        cmocka_unit_test(alarm_bytes_are_a_number_or_any_or_invalid),
        cmocka_unit_test(alarm_patterns),
        cmocka_unit_test(an_alarm_has_the_fields_that_the_chip_has),
        cmocka_unit_test(only_an_enabled_flag_is_a_cause),
        cmocka_unit_test(any_invalid_byte_spoils_an_armed_wake_up),
        cmocka_unit_test(a_rate_may_be_given_as_a_period),
        cmocka_unit_test(settings_contradict_each_other_in_any_register),
        cmocka_unit_test(every_divider_pattern_has_its_name),
        cmocka_unit_test(a_pending_flag_outlives_other_settings),
        cmocka_unit_test(addresses_fall_in_their_bank),
        cmocka_unit_test(a_stuck_bit_fails_a_write),
        cmocka_unit_test(a_counter_has_to_read_back),
        cmocka_unit_test(an_empty_bus_reads_ff_in_a_b_and_d),
        cmocka_unit_test(a_wait_watches_the_alarm_that_is_armed),
        cmocka_unit_test(a_wait_goes_by_the_clock_only_where_the_kernel_takes_the_flag),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
