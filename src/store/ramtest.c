#include "store/ramtest.h"

#include "os/process.h"

/*
 * The first two passes try each bit as 0 and as 1. The others give any two addresses different
 * values.
 */
enum { BIT_PASSES = 2, PASSES = 6 };

static uint8_t pattern(int pass, size_t location)
{
    const uint8_t value = (uint8_t)(pass < BIT_PASSES ? 0x55 : pass < 4 ? location : location >> 8);
    return pass % 2 ? (uint8_t)~value : value;
}

static enum status run_pass(struct rtc *rtc, int pass, const struct locations *tested,
                            struct image *faults)
{
    SCOPED(image) bytes = {0};
    TRY(image_add_ext(rtc->diag, &bytes, faults->ext_size));
    FOR_EACH_LOCATION (at, tested)
        image_set(&bytes, at, pattern(pass, at));
    TRY(nvram_write_marked(rtc, tested, &bytes));
    TRY(nvram_read_marked(rtc, tested, &bytes));
    FOR_EACH_LOCATION (at, tested) {
        const uint8_t wrong = pattern(pass, at) ^ image_get(&bytes, at);
        if (wrong)
            image_set(faults, at, image_get(faults, at) | (pass < BIT_PASSES ? wrong : 0));
    }
    return STATUS_OK;
}

static enum status run_passes(struct rtc *rtc, const struct locations *tested, struct image *faults)
{
    for (int pass = 0; pass < PASSES; pass++) {
        diag_progress(rtc->diag, "testing", (size_t)pass, PASSES);
        TRY(interrupt_check(rtc->diag));
        TRY(run_pass(rtc, pass, tested, faults));
    }
    diag_progress(rtc->diag, "testing", PASSES, PASSES);
    return STATUS_OK;
}

enum status ramtest_run(struct store *store, struct nvram_range range, size_t *tested_count,
                        struct image *faults)
{
    struct rtc *rtc = store->rtc;
    SCOPED(image) contents = {0};
    struct locations tested = {0};
    TRY(store_read_settings(store, false, &contents));
    TRY(nvram_read(rtc, range, &contents));
    for (size_t at = range.first; at < range.first + range.count; at++)
        locations_put(&tested, at,
                      image_has(&contents, at) && !board_byte_at(&store->board, at).is_live);
    *tested_count = locations_count(&tested, range.first, range.count);
    if (rtc->bus->traits.dry_run)
        return STATUS_OK;

    TRY(image_add_ext(rtc->diag, faults, contents.ext_size));
    TRY(store_protect(store, &contents, NULL, &tested, false));
    const enum status status = run_passes(rtc, &tested, faults);
    const enum status restored = store_settle(store, &contents, &tested);
    if (restored != STATUS_OK) {
        diag_aftermath(rtc->diag, ". Test patterns may be left in RAM; %s",
                       store->undo.number ? "'rtctool undo' will put the contents back"
                       : store->no_undo   ? STORE_NOTHING_KEPT
                                          : "the commands above put the contents back");
        return restored;
    }
    undo_discard(rtc->diag, store->journal, store->undo);
    if (status != STATUS_OK) {
        store_explain_return(store, "The contents were put back");
        return status;
    }
    const struct label trouble = time_note_trouble(rtc, store->driver, &store->time_before);
    if (trouble.text[0])
        diag_warn(rtc->diag, "%s", trouble.text);
    return STATUS_OK;
}
