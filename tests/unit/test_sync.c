/* Aligning a clock to the system's, on chips of every phase, and measuring its rate. */
#include "rig.h"

#include <stdlib.h>
#include <time.h>

#include "clock/align.h"
#include "clock/drift.h"

static struct rig rig;

/* From the model's own state, not by the driver. */
static int64_t true_error_ns(void)
{
    const int64_t wall_ns = bus_now_ns(&rig.bus, BUS_WALL);
    const uint8_t *cell = rig.chip->cell;
    const int64_t shown_s = (cell[REG_MINUTES] / 16 * 10 + cell[REG_MINUTES] % 16) * 60 +
                            cell[REG_SECONDS] / 16 * 10 + cell[REG_SECONDS] % 16;
    return shown_s * NS_PER_S + rig.chip->phase_ns - wall_ns % (3600 * NS_PER_S);
}

static void start_at(int64_t wall_ms)
{
    rig_init(&rig, "generic");
    rig.fake.wall_at_0 = 1800000100 * NS_PER_S + wall_ms * NS_PER_MS;
}

static void setting_lands_on_the_second(void **state)
{
    struct alignment result;
    for (int ms = 0; ms < 1000; ms += 7) {
        start_at(ms);
        assert_ok(align_set(&rig.clock, 0, false, &result));
        assert_in_range(llabs(true_error_ns()), 0, 3 * NS_PER_US);
        assert_in_range(bus_now_ns(&rig.bus, BUS_STEADY), 0, 1040 * NS_PER_MS);
    }
}

static void waking_late_never_costs_a_whole_second(void **state)
{
    struct alignment result;
    start_at(100);
    rig.oversleep_ns = 372 * NS_PER_US;
    assert_ok(align_set(&rig.clock, 0, false, &result));
    assert_int_equal(result.unix_s, 1800000100);
    assert_in_range(-true_error_ns(), 372 * NS_PER_US, 375 * NS_PER_US);
}

static void a_long_stall_is_tried_again(void **state)
{
    struct alignment result;
    start_at(100);
    rig.stall_in = 5;
    rig.stall_ns = 1700 * NS_PER_MS;
    assert_ok(align_set(&rig.clock, 0, false, &result));
    assert_in_range(llabs(true_error_ns()), 0, 3 * NS_PER_US);
}

/* At 2021-10-31 01:30 UTC, Berlin shows 02:30 for the second time. */
static void a_repeated_hour_is_no_error(void **state)
{
    struct alignment result;
    start_at(0);
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    tzset();
    rig.fake.wall_at_0 = 1635643800 * NS_PER_S;
    rig.clock.local = true;
    assert_ok(align_set(&rig.clock, 0, true, &result));
    assert_int_equal(rig.chip->cell[REG_HOURS], 2);
    assert_in_range(llabs(result.error_ns), 0, 20 * NS_PER_US);
}

static void another_first_tick_is_measured(void **state)
{
    static const int first_tick_ms[] = {1000, 700, 500, 100};
    struct alignment result;
    for (size_t i = 0; i < COUNT(first_tick_ms); i++) {
        start_at(333);
        rig.rtc.divider = rig.clock.divider = DIVIDER_UNSURE;
        rig.chip->faults.first_tick_us = first_tick_ms[i] * 1000;
        assert_ok(align_set(&rig.clock, 0, false, &result));
        assert_in_range(llabs(true_error_ns()), 0, 20 * NS_PER_US);
    }
}

static void immovable_ticks_get_the_nearest_second(void **state)
{
    struct alignment result;
    for (int ms = 3; ms < 2000; ms += 41) {
        start_at(ms % 1000);
        rig.rtc.divider = rig.clock.divider = ms < 1000 ? DIVIDER_NONE : DIVIDER_UNSURE;
        rig.chip->faults.first_tick_us = FAKE_DIVIDER_FREE;
        assert_ok(align_set(&rig.clock, 0, false, &result));
        assert_in_range(llabs(true_error_ns()), 0, NS_PER_S / 2);
        assert_in_range(llabs(true_error_ns() - result.error_ns), 0, 20 * NS_PER_US);
    }
}

static void a_tick_is_caught_at_any_phase_within_its_stated_doubt(void **state)
{
    struct clock_sample sample;
    for (int phase_us = 997000; phase_us < 999700; phase_us += 13) {
        start_at(0);
        rig.chip->phase_ns = phase_us * NS_PER_US;
        rig.stall_in = phase_us % 2 ? 0 : 30;
        rig.stall_ns = 900 * NS_PER_US;
        assert_ok(align_measure(&rig.clock, &sample));
        const int64_t error_ns =
            (sample.tick.steady_ns + phase_us * NS_PER_US + NS_PER_S / 2) % NS_PER_S - NS_PER_S / 2;
        assert_in_range(llabs(error_ns), 0, sample.tick.uncertainty_ns);
        assert_in_range(sample.tick.uncertainty_ns, 0, phase_us % 2 ? 3 * NS_PER_US : NS_PER_MS);
    }
}

static void drift_finds_the_crystals_error(void **state)
{
    static const int ppm[] = {20, -20, 0, 3, -500, 9000};
    struct drift drift;
    for (size_t i = 0; i < COUNT(ppm); i++) {
        start_at(0);
        rig.chip->faults.crystal_ppb = ppm[i] * 1000;
        rig.stall_in = 15000; /* one badly caught tick must not pull the line */
        rig.stall_ns = 30 * NS_PER_MS;
        assert_ok(drift_measure(&rig.clock, 60 * NS_PER_S, &drift));
        assert_in_range(llabs(drift.ppb - ppm[i] * 1000), 0, 50);
        assert_in_range(drift.error_ppb, 0, 49);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(setting_lands_on_the_second),
        cmocka_unit_test(waking_late_never_costs_a_whole_second),
        cmocka_unit_test(a_long_stall_is_tried_again),
        cmocka_unit_test(a_repeated_hour_is_no_error),
        cmocka_unit_test(another_first_tick_is_measured),
        cmocka_unit_test(immovable_ticks_get_the_nearest_second),
        cmocka_unit_test(a_tick_is_caught_at_any_phase_within_its_stated_doubt),
        cmocka_unit_test(drift_finds_the_crystals_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
