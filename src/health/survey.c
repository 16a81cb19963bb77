#include "health/survey.h"

#include <string.h>

#include "chip/bank.h"

static enum status survey_registers(struct rtc *rtc, struct survey *survey)
{
    survey->has_bank1 = part_has(rtc->part, PART_BANK1) && bus_knows(rtc->bus, REG_4B);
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
    /* MAME signs the serial number. On a plain chip, a valid time beside A and D at 0 gives it
     * away. */
    survey->from_mame =
        rtc->bus->traits.frozen &&
        (survey->has_bank1 ? memcmp(survey->serial.bytes + 1, "MAME", 4) == 0
                           : survey->time_status == STATUS_OK && !survey->a && !survey->d);
    const enum status status = alarm_read(rtc, &survey->alarm);
    survey->has_alarm = status == STATUS_OK;
    return status == STATUS_UNREACHABLE ? status : STATUS_OK;
}

static enum status read_time(struct clock *clock, struct survey *survey)
{
    struct rtc *rtc = clock->store->rtc;
    struct rtc_time_regs regs;
    if (clock->kernel)
        return clock_read_kernel(clock, &survey->reading.time);
    survey->clock_absent = !rtc_has_registers(rtc);
    TRY(rtc_time_snapshot(rtc, &regs));
    const enum status status = rtc_time_decode(rtc, &regs, &survey->reading);
    survey->clock_absent = status != STATUS_OK && rtc->bus->traits.frozen && !regs.reg[REG_A] &&
                           !regs.reg[REG_B] && !regs.reg[REG_MONTH];
    return status;
}

static enum status survey_time(struct clock *clock, struct survey *survey)
{
    struct bus *bus = clock->store->rtc->bus;
    survey->time_status = read_time(clock, survey);
    if (survey->time_status == STATUS_UNREACHABLE && !bus->traits.frozen)
        return STATUS_UNREACHABLE;
    if (survey->time_status != STATUS_OK) {
        survey->time_problem = label_of("%.250s", bus->diag->message);
        return STATUS_OK;
    }
    survey->unix_s = clock_to_unix(clock, &survey->reading.time);
    survey->has_offset = !bus->traits.frozen;
    survey->offset_s = survey->unix_s - floor_div(bus_now_ns(bus, BUS_WALL), NS_PER_S);
    return STATUS_OK;
}

static enum status survey_ram(struct store *store, struct survey *survey)
{
    struct rtc *rtc = store->rtc;
    /* With DV0 left set, `generic` can only vouch for the bytes that both banks share. */
    if (rtc->part == part_generic() && rtc->dv0)
        TRY(nvram_read(rtc, (struct nvram_range){IMAGE_RAM, IMAGE_WINDOW - IMAGE_RAM},
                       &survey->ram));
    else
        TRY(store_read_settings(store, false, &survey->ram));
    survey->has_ram = image_count(&survey->ram, 0, IMAGE_CMOS_SIZE) > 0;
    return STATUS_OK;
}

enum status survey_take(struct clock *clock, bool watch_tick, struct survey *survey)
{
    struct rtc *rtc = clock->store->rtc;
    *survey = (struct survey){0};
    TRY(survey_time(clock, survey));
    survey->has_registers = rtc_has_registers(rtc) && !survey->clock_absent;
    if (survey->has_registers)
        TRY(survey_registers(rtc, survey));
    TRY(survey_ram(clock->store, survey));

    if (watch_tick && survey->time_status == STATUS_OK &&
        survey->oscillator == OSCILLATOR_RUNNING && !(survey->b & B_SET) &&
        !rtc->bus->traits.frozen) {
        struct clock_sample sample;
        survey->tick_watched = true;
        const enum status status = clock_sample(clock, 0, &sample);
        if (status != STATUS_NO_TIME && status != STATUS_MISBEHAVED)
            return status;
        survey->tick_problem = label_of("%.250s", rtc->diag->message);
    }
    return STATUS_OK;
}
