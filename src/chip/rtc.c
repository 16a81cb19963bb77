#include "chip/rtc.h"

#include "base/bytes.h"
#include "chip/update.h"
#include "os/process.h"

/*
 * If the process is preempted, its write can fall in an update and be lost. So writes are retried.
 */
enum { MOST_WRITES = 3 };

void rtc_init(struct rtc *rtc, struct bus *bus, const struct part *part)
{
    *rtc = (struct rtc){.bus = bus, .diag = bus->diag, .part = part};
    if (part_has(part, PART_BANK1))
        rtc->century = REG_CENTURY;
    if (part_has(part, PART_CENTURY_32H))
        rtc->century = REG_IBM_CENTURY;
}

enum status rtc_require_registers(struct rtc *rtc, const char *what)
{
    if (rtc_has_registers(rtc))
        return STATUS_OK;
    return UNSUPPORTED(rtc->diag, "%s needs the chip's registers, which %s", what,
                       rtc->bus->traits.lacking);
}

enum status rtc_attach(struct rtc *rtc)
{
    uint8_t a, b = 0, d = 0;
    TRY(rtc_read(rtc, REG_A, &a));
    if (a == 0xff) {
        TRY(rtc_read(rtc, REG_B, &b));
        TRY(rtc_read(rtc, REG_D, &d));
    }
    if (b == 0xff && d == 0xff)
        return UNREACHABLE(
            rtc->diag, "no RTC here: every register reads FF, as an empty bus does. Check that the "
                       "chip is seated and has power (for a fake: 'rtctool fake event power-on')");
    rtc->dv0 = rtc->dv0_at_rest = a & A_DV0;
    return STATUS_OK;
}

enum status rtc_pause(struct rtc *rtc, int64_t span_ns)
{
    TRY(bank_restore(rtc));
    TRY(interrupt_check(rtc->diag));
    if (rtc->bus->traits.virtual_time) {
        bus_sleep(rtc->bus, span_ns);
        return STATUS_OK;
    }
    TRY(bus_yield(rtc->bus, span_ns));
    return interrupt_check(rtc->diag);
}

enum status rtc_read(struct rtc *rtc, uint16_t location, uint8_t *value)
{
    TRY(bank_reach(rtc, location));
    return update_hides(location) ? update_read(rtc->bus, &location, 1, value)
                                  : bus_read(rtc->bus, location, value);
}

enum status rtc_read_together(struct rtc *rtc, const uint16_t *locations, size_t count,
                              uint8_t *values)
{
    for (size_t i = 0; i < count; i++)
        TRY(bank_reach(rtc, locations[i]));
    return update_read(rtc->bus, locations, count, values);
}

enum status rtc_read_bytes(struct rtc *rtc, uint16_t first, size_t count, uint8_t *values)
{
    for (size_t i = 0; i < count; i++)
        TRY(rtc_read(rtc, (uint16_t)(first + i), &values[i]));
    return STATUS_OK;
}

enum status rtc_steer(struct rtc *rtc, uint16_t location, uint8_t value, uint8_t steering)
{
    TRY(bank_reach(rtc, location));
    return bus_write(rtc->bus, location, value, steering);
}

enum status rtc_poke(struct rtc *rtc, uint16_t location, uint8_t value)
{
    TRY(rtc_steer(rtc, location, value, 0));
    if (location == REG_A && !rtc->bus->traits.dry_run) /* a direct write to A chooses the bank */
        rtc->dv0 = rtc->dv0_at_rest = value & A_DV0;
    return STATUS_OK;
}

enum status rtc_write(struct rtc *rtc, uint16_t location, uint8_t value, uint8_t checked)
{
    uint8_t seen = 0;
    for (int writes = 0; writes < MOST_WRITES; writes++) {
        if (update_hides(location))
            TRY(update_wait(rtc->bus));
        TRY(rtc_poke(rtc, location, value));
        TRY(rtc_read(rtc, location, &seen));
        if (((seen ^ value) & checked) == 0) {
            rtc->has_written = !rtc->bus->traits.dry_run;
            return STATUS_OK;
        }
    }
    return MISBEHAVED(
        rtc->diag, "a write did not hold: register %s reads %02x, not %02x, as if a bit were stuck",
        location_label(location).text, seen, value);
}

enum status rtc_modify(struct rtc *rtc, uint16_t location, uint8_t mask, uint8_t bits)
{
    /*
     * A write to 4A also overwrites its flags. Wait for INCR to fall, so that no update can raise
     * WF between our read and our write.
     */
    uint8_t old;
    TRY(location == REG_4A ? rtc_wait_clear(rtc, REG_4A, XA_INCR, &old)
                           : rtc_read(rtc, location, &old));
    if (((old ^ bits) & mask) == 0)
        return STATUS_OK;
    /* Never write back UIP (read-only) or DV0 (the bank is selected separately). */
    if (location == REG_A)
        old &= (uint8_t) ~(A_UIP | A_DV0);
    return rtc_write(rtc, location, with_bits(old, mask, bits), mask);
}

enum status rtc_wait_clear(struct rtc *rtc, uint16_t location, uint8_t bit, uint8_t *value)
{
    TRY(bank_reach(rtc, location));
    return update_wait_bit(rtc->bus, location, bit, value);
}

enum status rtc_require(struct rtc *rtc, enum part_feature feature, const char *what)
{
    TRY(rtc_require_registers(rtc, what));
    if (rtc->part == part_generic() && !bus_knows(rtc->bus, REG_MODEL))
        return UNSUPPORTED(rtc->diag, "%s needs a Dallas chip's bank 1, which %s", what,
                           rtc->bus->traits.lacking);
    if (rtc->part == part_generic())
        return UNSUPPORTED(rtc->diag,
                           "%s needs a bank-switched Dallas chip, and looking for one can stop "
                           "other clocks. Name yours with --chip, or let 'rtctool probe' find out",
                           what);
    if (part_has(rtc->part, PART_BANK1))
        TRY(bank_prove(rtc));
    if (!part_has(rtc->part, feature))
        return UNSUPPORTED(rtc->diag,
                           "a %s lacks what %s needs; 'rtctool chips' lists what each chip has",
                           rtc->part->name, what);
    return STATUS_OK;
}
