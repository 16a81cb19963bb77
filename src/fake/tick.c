/* The oscillator and its divider chain: the passing of time, down to the nanosecond. */
#include "fake/silicon.h"

/* The power-on timeout is 2 s, so PWR can only be owed to the last few updates of a run. */
enum { UPDATES_TIMED_SINGLY = 3 };

static bool divider_is_reset(const struct fake *fake)
{
    return is_on(fake, CONTROL_A, DV2) && is_on(fake, CONTROL_A, DV1);
}

/* 010 and 11X; where DV0 selects the bank, 01X and 11X. */
bool oscillator_runs(const struct fake *fake)
{
    const bool dv0_stops = is_on(fake, CONTROL_A, DV0) && !part_has(fake->part, PART_BANK1);
    return divider_is_reset(fake) || (is_on(fake, CONTROL_A, DV1) && !dv0_stops);
}

bool divider_runs(const struct fake *fake)
{
    const bool held = divider_is_reset(fake) && fake->faults.first_tick_us != FAKE_DIVIDER_FREE;
    return oscillator_runs(fake) && !held && !fake->faults.frozen;
}

int64_t update_length_ns(const struct fake *fake)
{
    const bool slow = fake->faults.window || part_has(fake->part, PART_SLOW_UPDATE);
    return slow ? 1984 * NS_PER_US : 0;
}

/* Also true during the update. The counters step, and the phase wraps, as it ends. */
bool update_is_within(const struct fake *fake, int64_t span_ns)
{
    return divider_runs(fake) && NS_PER_S - fake->phase_ns <= span_ns + update_length_ns(fake);
}

void write_control_a(struct fake *fake, uint8_t value)
{
    const bool ran = divider_runs(fake);
    fake->cell[CONTROL_A] = value & (uint8_t)~UIP;
    if (!ran && divider_runs(fake) && fake->faults.first_tick_us != FAKE_DIVIDER_FREE)
        fake->phase_ns =
            MAX(NS_PER_S - fake->faults.first_tick_us * NS_PER_US - update_length_ns(fake), 0);
}

uint32_t tap_hz(const struct fake *fake)
{
    static const uint16_t hz[] = {0,   256, 128, 8192, 4096, 2048, 1024, 512,
                                  256, 128, 64,  32,   16,   8,    4,    2};
    return hz[fake->cell[CONTROL_A] & RS];
}

/* The tap's edges fall half a period either side of the update. */
static int64_t edges_until(uint32_t hz, int64_t phase_ns)
{
    return (phase_ns * hz + NS_PER_S / 2) / NS_PER_S;
}

static int64_t by_the_crystal(struct fake *fake, int64_t span_ns)
{
    const int64_t ppb = fake->faults.crystal_ppb;
    const int64_t fine = span_ns % NS_PER_S * ppb + fake->crystal_rest;
    const int64_t fine_ns = floor_div(fine, NS_PER_S);
    fake->crystal_rest = fine - fine_ns * NS_PER_S;
    return span_ns + span_ns / NS_PER_S * ppb + fine_ns;
}

static void count_down(int64_t *timer_ns, int64_t span_ns)
{
    *timer_ns = MAX(*timer_ns - span_ns, 0);
}

void fake_run(struct fake *fake, int64_t span_ns)
{
    count_down(&fake->recovery_ns, span_ns);
    if (!divider_runs(fake))
        return;

    const int64_t end_ns = fake->phase_ns + by_the_crystal(fake, span_ns);
    const uint32_t hz = tap_hz(fake);
    if (edges_until(hz, MIN(end_ns, 2 * NS_PER_S)) != edges_until(hz, fake->phase_ns))
        turn(fake, FLAGS_C, PF, true);

    int64_t updates = end_ns / NS_PER_S;
    if (updates > UPDATES_TIMED_SINGLY) {
        count_updates(fake, updates - UPDATES_TIMED_SINGLY);
        updates = UPDATES_TIMED_SINGLY;
        fake->phase_ns = 0;
    }
    for (; updates > 0; updates--) {
        count_down(&fake->pwr_timeout_ns, NS_PER_S - fake->phase_ns);
        count_updates(fake, 1);
        fake->phase_ns = 0;
    }
    count_down(&fake->pwr_timeout_ns, end_ns % NS_PER_S - fake->phase_ns);
    fake->phase_ns = end_ns % NS_PER_S;
}
