/* What the flags ask of the pins: an interrupt, and power. */
#include "fake/silicon.h"

#define POWER_ON_TIMEOUT_NS (2 * NS_PER_S)

/* Each enable has the same bit position as its flag. */
static uint8_t enabled_flags_4a(const struct fake *fake)
{
    return fake->cell[CONTROL_4A] & fake->cell[CONTROL_4B] & (RF | WF | KF);
}

bool irq_is_pending(const struct fake *fake)
{
    return (fake->cell[FLAGS_C] & fake->cell[CONTROL_B] & (PF | AF | UF)) || enabled_flags_4a(fake);
}

bool aux_functions_powered(const struct fake *fake)
{
    return fake->aux_battery && is_on(fake, CONTROL_4B, ABE);
}

void settle_pab(struct fake *fake)
{
    if (fake->vcc && enabled_flags_4a(fake) & (WF | KF))
        turn(fake, CONTROL_4A, PAB, false);
}

/* A wake-up (WF) or kickstart (KF) condition has occurred. */
void request_power(struct fake *fake, uint8_t flag)
{
    if (!fake->vcc && !(aux_functions_powered(fake) && divider_runs(fake)))
        return;
    turn(fake, CONTROL_4A, flag, true);
    settle_pab(fake);
    if (!fake->vcc && is_on(fake, CONTROL_4B, flag))
        fake->pwr_timeout_ns = POWER_ON_TIMEOUT_NS;
}
