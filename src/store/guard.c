#include "store/guard.h"

enum { MOST_ROUNDS = 6 };

/* A and B come first: the others are only meaningful in the right mode. */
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

enum status guard_take(struct rtc *rtc, struct guard *guard)
{
    struct clock_reading reading;
    *guard = (struct guard){.taken = rtc->bus->traits.contended};
    if (!guard->taken)
        return STATUS_OK;
    for (size_t i = 0; i < COUNT(guarded); i++)
        TRY(rtc_read(rtc, guarded[i].location, &guard->reg[guarded[i].location]));
    guard->timed = clock_read(rtc, &reading) == STATUS_OK;
    guard->steady_ns = bus_now_ns(rtc->bus, BUS_STEADY);
    if (guard->timed)
        guard->time = reading.time;
    return rtc_read(rtc, REG_WEEKDAY, &guard->reg[REG_WEEKDAY]);
}

static enum status mend_time(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    struct clock_reading reading;
    const bool readable = clock_read(rtc, &reading) == STATUS_OK;
    const int64_t passed_ns = bus_now_ns(rtc->bus, BUS_STEADY) - guard->steady_ns;
    const int64_t earliest_s = civil_to_seconds(&guard->time) + passed_ns / NS_PER_S;
    const int64_t ahead_s = readable ? civil_to_seconds(&reading.time) - earliest_s : -1;
    if (ahead_s == 0 || ahead_s == 1)
        return reading.time.day == guard->time.day
                   ? rtc_modify(rtc, REG_WEEKDAY, 0xff, guard->reg[REG_WEEKDAY])
                   : STATUS_OK;
    const struct civil time = civil_from_seconds(earliest_s);
    label_list(mended, "the time, to within a second");
    return clock_write(rtc, &time, 0);
}

static enum status mend_once(struct rtc *rtc, const struct guard *guard, struct label *mended)
{
    for (size_t i = 0; i < COUNT(guarded); i++) {
        const uint8_t location = guarded[i].location;
        uint8_t now;
        TRY(rtc_read(rtc, location, &now));
        if (((now ^ guard->reg[location]) & guarded[i].mask) == 0)
            continue;
        TRY(rtc_modify(rtc, location, guarded[i].mask, guard->reg[location]));
        label_list(mended, label_of("register %02x", location).text);
    }
    /* A stray in A can also have moved the bank. */
    uint8_t a;
    TRY(rtc_read(rtc, REG_A, &a));
    rtc->dv0 = a & A_DV0;
    TRY(rtc_rest(rtc));
    return guard->timed ? mend_time(rtc, guard, mended) : STATUS_OK;
}

enum status guard_mend(struct rtc *rtc, const struct guard *guard)
{
    struct label mended = {""};
    if (!guard->taken || !rtc->strays)
        return STATUS_OK;
    /* The mending can go astray too. Strays that are left over, the caller reports. */
    for (int round = 0; round < MOST_ROUNDS && rtc->strays; round++) {
        rtc->strays = 0;
        TRY(mend_once(rtc, guard, &mended));
    }
    diag_warn(rtc->diag,
              "a write went astray, as something else was using the chip, and was repeated. Put "
              "right afterwards: %s",
              mended.text[0]
                  ? mended.text
                  : "nothing was found changed, though the time may have moved by a second");
    return STATUS_OK;
}
