#include "store/clockram.h"

#include "chip/clock.h"
#include "chip/convert.h"

enum status clockram_plan_century(struct store *store, int year, struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    uint8_t b = 0; /* the kernel's driver writes BCD */
    uint8_t old;
    plan->count = 0;
    if (!location_is_ram(rtc->century) || !bus_knows(rtc->bus, rtc->century))
        return STATUS_OK;
    /* Setting the time clears DV0 anyway, and until then `generic` cannot reach its RAM. */
    if (rtc->part == part_generic() && rtc->dv0)
        TRY(rtc_modify(rtc, REG_A, A_DV0, 0));
    if (rtc_has_registers(rtc))
        TRY(rtc_read(rtc, REG_B, &b));
    TRY(rtc_read(rtc, rtc->century, &old));
    if (clock_century_byte(rtc, b, old, year) == old)
        return STATUS_OK;
    struct image wanted = {0};
    image_set(&wanted, rtc->century, clock_century_byte(rtc, b, old, year));
    return store_plan(store, &wanted, plan);
}

enum status clockram_configure(struct store *store, const struct config_change *change)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    struct plan plan;
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    TRY(convert_ram_bytes(rtc, config_new_b(change, b), &wanted));
    TRY(store_plan_if_needed(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    const enum status status = config_apply(rtc, change);
    return status == STATUS_OK ? store_commit(store, &plan) : store_abandon(store, &plan, status);
}

enum status clockram_set_alarm(struct store *store, const struct alarm *alarm)
{
    struct image wanted = {0};
    struct plan plan;
    TRY(alarm_ram_bytes(store->rtc, alarm, &wanted));
    TRY(store_plan_if_needed(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    enum status status = alarm_disarm(store->rtc);
    status = status == STATUS_OK ? store_commit(store, &plan) : store_abandon(store, &plan, status);
    if (status == STATUS_OK)
        status = alarm_arm(store->rtc, alarm);
    if (status != STATUS_OK)
        diag_append(store->rtc->diag, ". The alarm may be left off: set it again");
    return status;
}
