#include "chip/probe.h"

#include "chip/tick.h"

enum { RATE_1024_HZ = 6 };

/*
 * DV0 stops a DS12887, which then ticks 500 ms after it is let go. Looking 500 ms after a
 * tick therefore leaves its time as it was.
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
    if (status == STATUS_NO_TIME || status == STATUS_MISBEHAVED) /* no time to keep */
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

enum status probe_known_settings(struct rtc *rtc, struct config_change *change)
{
    *change = (struct config_change){.mask = {A_DV | A_RS, (uint8_t)~B_SET, 0},
                                     .bits = {A_DV1 | RATE_1024_HZ, B_24H, 0}};
    if (rtc->divider == DIVIDER_NONE) {
        change->mask.a = A_DV0 | A_RS;
        change->bits.a = RATE_1024_HZ;
    }
    if (!part_has(rtc->part, PART_BANK1))
        return STATUS_OK;

    /* Only the board's maker knows a bare chip's crystal. Without a battery, ABE must be 0. */
    uint8_t control;
    TRY(rtc_read(rtc, REG_4A, &control));
    change->mask.xb = (uint8_t)~XB_CS;
    if (part_has(rtc->part, PART_MODULE))
        change->mask.xb |= XB_CS;
    if (control & XA_VRT2)
        change->bits.xb = XB_ABE;

    /* A chip whose oscillator is off is new, or has lost its battery: then 4B is junk. */
    uint8_t a;
    TRY(rtc_read(rtc, REG_A, &a));
    TRY(rtc_read(rtc, REG_4B, &control));
    if (a & A_DV1)
        change->mask.xb &= (uint8_t)~PROBE_BOARD_BITS;
    if (a & A_DV1 && control & XB_KSE) /* kickstart has to work once a flat battery is replaced */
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

/* PF comes within a millisecond. Emulators may not raise it, and a cold crystal takes a second. */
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
