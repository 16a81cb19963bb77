#include "chip/probe.h"

#include "chip/tick.h"

enum { RATE_1024_HZ = 6 };

/*
 * Setting DV0 stops a DS12887, and its next tick comes 500 ms after DV0 is cleared. So look for
 * bank 1 just 500 ms after a tick, and such a chip's time is not disturbed.
 */
static enum status await_half_second(struct rtc *rtc)
{
    uint8_t a, b;
    struct tick tick;
    TRY(rtc_read(rtc, REG_A, &a));
    TRY(rtc_read(rtc, REG_B, &b));
    if ((a & A_DV) != A_DV1 || b & B_SET)
        return STATUS_OK;
    const enum status status = tick_find_on(rtc, 0, &tick);
    if (status == STATUS_NO_TIME || status == STATUS_MISBEHAVED) /* it is not ticking anyway */
        return STATUS_OK;
    TRY(status);
    const int64_t since_ns = bus_now_ns(rtc->bus, BUS_STEADY) - tick.steady_ns;
    bus_wait_until(rtc->bus, bus_now_ns(rtc->bus, BUS_WALL) - since_ns + NS_PER_S / 2);
    return STATUS_OK;
}

enum status probe_identify(struct rtc *rtc)
{
    const struct part *found = NULL;
    rtc->part = part_generic();
    if (!rtc->dv0)
        TRY(bank_measure(rtc));
    if (rtc->size != IMAGE_WINDOW) {
        TRY(await_half_second(rtc));
        TRY(bank_look(rtc, &found));
    }
    if (rtc->size == IMAGE_WINDOW)
        TRY(part_parse(rtc->diag, "mc146818", &rtc->part));
    else
        rtc->size = IMAGE_UPPER;
    if (found) {
        rtc->part = found;
        rtc->bank1_proved = true;
    }
    return bank_find_upper(rtc, true);
}

enum status probe_known_settings(struct rtc *rtc, bool is_new, struct config_change *change)
{
    *change = (struct config_change){.mask = {A_DV | A_RS, (uint8_t)~B_SET, 0},
                                     .bits = {A_DV1 | RATE_1024_HZ, B_24H, 0}};
    if (rtc->divider == DIVIDER_NONE) {
        change->mask.a = A_DV0 | A_RS;
        change->bits.a = RATE_1024_HZ;
    }
    if (!part_has(rtc->part, PART_BANK1))
        return STATUS_OK;

    /*
     * Leave CS alone on a bare chip: only the board's maker knows its crystal. Set ABE only if
     * there is an auxiliary battery.
     */
    uint8_t control;
    TRY(rtc_read(rtc, REG_4A, &control));
    change->mask.xb = (uint8_t)~XB_CS;
    if (part_has(rtc->part, PART_MODULE))
        change->mask.xb |= XB_CS;
    if (control & XA_VRT2)
        change->bits.xb = XB_ABE;

    /*
     * Keep PROBE_BOARD_BITS, unless 4B holds junk. It does on a new chip, and on one whose
     * oscillator is off. These chips start their oscillator when power arrives, so a running chip
     * may be new too, but only the user can tell us that.
     */
    uint8_t a;
    TRY(rtc_read(rtc, REG_A, &a));
    if (is_new || !(a & A_DV1))
        return STATUS_OK;
    TRY(rtc_read(rtc, REG_4B, &control));
    change->mask.xb &= (uint8_t)~PROBE_BOARD_BITS;
    if (control & XB_KSE) /* kickstart has to work once a flat battery is replaced */
        change->bits.xb |= control & XB_ABE;
    return STATUS_OK;
}

enum status probe_clear_leftovers(struct rtc *rtc)
{
    uint8_t stale;
    TRY(rtc_modify(rtc, REG_SECONDS_ALARM, 0xff, 0));
    TRY(rtc_modify(rtc, REG_MINUTES_ALARM, 0xff, 0));
    TRY(rtc_modify(rtc, REG_HOURS_ALARM, 0xff, 0));
    if (part_has(rtc->part, PART_BANK1)) {
        TRY(rtc_modify(rtc, REG_DATE_ALARM, 0xff, 1));
        TRY(rtc_modify(rtc, REG_4A, XA_BME | XA_PAB | XA_RF | XA_WF | XA_KF, 0));
    }
    return rtc_read(rtc, REG_C, &stale);
}

/*
 * At 1024 Hz, PF rises within a millisecond. If it does not, wait for a tick, twice if need be:
 * emulators may not raise PF, and a cold crystal takes a second to start.
 */
enum status probe_require_running(struct rtc *rtc)
{
    uint8_t flags;
    struct tick tick;
    if (rtc->bus->traits.dry_run)
        return STATUS_OK;
    TRY(rtc_read(rtc, REG_C, &flags));
    bus_sleep(rtc->bus, 2 * NS_PER_MS);
    TRY(rtc_read(rtc, REG_C, &flags));
    if (flags & C_PF)
        return STATUS_OK;
    const enum status status = tick_find_on(rtc, 0, &tick);
    return status == STATUS_NO_TIME ? tick_find_on(rtc, 0, &tick) : status;
}
