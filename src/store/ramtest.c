#include "store/ramtest.h"

#include "base/interrupt.h"
#include "cmos/century.h"

/* The first two try each bit both ways. The rest give any two addresses different values. */
enum { BIT_PASSES = 2, PASSES = 6 };

static uint8_t pattern(int pass, size_t location)
{
    const uint8_t value = (uint8_t)(pass < BIT_PASSES ? 0x55 : pass < 4 ? location : location >> 8);
    return pass % 2 ? (uint8_t)~value : value;
}

static enum status run_pass(struct rtc *rtc, int pass, const bool tested[IMAGE_SIZE],
                            struct ramtest *result)
{
    struct image written = {0};
    struct image seen = {0};
    for (size_t at = 0; at < IMAGE_SIZE; at++)
        written.byte[at] = pattern(pass, at);

    TRY(nvram_write_marked(rtc, tested, &written));
    TRY(nvram_read_marked(rtc, tested, &seen));
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        const uint8_t wrong = tested[at] ? written.byte[at] ^ seen.byte[at] : 0;
        result->faulty_count += wrong && !result->faulty[at];
        result->faulty[at] = result->faulty[at] || wrong;
        result->stuck[at] |= pass < BIT_PASSES ? wrong : 0;
    }
    return STATUS_OK;
}

static enum status run_passes(struct rtc *rtc, const bool tested[IMAGE_SIZE],
                              struct ramtest *result)
{
    for (int pass = 0; pass < PASSES; pass++) {
        diag_progress(rtc->diag, "testing", (size_t)pass, PASSES);
        TRY(interrupt_check(rtc->diag));
        TRY(run_pass(rtc, pass, tested, result));
    }
    diag_progress(rtc->diag, "testing", PASSES, PASSES);
    return STATUS_OK;
}

/* Even a century that nobody has named may be live, and patterns in it would move the date. */
static bool may_be_live(const struct rtc *rtc, const struct image *ram, size_t at)
{
    const bool twins =
        nvram_century_has_twin(rtc, ram) || (century_is_plausible(ram->byte[CENTURY_AT]) &&
                                             ram->byte[CENTURY_AT] == ram->byte[CENTURY_PS2]);
    return nvram_is_live(rtc, ram, at) || (twins && (at == CENTURY_AT || at == CENTURY_PS2));
}

enum status ramtest_run(struct store *store, struct nvram_range range, struct ramtest *result)
{
    struct rtc *rtc = store->rtc;
    struct image contents;
    struct undo_record record = {0};
    bool tested[IMAGE_SIZE] = {0};
    *result = (struct ramtest){0};
    TRY(store_read_settings(store, false, &contents));
    TRY(nvram_read(rtc, range, &contents));
    for (size_t at = range.first; at < range.first + range.count; at++) {
        tested[at] = contents.known[at] && !may_be_live(rtc, &contents, at);
        result->tested += tested[at];
        if (tested[at])
            image_set(&record.before, at, contents.byte[at]);
    }
    if (rtc->bus->traits.dry_run)
        return STATUS_OK;

    TRY(bank_restore(rtc));
    store_protect(store, &record);
    const enum status status = run_passes(rtc, tested, result);
    const enum status restored = store_settle(store, &contents, tested);
    if (restored != STATUS_OK) {
        diag_aftermath(rtc->diag, ". Test patterns may be left in RAM; %s put the contents back",
                       record.number ? "'rtctool undo' will" : "the commands above");
        return restored;
    }
    undo_discard(&store->undo, &record);
    if (status != STATUS_OK)
        diag_aftermath(rtc->diag, ". The contents were put back");
    return status;
}
