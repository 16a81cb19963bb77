#include "health/survey.h"

#include "clock/align.h"

static enum status survey_registers(struct clock *clock, struct survey *survey)
{
    struct rtc *rtc = clock->rtc;
    survey->has_bank1 = rtc_has_bank1(rtc);
    if (survey->has_bank1) {
        TRY(power_read(rtc, &survey->power));
        TRY(power_find_obstacle(rtc, &survey->power, &survey->obstacle));
        TRY(serial_read(rtc, &survey->serial));
    }
    TRY(bank_restore(rtc));
    TRY(rtc_read(rtc, REG_A, &survey->a));
    TRY(rtc_read(rtc, REG_B, &survey->b));
    survey->has_battery_bit = bus_knows(rtc->bus, REG_D);
    if (survey->has_battery_bit)
        TRY(rtc_read(rtc, REG_D, &survey->d));
    TRY(rtc_oscillator(rtc, survey->a, &survey->oscillator));
    /* MAME puts its name in the serial number, and saves a plain chip with A and D at 0. */
    survey->from_mame =
        !clock_ticks(clock) &&
        (survey->has_bank1 ? memcmp(survey->serial.bytes + 1, "MAME", 4) == 0
                           : survey->time_status == STATUS_OK && !survey->a && !survey->d);
    const enum status status = alarm_read(rtc, &survey->alarm);
    survey->has_alarm = status == STATUS_OK;
    return status == STATUS_UNREACHABLE ? status : STATUS_OK;
}

static enum status survey_time(struct clock *clock, struct survey *survey)
{
    struct bus *bus = clock->rtc->bus;
    survey->time_status = clock->ops.read(clock, true, &survey->reading);
    if (survey->time_status == STATUS_UNREACHABLE && clock_ticks(clock))
        return STATUS_UNREACHABLE;
    if (survey->time_status != STATUS_OK) {
        survey->time_problem = label_of("%.250s", bus->diag->message);
        return STATUS_OK;
    }
    survey->unix_s = clock_time_showing(clock, &survey->reading.time).unix_s;
    survey->has_offset = clock_ticks(clock) && !clock->stands_alone;
    survey->offset_s = survey->unix_s - floor_div(bus_now_ns(bus, BUS_WALL), NS_PER_S);
    return STATUS_OK;
}

static enum status survey_ram(struct store *store, struct survey *survey)
{
    TRY(store_read_visible_settings(store, &survey->ram));
    survey->has_ram = image_count(&survey->ram, 0, IMAGE_CMOS_SIZE) > 0;
    return STATUS_OK;
}

enum status survey_take(struct clock *clock, bool watch_tick, struct survey *survey)
{
    struct rtc *rtc = clock->store->rtc;
    *survey = (struct survey){0};
    TRY(survey_time(clock, survey));
    survey->has_registers = rtc_has_registers(rtc) && !survey->reading.absent;
    if (survey->has_registers)
        TRY(survey_registers(clock, survey));
    TRY(survey_ram(clock->store, survey));

    if (watch_tick && survey->time_status == STATUS_OK &&
        survey->oscillator == OSCILLATOR_RUNNING && !(survey->b & B_SET) && clock_ticks(clock)) {
        struct clock_sample sample;
        survey->tick_watched = true;
        const enum status status = clock_sample(clock, 0, &sample);
        if (status == STATUS_OK) {
            survey->tick_offset_ns = align_offset_ns(&sample);
            survey->tick_uncertainty_ns = sample.tick.uncertainty_ns;
        }
        if (status != STATUS_NO_TIME && status != STATUS_MISBEHAVED)
            return status;
        survey->tick_problem = label_of("%.250s", rtc->diag->message);
    }
    return STATUS_OK;
}
