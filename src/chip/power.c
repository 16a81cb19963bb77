#include "chip/power.h"

#include "chip/alarm.h"
#include "chip/rtc_time.h"

enum status power_read(struct rtc *rtc, struct power_state *state)
{
    TRY(rtc_require(rtc, PART_BANK1, "power control"));
    TRY(rtc_read(rtc, REG_4A, &state->xa));
    return rtc_read(rtc, REG_4B, &state->xb);
}

/* A flag comes up whether or not it is enabled, but only an enabled one drives PWR. */
const char *power_cause(const struct power_state *state)
{
    const bool wake = state->xa & XA_WF && state->xb & XB_WIE;
    const bool kickstart = state->xa & XA_KF && state->xb & XB_KSE;
    if (wake)
        return kickstart ? "wake+kickstart" : "wake";
    return kickstart ? "kickstart" : "other";
}

enum status power_find_obstacle(struct rtc *rtc, const struct power_state *state,
                                enum power_obstacle *obstacle)
{
    uint8_t a;
    enum oscillator oscillator;
    struct alarm_state wake;
    TRY(rtc_read(rtc, REG_A, &a));
    TRY(rtc_oscillator(rtc, a, &oscillator));
    TRY(alarm_read(rtc, &wake));
    const struct alarm *alarm = &wake.alarm;
    const bool invalid = alarm->day == ALARM_INVALID || alarm->hour == ALARM_INVALID ||
                         alarm->minute == ALARM_INVALID || alarm->second == ALARM_INVALID;
    *obstacle = wake.wake && invalid               ? POWER_BAD_ALARM
                : !(state->xa & XA_VRT2)           ? POWER_AUX_FLAT
                : !(state->xb & XB_ABE)            ? POWER_AUX_OFF
                : oscillator != OSCILLATOR_RUNNING ? POWER_STOPPED
                                                   : POWER_READY;
    return STATUS_OK;
}

const char *power_obstacle_text(enum power_obstacle obstacle)
{
    static const char *const texts[] = {
        [POWER_READY] = "",
        [POWER_BAD_ALARM] = "its date or time is invalid",
        [POWER_AUX_FLAT] = "the auxiliary battery is flat",
        [POWER_AUX_OFF] = "the auxiliary battery is not enabled (ABE is 0)",
        [POWER_STOPPED] = "the clock is stopped",
    };
    return texts[obstacle];
}

enum status power_warn_if_final(struct rtc *rtc)
{
    struct power_state state;
    enum power_obstacle obstacle;
    TRY(power_read(rtc, &state));
    TRY(power_find_obstacle(rtc, &state, &obstacle));
    if (!(state.xb & (XB_WIE | XB_KSE)))
        diag_warn(rtc->diag,
                  "nothing is armed, so the chip cannot switch the machine on again. If the power "
                  "button goes to its KS pin, run 'rtctool power kickstart on' first");
    else if (obstacle != POWER_READY)
        diag_warn(rtc->diag, "the %s cannot switch the machine on again: %s",
                  obstacle == POWER_BAD_ALARM ? "wake-up" : "chip", power_obstacle_text(obstacle));
    return STATUS_OK;
}

enum status power_on(struct rtc *rtc)
{
    return rtc_modify(rtc, REG_4A, XA_PAB, 0);
}

enum status power_off(struct rtc *rtc)
{
    uint8_t control;
    /* An enabled WF or KF would clear PAB again at once. */
    TRY(rtc_modify(rtc, REG_4A, XA_WF | XA_KF, 0));
    TRY(rtc_wait_clear(rtc, REG_4A, XA_INCR, &control));
    TRY(rtc_poke(rtc, REG_4A, (control | XA_PAB) & (uint8_t) ~(XA_WF | XA_KF)));
    TRY(rtc_read(rtc, REG_4A, &control));
    if (!(control & XA_PAB))
        return MISBEHAVED(rtc->diag,
                          "PWR is still driven: PAB did not hold (4A reads %02x). A wake-up or "
                          "kickstart may have come just then; see 'rtctool power status'",
                          control);
    /* The supply is decaying, and the BIOS will expect bank 0: put it back without delay. */
    return bank_restore(rtc);
}

enum status power_clear_flags(struct rtc *rtc)
{
    return rtc_modify(rtc, REG_4A, XA_RF | XA_WF | XA_KF, 0);
}

enum status power_acknowledge(struct rtc *rtc, const char **cause)
{
    struct power_state state;
    *cause = NULL;
    if (!rtc_has_bank1(rtc))
        return STATUS_OK;
    TRY(power_read(rtc, &state));
    *cause = power_cause(&state);
    return rtc_modify(rtc, REG_4A, XA_WF | XA_KF, 0);
}

enum status power_enable_aux(struct rtc *rtc)
{
    uint8_t control;
    TRY(rtc_modify(rtc, REG_4B, XB_ABE, XB_ABE));
    TRY(rtc_read(rtc, REG_4A, &control));
    if (!(control & XA_VRT2))
        diag_warn(rtc->diag, "the auxiliary battery is flat or missing: until it is replaced, the "
                             "chip cannot switch the machine on");
    return STATUS_OK;
}

enum status power_set_kickstart(struct rtc *rtc, bool on)
{
    uint8_t a;
    enum oscillator oscillator;
    if (!on)
        return rtc_modify(rtc, REG_4B, XB_KSE, 0);
    TRY(rtc_read(rtc, REG_A, &a));
    TRY(rtc_oscillator(rtc, a, &oscillator));
    if (oscillator != OSCILLATOR_RUNNING) {
        TRY(rtc_modify(rtc, REG_A, A_DV, A_DV1));
        diag_warn(rtc->diag,
                  "kickstart needs the oscillator, so it was started. The clock has lost "
                  "time: 'rtctool time set now' mends it");
    }
    TRY(power_enable_aux(rtc));
    TRY(rtc_modify(rtc, REG_4A, XA_KF, 0));
    return rtc_modify(rtc, REG_4B, XB_KSE, XB_KSE);
}
