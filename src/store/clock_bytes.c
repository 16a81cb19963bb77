#include "store/clock_bytes.h"

#include "chip/codec.h"
#include "chip/convert.h"
#include "chip/rtc_time.h"

/*
 * Plans a write only if a byte differs. Setting the clock seldom changes RAM, so this saves reading
 * it all.
 */
static enum status plan_unless_there(struct store *store, const struct image *wanted,
                                     struct plan *plan)
{
    FOR_EACH_LOCATION (at, &wanted->known) {
        uint8_t value;
        TRY(rtc_read(store->rtc, (uint16_t)at, &value));
        if (value != wanted->byte[at])
            return store_plan(store, wanted, store->sums, plan);
    }
    return STATUS_OK;
}

/*
 * Only the board knows where the BIOS keeps its century. Make it if 32h or 37h holds another
 * century than the year's.
 */
static enum status make_board_if_stale(struct store *store, int year)
{
    static const uint16_t places[] = {CENTURY_AT, CENTURY_PS2};
    struct image ram;
    for (size_t i = 0; i < COUNT(places); i++) {
        uint8_t byte = 0;
        if (bus_knows(store->rtc->bus, places[i]))
            TRY(rtc_read(store->rtc, places[i], &byte));
        if (century_is_plausible(byte) && byte != codec_encode(0, year / 100))
            return store_read_visible_settings(store, &ram);
    }
    return STATUS_OK;
}

/* A byte that was named by mistake must not cost a machine its settings. */
static enum status refuse_to_break_ibms_sum(struct diag *diag, const struct plan *plan)
{
    const struct checksum *scheme = checksum_of_model(plan->board->model);
    if (!checksum_holds(scheme, &plan->before) || checksum_holds(scheme, &plan->after))
        return STATUS_OK;
    FOR_EACH_LOCATION (at, &plan->wanted)
        if (checksum_is_stored_at(scheme, at) &&
            board_byte_at(plan->board, at).basis == BASIS_GIVEN)
            return BAD_INPUT(
                diag,
                "the byte that --century names is part of a valid %s checksum; such a BIOS "
                "keeps its century at 0x%02x. Add --force to overwrite it",
                scheme->name, ibm_century_place(scheme->model));
    return STATUS_OK;
}

enum status clock_bytes_plan_century(struct store *store, int year, struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    TRY(make_board_if_stale(store, year));
    TRY(rtc_century_bytes(rtc, year, &wanted));
    image_forget(&wanted, REG_CENTURY, 1);
    /*
     * On `generic`, the RAM cannot be read while DV0 is set. Setting the time would clear it
     * anyway.
     */
    if (nvram_is_hidden(rtc) && image_count(&wanted, 0, IMAGE_CMOS_SIZE))
        TRY(rtc_modify(rtc, REG_A, A_DV0, 0));
    TRY(plan_unless_there(store, &wanted, plan));
    return plan->count && !store->force ? refuse_to_break_ibms_sum(rtc->diag, plan) : STATUS_OK;
}

enum status clock_bytes_set_century(struct store *store, int year)
{
    struct plan plan = {0};
    TRY(clock_bytes_plan_century(store, year, &plan));
    TRY(store_begin(store, &plan));
    return store_end(store, &plan, rtc_century_write(store->rtc, year));
}

enum status clock_bytes_configure(struct store *store, const struct config_change *change)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    struct plan plan = {0};
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    TRY(convert_ram_bytes(rtc, config_new_b(change, b), &wanted));
    TRY(plan_unless_there(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    return store_end(store, &plan, config_apply(rtc, change));
}

enum status clock_bytes_set_alarm(struct store *store, const struct alarm *alarm)
{
    struct image wanted = {0};
    struct plan plan = {0};
    TRY(alarm_ram_bytes(store->rtc, alarm, &wanted));
    TRY(plan_unless_there(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    enum status status = store_end(store, &plan, alarm_disarm(store->rtc));
    if (status == STATUS_OK)
        status = alarm_arm(store->rtc, alarm);
    if (status != STATUS_OK)
        diag_aftermath(store->rtc->diag, ". The alarm may be left off: set it again");
    return status;
}
