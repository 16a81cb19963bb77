#include "store/time_note.h"

#include "chip/rtc_time.h"

/* A century in RAM may be the byte in question, and one in bank 1 is not worth a bank's proof. */
static enum status read_registers(struct rtc *rtc, struct civil *shown)
{
    const uint16_t century = rtc->century;
    struct rtc_time_regs regs;
    struct rtc_time_reading reading;
    if (location_is_ram(century) || !rtc->bank1_proved)
        rtc->century = 0;
    const enum status status = rtc_time_snapshot(rtc, &regs);
    if (status == STATUS_OK && rtc_time_decode(rtc, &regs, &reading) == STATUS_OK)
        *shown = reading.time;
    rtc->century = century;
    return status == STATUS_UNREACHABLE ? status : STATUS_OK;
}

enum status time_note_take(struct rtc *rtc, struct driver *driver, struct time_note *note)
{
    *note = (struct time_note){.steady_ns = bus_now_ns(rtc->bus, BUS_STEADY)};
    if (driver && driver->read_time(driver, &note->shown) != STATUS_OK)
        note->shown.year = 0;
    return rtc_has_registers(rtc) ? read_registers(rtc, &note->shown) : STATUS_OK;
}

static struct label shown_label(const struct time_note *note)
{
    return note->shown.year ? civil_label(&note->shown) : label_of("no valid time");
}

struct label time_note_trouble(struct rtc *rtc, struct driver *driver,
                               const struct time_note *before)
{
    struct time_note now;
    if (time_note_take(rtc, driver, &now) != STATUS_OK)
        return label_of("the clock cannot be read: see that 'rtctool time get' is right");
    bool ran_on = !now.shown.year && !before->shown.year;
    if (now.shown.year && before->shown.year) {
        const int64_t ahead_s = civil_to_seconds(&now.shown) - civil_to_seconds(&before->shown);
        const int64_t elapsed_ns = bus_now_ns(rtc->bus, BUS_STEADY) - before->steady_ns;
        ran_on = ahead_s >= 0 && ahead_s <= elapsed_ns / NS_PER_S + 1;
    }
    return ran_on ? label_of("%s", "")
                  : label_of("the clock has gone from %s to %s: 'rtctool time set now' sets it",
                             shown_label(before).text, shown_label(&now).text);
}
