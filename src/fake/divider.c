/* The oscillator and its divider chain, as register A sets them. */
#include "fake/silicon.h"

static bool divider_is_reset(const struct fake *fake)
{
    return is_on(fake, CONTROL_A, DV2) && is_on(fake, CONTROL_A, DV1);
}

/* It runs if DV2-0 are 010 or 11X. On a chip where DV0 selects the bank, 011 runs too. */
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

/*
 * Whether an update starts within `span_ns`, or is under way. The counters step and the phase wraps
 * when the update ends.
 */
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
