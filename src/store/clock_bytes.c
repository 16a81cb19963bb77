#include "store/clock_bytes.h"

#include "chip/codec.h"
#include "chip/convert.h"
#include "chip/rtc_time.h"
#include "cmos/century.h"

/* The checksums are read only if 32h or 37h holds the wrong century. */
static enum status find_bios_century(struct store *store, int year)
{
    static const uint16_t places[] = {CENTURY_AT, CENTURY_PS2};
    struct rtc *rtc = store->rtc;
    struct image ram = {0};
    bool stale = false;
    for (size_t i = 0; i < COUNT(places) && !store->no_century; i++) {
        uint8_t byte = 0;
        if (bus_knows(rtc->bus, places[i]))
            TRY(rtc_read(rtc, places[i], &byte));
        stale = stale || (century_is_plausible(byte) && byte != codec_encode(0, year / 100));
    }
    if (stale)
        TRY(nvram_read(rtc, (struct nvram_range){IMAGE_RAM, IMAGE_WINDOW - IMAGE_RAM}, &ram));
    rtc->bios_century = century_find(&ram);
    return STATUS_OK;
}

enum status clock_bytes_plan_century(struct store *store, int year, struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    TRY(find_bios_century(store, year));
    TRY(rtc_century_bytes(rtc, year, &wanted));
    wanted.known[REG_CENTURY] = false;
    /* Setting the time clears DV0 anyway, and until then `generic` cannot reach its RAM. */
    if (rtc->part == part_generic() && rtc->dv0 && image_count(&wanted, 0, IMAGE_CMOS_SIZE))
        TRY(rtc_modify(rtc, REG_A, A_DV0, 0));
    return store_plan_for_clock(store, &wanted, plan);
}

enum status clock_bytes_set_century(struct store *store, int year)
{
    struct plan plan;
    TRY(clock_bytes_plan_century(store, year, &plan));
    TRY(store_begin(store, &plan));
    const enum status status = rtc_century_write(store->rtc, year);
    return status == STATUS_OK ? store_commit(store, &plan) : store_abandon(store, &plan, status);
}

enum status clock_bytes_spare_century(struct store *store, const struct image *now,
                                      struct image *wanted, bool spared[IMAGE_SIZE])
{
    struct rtc *rtc = store->rtc;
    const uint16_t places[] = {store->no_century ? 0 : century_find(now), rtc->century_copy,
                               rtc->century};
    for (size_t i = 0; i < COUNT(places); i++) {
        const uint16_t at = places[i];
        struct rtc_time_reading reading;
        if (!location_is_ram(at) || !wanted->known[at] || wanted->byte[at] == now->byte[at] ||
            !century_is_plausible(wanted->byte[at]) ||
            checksum_holds(checksum_ps2(), wanted) != checksum_holds(checksum_ps2(), now))
            continue;
        /* A byte that the year is read from always suits it, so there the window decides. */
        const enum status status =
            rtc_has_registers(rtc) ? rtc_time_read(rtc, &reading) : STATUS_NO_TIME;
        if (status == STATUS_UNREACHABLE)
            return status;
        if (status != STATUS_OK || now->byte[at] != codec_encode(0, reading.time.year / 100) ||
            (at == rtc->century && reading.time.year > YEAR_LAST_IN_WINDOW))
            continue;
        diag_note(rtc->diag, "byte %02x is the century: it stays %02x, as the clock is in %d", at,
                  now->byte[at], reading.time.year);
        wanted->byte[at] = now->byte[at];
        spared[at] = true;
        if (at == CENTURY_AT && nvram_century_has_twin(rtc, now)) {
            wanted->byte[CENTURY_PS2] = now->byte[at];
            spared[CENTURY_PS2] = true;
        }
    }
    return STATUS_OK;
}

enum status clock_bytes_configure(struct store *store, const struct config_change *change)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    struct plan plan;
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    TRY(convert_ram_bytes(rtc, config_new_b(change, b), &wanted));
    TRY(store_plan_for_clock(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    const enum status status = config_apply(rtc, change);
    return status == STATUS_OK ? store_commit(store, &plan) : store_abandon(store, &plan, status);
}

enum status clock_bytes_set_alarm(struct store *store, const struct alarm *alarm)
{
    struct image wanted = {0};
    struct plan plan;
    TRY(alarm_ram_bytes(store->rtc, alarm, &wanted));
    TRY(store_plan_for_clock(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    enum status status = alarm_disarm(store->rtc);
    status = status == STATUS_OK ? store_commit(store, &plan) : store_abandon(store, &plan, status);
    if (status == STATUS_OK)
        status = alarm_arm(store->rtc, alarm);
    if (status != STATUS_OK)
        diag_aftermath(store->rtc->diag, ". The alarm may be left off: set it again");
    return status;
}
