/* A second master diverts one write in five, the repeated and the mending ones included. */
#include "rig.h"

#include <string.h>

enum { SEEDS = 2000, WORK = 0x48 };

static struct rig rig;
static uint8_t expected[IMAGE_UPPER];

static void start(const char *chip, uint32_t seed)
{
    rig_init(&rig, chip);
    uint8_t *cell = rig.chip->cell;
    if (!rig.rtc.century) {
        rig.rtc.century = REG_IBM_CENTURY;
        cell[REG_IBM_CENTURY] = 0x20;
    }
    cell[REG_SECONDS_ALARM] = 0x05;
    cell[REG_MINUTES_ALARM] = 0x04;
    cell[REG_HOURS_ALARM] = 0x03;
    memcpy(expected, cell, sizeof expected);
    rig_share(&rig);
    rig.stray_percent = 20;
    rig.stray_seed = seed * 2654435761U;
}

/* Register C holds only flags, and the seconds may move by one. */
static void assert_as_expected(enum status status, uint32_t seed)
{
    const uint8_t *cell = rig.chip->cell;
    if (status != STATUS_OK)
        fail_msg("%s, seed %u: %s", rig.rtc.part->name, seed, rig.diag.message);
    assert_in_range(rig_lines_said(&rig), 0, 1);
    for (size_t at = 0; at < sizeof expected; at++) {
        const bool ticked = at == REG_SECONDS && cell[at] == expected[at] + 1;
        if (at != REG_C && !ticked && cell[at] != expected[at])
            fail_msg("%s, seed %u: register %02zx is %02x, not %02x", rig.rtc.part->name, seed, at,
                     cell[at], expected[at]);
    }
}

static void setting_the_time_changes_nothing_else(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        int64_t late_ns;
        start(*state, seed);
        /* 2033-05-08 07:08:07 is a Sunday, the chips' day 1. */
        expected[REG_YEAR] = 0x33;
        expected[REG_MONTH] = 0x05;
        expected[REG_DAY] = 0x08;
        expected[REG_WEEKDAY] = 1;
        expected[REG_HOURS] = 0x07;
        expected[REG_MINUTES] = 0x08;
        expected[REG_SECONDS] = 0x07;
        assert_as_expected(clock_write(&rig.clock, 1999148887, 0, &late_ns), seed);
    }
}

static void writing_ram_changes_nothing_else(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        struct image wanted = {0};
        uint32_t values = seed;
        start(*state, seed);
        for (size_t at = WORK; at < WORK + 4; at++) {
            expected[at] = rig_random(&values, 256);
            image_set(&wanted, at, expected[at]);
        }
        SCOPED(plan) plan = {0};
        assert_ok(store_plan(&rig.store, &wanted, SUMS_KEPT, &plan));
        assert_as_expected(store_apply(&rig.store, &plan), seed);
    }
}

/* A stray that hits register A switches the bank, and the repeated write would then land in RAM. */
static void a_write_to_bank_1_never_lands_in_ram(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        start("ds17885", seed);
        assert_ok(rtc_write(&rig.rtc, REG_DATE_ALARM, 0x21, 0xff));
        assert_as_expected(bank_restore(&rig.rtc), seed);
        assert_int_equal(rig.chip->cell[REG_DATE_ALARM], 0x21);
    }
}

static void extended_ram_is_written_only_where_meant(void **state)
{
    enum { AT = 0x123 };
    static const uint8_t meant[IMAGE_EXT_SIZE] = {[AT] = 0x5a};
    SCOPED(image) from = {0};
    assert_ok(image_add_ext(&rig.diag, &from, IMAGE_EXT_SIZE));
    image_set(&from, IMAGE_EXT + AT, 0x5a);
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        start("ds17885", seed);
        uint8_t *ext = rig.chip->cell + IMAGE_EXT;
        memset(ext, 0, IMAGE_EXT_SIZE);
        assert_ok(nvram_write_marked(&rig.rtc, &from.known, &from));
        assert_as_expected(bank_restore(&rig.rtc), seed);
        assert_memory_equal(ext, meant, sizeof meant);
    }
}

static void assert_outvoted(const char *diversions)
{
    uint8_t value;
    start("generic", 0);
    rig.chip->cell[REG_SECONDS] = 0x15;
    rig.chip->cell[WORK] = 0x72;
    rig.diversions = diversions;
    assert_ok(bus_read(rig.rtc.bus, WORK, &value));
    assert_int_equal(value, 0x72);
    assert_int_equal(rig_lines_said(&rig), 0);
}

static void two_of_the_kernels_readings_of_26h_are_outvoted(void **state)
{
    assert_outvoted("AAAAAAA"
                    "AAAAAAA");
}

/* Beside a kernel that read the clock without pause, QEMU gave up to 19 of one value in a row. */
static void a_long_false_run_is_outvoted_once_the_other_master_has_shown(void **state)
{
    assert_outvoted(".0000000000000000000");
    assert_outvoted("A0000000000000000000.0000000000000000000");
}

/* If one long unbroken run were required instead, reads would fail on a busy machine. */
static void a_read_ends_though_every_tenth_is_diverted(void **state)
{
    static char diversions[4001];
    for (size_t at = 0; at < sizeof diversions - 1; at++)
        diversions[at] = at % 10 == 1 ? '0' : '.';
    assert_outvoted(diversions);
}

static void a_stuck_bit_is_no_stray(void **state)
{
    static const uint16_t places[] = {REG_MINUTES, REG_HOURS_ALARM, REG_B, 0x20, REG_DATE_ALARM};
    for (size_t i = 0; i < COUNT(places); i++) {
        start("ds17885", 0);
        rig.stray_percent = 0;
        const uint8_t old = rig.chip->cell[places[i]];
        rig.chip->faults.defects[0] = (struct fake_defect){DEFECT_STUCK, places[i], 0, 0x08, old};
        rig.chip->faults.defect_count = 1;
        assert_int_equal(rtc_write(&rig.rtc, places[i], old ^ 0x08, 0xff), STATUS_MISBEHAVED);
        assert_non_null(strstr(rig.diag.message, "did not hold"));
        assert_int_equal(rig_lines_said(&rig), 0);
    }
}

/* The kernel switches a fired alarm off, and sets its next one, while our write meets a lock. */
static void what_the_other_master_wrote_is_left_alone(void **state)
{
    start("generic", 0);
    rig.stray_percent = 0;
    rig.chip->cell[REG_B] |= B_AIE;
    assert_ok(rtc_write(&rig.rtc, 0x21, 1, 0xff));
    rig.chip->cell[REG_B] &= ~B_AIE;
    rig.chip->cell[REG_HOURS_ALARM] = 0x11;
    rig.chip->faults.defects[0] = (struct fake_defect){DEFECT_LOCKED, 0x20, 0x20, 0, 0};
    rig.chip->faults.defect_count = 1;
    assert_int_equal(rtc_write(&rig.rtc, 0x20, 0x5a, 0xff), STATUS_MISBEHAVED);
    assert_int_equal(rig.chip->cell[REG_B], B_24H);
    assert_int_equal(rig.chip->cell[REG_HOURS_ALARM], 0x11);
    assert_int_equal(rig_lines_said(&rig), 0);
}

/* Every register turns over, with the strays before, during and after a slow update. */
static void a_repair_keeps_the_time_to_a_second_across_new_year(void **state)
{
    static const uint8_t new_year[] = {5, 0, 4, 0, 3};
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        start("mc146818", seed);
        fake_set_time(rig.chip, &(struct civil){2031, 12, 31, 23, 59, 59});
        rig.chip->phase_ns = NS_PER_S - (1 + seed * 2) * NS_PER_US;
        for (int i = 0; i < 3; i++)
            assert_ok(rtc_write(&rig.rtc, 0x20 + i, 0x0a + i, 0xff));
        bus_sleep(&rig.bus, 5 * NS_PER_MS);
        rig_lines_said(&rig);
        const uint8_t *cell = rig.chip->cell;
        const bool turned = cell[REG_SECONDS] <= 1 &&
                            memcmp(cell + 1, new_year, sizeof new_year) == 0 &&
                            cell[REG_DAY] == 1 && cell[REG_MONTH] == 1 && cell[REG_YEAR] == 0x32;
        const bool late = cell[REG_SECONDS] == 0x59 && cell[REG_MINUTES] == 0x59 &&
                          cell[REG_HOURS] == 0x23 && cell[REG_DAY] == 0x31 &&
                          cell[REG_MONTH] == 0x12 && cell[REG_YEAR] == 0x31;
        if (!turned && !late)
            fail_msg("seed %u: %s", seed, label_hex(cell, REG_C, " ").text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(setting_the_time_changes_nothing_else, "generic"),
        cmocka_unit_test_prestate(setting_the_time_changes_nothing_else, "ds12c887"),
        cmocka_unit_test_prestate(writing_ram_changes_nothing_else, "generic"),
        cmocka_unit_test_prestate(writing_ram_changes_nothing_else, "ds12c887"),
        cmocka_unit_test(a_write_to_bank_1_never_lands_in_ram),
        cmocka_unit_test(extended_ram_is_written_only_where_meant),
        cmocka_unit_test(two_of_the_kernels_readings_of_26h_are_outvoted),
        cmocka_unit_test(a_long_false_run_is_outvoted_once_the_other_master_has_shown),
        cmocka_unit_test(a_read_ends_though_every_tenth_is_diverted),
        cmocka_unit_test(a_stuck_bit_is_no_stray),
        cmocka_unit_test(what_the_other_master_wrote_is_left_alone),
        cmocka_unit_test(a_repair_keeps_the_time_to_a_second_across_new_year),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
