#include "store/rewind.h"

#include "base/interrupt.h"
#include "cmos/century.h"
#include "store/clock_bytes.h"

enum {
    FIRST_SETTING = 0x10,   /* the BIOS rewrites 0Eh and 0Fh at each boot */
    MOST_OTHER_CHANGES = 3, /* one setting, and its checksum */
};

static bool belongs_to_clock(const struct rtc *rtc, const struct image *now, size_t at)
{
    const size_t century = century_find(now);
    return nvram_is_live(rtc, now, at) || at == century ||
           (century && at == CENTURY_PS2 && nvram_century_has_twin(rtc, now));
}

/* The bytes that the write did not touch tell whether this is still the same machine. */
static enum status check_machine(struct rtc *rtc, const struct undo_record *record,
                                 const struct image *now)
{
    bool different[IMAGE_SIZE] = {0};
    size_t count = 0;
    for (size_t at = FIRST_SETTING; at < IMAGE_UPPER; at++) {
        different[at] = record->rest.known[at] && now->known[at] &&
                        record->rest.byte[at] != now->byte[at] && !belongs_to_clock(rtc, now, at);
        count += different[at];
    }
    if (count > MOST_OTHER_CHANGES)
        return FAIL(
            rtc->diag, STATUS_USAGE,
            "this looks like another machine's RAM: %zu bytes that the write did not touch have "
            "changed since (%s). Add --force to put the old bytes back anyway",
            count, locations_label(different).text);
    if (count)
        diag_warn(rtc->diag,
                  "something else has changed %s since that write, which is left as it is",
                  locations_label(different).text);
    return STATUS_OK;
}

static enum status check_bytes(struct rtc *rtc, const struct undo_record *record,
                               const struct image *now)
{
    bool moved[IMAGE_SIZE];
    for (size_t at = 0; at < IMAGE_SIZE; at++)
        moved[at] = record->after.known[at] && now->byte[at] != record->after.byte[at] &&
                    now->byte[at] != record->before.byte[at] && !belongs_to_clock(rtc, now, at);
    if (!locations_label(moved).text[0])
        return STATUS_OK;
    return FAIL(rtc->diag, STATUS_USAGE,
                "something else has changed %s since that write; add --force to put the old "
                "bytes back anyway",
                locations_label(moved).text);
}

enum status rewind_plan(struct store *store, bool force, struct plan *plan)
{
    struct undo_record record;
    TRY(undo_load_latest(&store->undo, &record));
    store->keep_checksums = false; /* the record has the sums as they were */
    TRY(store_plan(store, &record.before, plan));
    if (!force && !record.pending)
        TRY(check_bytes(store->rtc, &record, &plan->before));
    if (!force) {
        bool spared[IMAGE_SIZE] = {0};
        struct image wanted = plan->after;
        TRY(check_machine(store->rtc, &record, &plan->before));
        TRY(clock_bytes_spare_century(store, &plan->before, &wanted, spared));
        checksum_keep(&store->checksums, &plan->after, &wanted, spared);
        for (size_t at = 0; at < IMAGE_CMOS_SIZE; at++)
            wanted.known[at] = record.before.known[at] || wanted.byte[at] != plan->before.byte[at];
        TRY(store_plan(store, &wanted, plan));
    }
    plan->record = record;
    return STATUS_OK;
}

/* The record stays, as pending, until its bytes are back: an undo that dies can be run again. */
enum status rewind_apply(struct store *store, struct plan *plan)
{
    if (store->rtc->bus->traits.dry_run)
        return STATUS_OK;
    TRY(interrupt_check(store->rtc->diag));
    undo_mark(&store->undo, &plan->record, true);
    const enum status status = store_write_plan(store, plan);
    if (status != STATUS_OK) {
        store_explain_leftovers(store, plan, plan->changed);
        return status;
    }
    undo_discard(&store->undo, &plan->record);
    if (plan->changed[store->rtc->century])
        diag_warn(store->rtc->diag, "this put back the century byte, but not the time: see that "
                                    "'rtctool time get' is right");
    store_report_checksums(store, plan);
    return STATUS_OK;
}
