/* The passing of time, down to the nanosecond. */
#include "fake/silicon.h"

/*
 * The power-on timeout is 2 s, so only a wake-up in the last few updates of a run can still be
 * driving PWR at its end. Those updates are simulated one by one, and the rest in bulk.
 */
enum { UPDATES_TIMED_SINGLY = 3 };

/* Counts the periodic edges up to `phase_ns`. They fall half a period either side of the update. */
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
