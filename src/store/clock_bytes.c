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
        TRY(nvram_read(rtc, NVRAM_IN_EITHER_BANK, &ram));
    rtc->bios_century = century_find(&ram);
    return STATUS_OK;
}

/* A byte that was named by mistake must not cost a machine its settings. */
static enum status spare_checksums(const struct store *store, const struct plan *plan)
{
    const struct checksum *const schemes[] = {checksum_at(), checksum_ps2()};
    for (size_t i = 0; i < COUNT(schemes) && store->guards_sums; i++)
        if (checksum_holds(schemes[i], &plan->before) &&
            locations_count(&plan->wanted, schemes[i]->at, 2) &&
            !checksum_holds(schemes[i], &plan->after))
            return BAD_INPUT(
                store->rtc->diag,
                "the byte that --century names is part of a valid %s checksum; such a BIOS "
                "keeps its century at 0x%02x. Add --force to overwrite it",
                schemes[i]->name, i ? CENTURY_PS2 : CENTURY_AT);
    return STATUS_OK;
}

enum status clock_bytes_plan_century(struct store *store, int year, struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    TRY(find_bios_century(store, year));
    TRY(rtc_century_bytes(rtc, year, &wanted));
    image_forget(&wanted, REG_CENTURY, 1);
    /* Setting the time clears DV0 anyway, and until then `generic` cannot reach its RAM. */
    if (nvram_is_hidden(rtc) && image_count(&wanted, 0, IMAGE_CMOS_SIZE))
        TRY(rtc_modify(rtc, REG_A, A_DV0, 0));
    TRY(plan_for_clock(store, &wanted, plan));
    return spare_checksums(store, plan);
}

enum status clock_bytes_set_century(struct store *store, int year)
{
    struct plan plan = {0};
    TRY(clock_bytes_plan_century(store, year, &plan));
    TRY(store_begin(store, &plan));
    return store_end(store, &plan, rtc_century_write(store->rtc, year));
}

enum status clock_bytes_spare_century(struct store *store, const struct image *now,
                                      struct image *wanted, struct locations *spared)
{
    struct rtc *rtc = store->rtc;
    const uint16_t places[] = {store->no_century ? 0 : century_find(now), rtc->century_copy,
                               rtc->century};
    for (size_t i = 0; i < COUNT(places); i++) {
        const uint16_t at = places[i];
        struct rtc_time_reading reading;
        if (!location_is_ram(at) || !image_has(wanted, at) || wanted->byte[at] == now->byte[at] ||
            !century_is_plausible(wanted->byte[at]) ||
            checksum_holds(checksum_ps2(), wanted) != checksum_holds(checksum_ps2(), now))
            continue;
        struct rtc_time_regs regs;
        enum status status =
            rtc_has_registers(rtc) ? rtc_time_snapshot(rtc, &regs) : STATUS_NO_TIME;
        if (status == STATUS_UNREACHABLE)
            return status;
        /* A byte that the year is read from always suits it, so there the window decides. */
        if (status != STATUS_OK || rtc_time_decode(rtc, &regs, &reading) != STATUS_OK ||
            now->byte[at] != codec_encode(0, reading.time.year / 100) ||
            (at == rtc->century && reading.time.year > YEAR_LAST_IN_WINDOW))
            continue;
        diag_note(rtc->diag, "byte %02x is the century: it stays %02x, as the clock is in %d", at,
                  now->byte[at], reading.time.year);
        wanted->byte[at] = now->byte[at];
        locations_put(spared, at, true);
        if (at == CENTURY_AT && nvram_century_has_twin(rtc, now)) {
            wanted->byte[CENTURY_PS2] = now->byte[at];
            locations_put(spared, CENTURY_PS2, true);
        }
    }
    return STATUS_OK;
}

void clock_bytes_report_century(const struct store *store, const struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    struct diag *diag = rtc->diag;
    struct rtc_time_reading reading;
    const uint16_t at = store->no_century ? 0 : century_find(&plan->after);
    if (!at || at == century_find(&plan->before) || !rtc_has_registers(rtc))
        return;
    if (rtc_time_read(rtc, &reading) == STATUS_OK &&
        plan->after.byte[at] != codec_encode(0, reading.time.year / 100))
        diag_warn(diag,
                  "the century at %02x is %02x, but the clock is in %d: 'rtctool time set now' "
                  "brings the two into step",
                  at, plan->after.byte[at], reading.time.year);
}

/* An emulator's live century shows at both 32h and 37h, and a pattern in either moves the date. */
bool clock_bytes_may_own(const struct rtc *rtc, const struct image *ram, size_t at)
{
    const bool twins =
        nvram_century_has_twin(rtc, ram) || (century_is_plausible(ram->byte[CENTURY_AT]) &&
                                             ram->byte[CENTURY_AT] == ram->byte[CENTURY_PS2]);
    return nvram_is_live(rtc, ram, at) || (twins && (at == CENTURY_AT || at == CENTURY_PS2));
}

enum status clock_bytes_configure(struct store *store, const struct config_change *change)
{
    struct rtc *rtc = store->rtc;
    struct image wanted = {0};
    struct plan plan = {0};
    uint8_t b;
    TRY(rtc_read(rtc, REG_B, &b));
    TRY(convert_ram_bytes(rtc, config_new_b(change, b), &wanted));
    TRY(plan_for_clock(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    return store_end(store, &plan, config_apply(rtc, change));
}

enum status clock_bytes_set_alarm(struct store *store, const struct alarm *alarm)
{
    struct image wanted = {0};
    struct plan plan = {0};
    TRY(alarm_ram_bytes(store->rtc, alarm, &wanted));
    TRY(plan_for_clock(store, &wanted, &plan));
    TRY(store_begin(store, &plan));
    enum status status = store_end(store, &plan, alarm_disarm(store->rtc));
    if (status == STATUS_OK)
        status = alarm_arm(store->rtc, alarm);
    if (status != STATUS_OK)
        diag_aftermath(store->rtc->diag, ". The alarm may be left off: set it again");
    return status;
}
