/* The driver's reading and writing of the time, against libc and across updates. */
#include "rig.h"

#include <time.h>

#include "chip/config.h"
#include "chip/counters.h"
#include "chip/probe.h"
#include "chip/rtc_time.h"

static struct rig rig;

static int64_t read_seconds(void)
{
    struct rtc_time_reading reading;
    assert_ok(rtc_time_read(&rig.rtc, &reading));
    return civil_to_seconds(&reading.time);
}

static void every_day_agrees_with_libc(void **state)
{
    rig_init(&rig, "ds1687");
    for (time_t day = 0; day < 47482; day++) { /* 1970 to 2099 */
        const time_t last_second = day * 86400 + 86399;
        struct tm tm;
        gmtime_r(&last_second, &tm);
        const struct civil time = civil_from_seconds(last_second);
        assert_int_equal(time.year * 10000 + time.month * 100 + time.day,
                         (tm.tm_year + 1900) * 10000 + (tm.tm_mon + 1) * 100 + tm.tm_mday);

        assert_ok(rtc_time_write(&rig.rtc, &time, 0));
        assert_int_equal(rig.chip->cell[REG_WEEKDAY], tm.tm_wday + 1);
        assert_int_equal(rig.chip->cell[REG_DAY], rig_bcd(tm.tm_mday));
        assert_int_equal(rig.chip->cell[REG_CENTURY], rig_bcd(tm.tm_year / 100 + 19));
        assert_int_equal(read_seconds(), last_second);
        bus_sleep(&rig.bus, 600 * NS_PER_MS);
        assert_int_equal(read_seconds(), last_second + 1);
    }
}

static void approach_new_year(const char *chip, int before_us)
{
    rig_init(&rig, chip);
    fake_set_time(rig.chip, &(struct civil){1999, 12, 31, 23, 59, 59});
    rig.chip->phase_ns = NS_PER_S - before_us * NS_PER_US;
}

/* Every register turns over here, so any mixture of old and new is far from both. */
static void a_read_is_not_torn_by_preemption(void **state)
{
    static const char *const chips[] = {"ds12887", "ds12c887", "ds17885"};
    for (size_t i = 0; i < COUNT(chips); i++) {
        for (int access = 1; access < 90; access++) {
            approach_new_year(chips[i], 5000);
            rig.stall_in = access;
            rig.stall_ns = 10 * NS_PER_MS;
            assert_in_range(read_seconds(), 946684799, 946684800);
        }
    }
}

static void a_read_never_waits_for_a_tick(void **state)
{
    for (int before_us = 1; before_us < NS_PER_S / NS_PER_US;
         before_us += before_us < 400 ? 1 : 9973) {
        approach_new_year("ds17885", before_us);
        assert_in_range(read_seconds(), 946684799, 946684800);
        assert_in_range(bus_now_ns(&rig.bus, BUS_STEADY), 0, NS_PER_MS);
    }
}

static void a_write_is_not_torn_by_preemption(void **state)
{
    for (int access = 1; access < 110; access++) {
        approach_new_year("ds17885", 5000);
        rig.stall_in = access;
        rig.stall_ns = 400 * NS_PER_MS;
        assert_ok(rtc_time_write(&rig.rtc, &(struct civil){2031, 7, 4, 15, 59, 59}, 0));
        assert_int_equal(read_seconds(), 1940947199);
    }
}

/* The second half runs as on hardware, where the driver allows for preemption and awaits a tick. */
static void changing_modes_loses_no_second(void **state)
{
    const struct config_change binary_12 = {.mask.b = B_BINARY | B_24H, .bits.b = B_BINARY};
    for (int before_us = 1; before_us < 900; before_us++) {
        approach_new_year("ds17885", before_us % 450 + 1);
        const int64_t start_ns = 946684799 * NS_PER_S + rig.chip->phase_ns;
        rig.bus.traits.virtual_time = before_us < 450;
        rig.stall_in = before_us < 450 ? 0 : before_us - 400;
        rig.stall_ns = 5 * NS_PER_MS;
        assert_ok(config_apply(&rig.rtc, &binary_12));
        bus_sleep(&rig.bus, 2500 * NS_PER_MS);
        assert_int_equal(read_seconds(), (start_ns + bus_now_ns(&rig.bus, BUS_STEADY)) / NS_PER_S);
        assert_int_equal(rig.chip->cell[REG_HOURS], 0x0c);
        assert_int_equal(rig.chip->cell[REG_CENTURY], 20);
    }
}

static void counters_are_not_torn_by_a_carry(void **state)
{
    for (int access = 1; access < 80; access++) {
        uint32_t values[COUNTER_COUNT];
        approach_new_year("ds1689", 5000);
        rig.chip->cell[REG_VCC_TIME] = rig.chip->cell[REG_VCC_TIME + 1] =
            rig.chip->cell[REG_VCC_TIME + 2] = 0xff;
        rig.stall_in = access;
        rig.stall_ns = 10 * NS_PER_MS;
        assert_ok(counters_read(&rig.rtc, values));
        assert_in_range(values[COUNTER_VCC_SECONDS], 0xffffff, 0x1000000);

        approach_new_year("ds1689", 5000);
        rig.stall_in = access;
        rig.stall_ns = 10 * NS_PER_MS;
        assert_ok(counter_write(&rig.rtc, COUNTER_VBAT_SECONDS, 0x12ffff));
        assert_ok(counters_read(&rig.rtc, values));
        assert_in_range(values[COUNTER_VBAT_SECONDS], 0x12ffff, 0x130000);
    }
}

static void a_probe_keeps_a_ds12887s_time(void **state)
{
    for (int before_ms = 1; before_ms < 1000; before_ms += 37) {
        approach_new_year("ds12887", before_ms * 1000);
        const int64_t start_ns = 946684799 * NS_PER_S + rig.chip->phase_ns;
        assert_ok(probe_identify(&rig.rtc));
        const int64_t shown_ns = read_seconds() * NS_PER_S + rig.chip->phase_ns;
        const int64_t behind_ns = start_ns + bus_now_ns(&rig.bus, BUS_STEADY) - shown_ns;
        assert_in_range(behind_ns + 100 * NS_PER_US, 0, 200 * NS_PER_US);
    }
}

static void reserved_divider_bits_are_left_alone(void **state)
{
    rig_init(&rig, "generic");
    rig.rtc.divider = DIVIDER_NONE;
    rig.chip->phase_ns = 123 * NS_PER_MS;
    assert_ok(rtc_time_write(&rig.rtc, &(struct civil){2001, 9, 9, 1, 46, 40}, 0));
    assert_int_equal(rig.chip->phase_ns / NS_PER_MS, 123);
    assert_int_equal(read_seconds(), 1000000000);
}

static void init_sets_the_rate_and_bank_beside_reserved_divider_bits(void **state)
{
    struct config_change change;
    rig_init(&rig, "generic");
    rig.rtc.divider = DIVIDER_NONE;
    rig.chip->cell[REG_A] = 0x5f;
    assert_ok(probe_known_settings(&rig.rtc, false, &change));
    assert_ok(config_apply(&rig.rtc, &change));
    assert_int_equal(rig.chip->cell[REG_A], 0x46);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_day_agrees_with_libc),
        cmocka_unit_test(a_read_is_not_torn_by_preemption),
        cmocka_unit_test(a_read_never_waits_for_a_tick),
        cmocka_unit_test(a_write_is_not_torn_by_preemption),
        cmocka_unit_test(changing_modes_loses_no_second),
        cmocka_unit_test(counters_are_not_torn_by_a_carry),
        cmocka_unit_test(a_probe_keeps_a_ds12887s_time),
        cmocka_unit_test(reserved_divider_bits_are_left_alone),
        cmocka_unit_test(init_sets_the_rate_and_bank_beside_reserved_divider_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
