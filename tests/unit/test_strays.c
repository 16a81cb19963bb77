/* A second master diverts one write in five, the repeated and the mending ones included. */
#include "rig.h"

#include <string.h>

#include "store/guard.h"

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
    rig.bus.traits.contended = true;
    rig.stray_percent = 20;
    rig.stray_seed = seed * 2654435761U;
}

/* Register C holds only flags, and the seconds may move by one. */
static void assert_as_expected(enum status status, uint32_t seed)
{
    const uint8_t *cell = rig.chip->cell;
    if (status != STATUS_OK)
        fail_msg("%s, seed %u: %s", rig.rtc.part->name, seed, rig.diag.message);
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
        assert_as_expected(keeper_write(&rig.keeper, 1999148887, 0, &late_ns), seed);
    }
}

static void writing_ram_changes_nothing_else(void **state)
{
    static struct plan plan;
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        struct image wanted = {0};
        uint32_t values = seed;
        start(*state, seed);
        for (size_t at = WORK; at < WORK + 4; at++) {
            expected[at] = rig_random(&values, 256);
            image_set(&wanted, at, expected[at]);
        }
        assert_ok(store_plan(&rig.store, &wanted, &plan));
        assert_as_expected(store_apply(&rig.store, &plan), seed);
    }
}

/* One that hits register A moves the bank, and the repeat would then land in RAM. */
static void a_write_to_bank_1_never_lands_in_ram(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        start("ds17885", seed);
        assert_ok(rtc_write(&rig.rtc, REG_DATE_ALARM, 0x21, 0xff));
        assert_ok(rtc_rest(&rig.rtc));
        assert_int_equal(rig.chip->cell[REG_DATE_ALARM], 0x21);
        assert_int_equal(rig.chip->cell[REG_A] & A_DV0, 0);
        assert_memory_equal(rig.chip->cell + IMAGE_WINDOW, expected + IMAGE_WINDOW, IMAGE_WINDOW);
        if (memcmp(rig.chip->cell, expected, REG_C) != 0)
            assert_true(rig.rtc.strays > 0);
    }
}

static void extended_ram_is_written_only_where_meant(void **state)
{
    enum { AT = 0x123 };
    static const uint8_t meant[IMAGE_EXT_SIZE] = {[AT] = 0x5a};
    static struct image from;
    static bool marked[IMAGE_SIZE];
    image_set(&from, IMAGE_EXT + AT, 0x5a);
    marked[IMAGE_EXT + AT] = true;
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        start("ds17885", seed);
        uint8_t *ext = rig.chip->cell + IMAGE_EXT;
        memset(ext, 0, IMAGE_EXT_SIZE);
        for (int tries = 0; tries < RTC_MOST_WRITES && !ext[AT]; tries++)
            assert_ok(nvram_write_marked(&rig.rtc, marked, &from));
        assert_memory_equal(ext, meant, sizeof meant);
    }
}

static void ending_in_bank_1_is_not_reported_as_a_stray(void **state)
{
    struct guard guard;
    start("ds17885", 0);
    rig.stray_percent = 0;
    rig.diag.stream = tmpfile();
    assert_non_null(rig.diag.stream);
    assert_ok(guard_take(&rig.rtc, &guard));
    assert_ok(rtc_write(&rig.rtc, REG_DATE_ALARM, 0x21, 0xff));
    assert_int_equal(rig.chip->cell[REG_A] & A_DV0, A_DV0);
    assert_ok(guard_mend(&rig.rtc, &guard));
    assert_int_equal(rig.chip->cell[REG_A] & A_DV0, 0);
    assert_int_equal(ftell(rig.diag.stream), 0);
    fclose(rig.diag.stream);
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
        cmocka_unit_test(ending_in_bank_1_is_not_reported_as_a_stray),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
