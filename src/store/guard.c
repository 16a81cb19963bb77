#include "store/guard.h"

#include "chip/bank.h"

enum { MOST_ROUNDS = 6 };

/* B and A come first: the others are only meaningful in the right mode. */
static const struct {
    uint8_t location, mask;
} guarded[] = {
    {REG_B, 0xff},
    {REG_A, (uint8_t) ~(A_UIP | A_DV0)},
    {REG_SECONDS_ALARM, 0xff},
    {REG_MINUTES_ALARM, 0xff},
    {REG_HOURS_ALARM, 0xff},
    {REG_D, D_DAY_ALARM},
};

/* The time is kept without its century, as reading bank 1's would take a write. */
static bool read_time(struct rtc *rtc, struct civil *time)
{
    struct clock_reading reading = {0};
    const uint16_t century = rtc->century;
    rtc->century = 0;
    const bool valid = clock_read(rtc, &reading) == STATUS_OK;
    rtc->century = century;
    *time = reading.time;
    return valid;
}

static enum status write_time(struct rtc *rtc, const struct civil *time)
{
    const uint16_t century = rtc->century;
    rtc->century = 0;
    const enum status status = clock_write(rtc, time, 0);
    rtc->century = century;
    return status;
}

enum status guard_take(struct rtc *rtc, struct guard *guard)
{
    *guard = (struct guard){.earlier_strays = rtc->strays};
    if (!rtc->bus->traits.contended)
        return STATUS_OK;
    for (size_t i = 0; i < COUNT(guarded); i++)
        TRY(rtc_read(rtc, guarded[i].location, &guard->reg[guarded[i].location]));
    if (location_is_ram(rtc->century))
        TRY(rtc_read(rtc, rtc->century, &guard->century));
    TRY(rtc_read(rtc, REG_WEEKDAY, &guard->reg[REG_WEEKDAY]));
    guard->timed = read_time(rtc, &guard->time);
    guard->steady_ns = bus_now_ns(rtc->bus, BUS_STEADY);
    guard->taken = true;
    return STATUS_OK;
}

static enum status mend_byte(struct rtc *rtc, uint16_t location, uint8_t mask, uint8_t value, struct label *mended)
{
    uint8_t now;
    TRY(rtc_read(rtc, location, &now));
    if (((now ^ value) & mask) == 0)
        return STATUS_OK;
    label_list(mended, label_of("register %02x", location).text);
    return rtc_modify(rtc, location, mask, value);
}

static enum status mend_time(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    struct civil time;
    const bool valid = read_time(rtc, &time);
    const int64_t passed_ns = bus_now_ns(rtc->bus, BUS_STEADY) - guard->steady_ns;
    const int64_t earliest_s = civil_to_seconds(&guard->time) + passed_ns / NS_PER_S;
    const int64_t ahead_s = valid ? civil_to_seconds(&time) - earliest_s : -1;
    if (ahead_s != 0 && ahead_s != 1) {
        time = civil_from_seconds(earliest_s);
        label_list(mended, "the time, to within a second");
        TRY(write_time(rtc, &time));
    }
    if (time.day != guard->time.day)
        return STATUS_OK;
    return rtc_modify(rtc, REG_WEEKDAY, 0xff, guard->reg[REG_WEEKDAY]);
}

static enum status mend_once(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    for (size_t i = 0; i < COUNT(guarded); i++)
        TRY(mend_byte(rtc, guarded[i].location, guarded[i].mask, guard->reg[guarded[i].location], mended));
    TRY(bank_recheck(rtc));
    if (location_is_ram(rtc->century))
        TRY(mend_byte(rtc, rtc->century, 0xff, guard->century, mended));
    return guard->timed ? mend_time(rtc, guard, mended) : STATUS_OK;
}

enum status guard_mend(struct rtc *rtc, const struct guard *guard)
{
    struct label mended = {""};
    if (!guard->taken || rtc->strays == guard->earlier_strays)
        return STATUS_OK;
    /* The mending can go astray too. Strays that are left over, the caller reports. */
    for (int round = 0; round < MOST_ROUNDS && rtc->strays != guard->earlier_strays; round++) {
        rtc->strays = guard->earlier_strays;
        TRY(mend_once(rtc, guard, &mended));
    }
    diag_warn(rtc->diag,
              "a write went astray, as something else was using the chip, and was repeated. Put "
              "right afterwards: %s",
              mended.text[0] ? mended.text : "nothing was found changed, though the time may have moved by a second");
    return STATUS_OK;
}
