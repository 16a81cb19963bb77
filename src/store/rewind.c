#include "store/rewind.h"

#include "cmos/century.h"
#include "os/process.h"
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
    struct locations different = {0};
    for (size_t at = FIRST_SETTING; at < IMAGE_UPPER; at++)
        locations_put(&different, at,
                      image_has(&record->rest, at) && image_has(now, at) &&
                          record->rest.byte[at] != now->byte[at] &&
                          !belongs_to_clock(rtc, now, at));
    const size_t count = locations_count(&different, 0, IMAGE_UPPER);
    if (count > MOST_OTHER_CHANGES)
        return BAD_INPUT(
            rtc->diag,
            "this looks like another machine's RAM: %zu bytes that the write did not touch have "
            "changed since (%s). Add --force to put the old bytes back anyway",
            count, locations_label(&different).text);
    if (count)
        diag_warn(rtc->diag,
                  "something else has changed %s since that write, which is left as it is",
                  locations_label(&different).text);
    return STATUS_OK;
}

static enum status check_bytes(struct rtc *rtc, const struct undo_record *record,
                               const struct image *now)
{
    struct locations moved = {0};
    FOR_EACH_LOCATION (at, &record->after.known)
        locations_put(&moved, at,
                      image_get(now, at) != image_get(&record->after, at) &&
                          image_get(now, at) != image_get(&record->before, at) &&
                          !belongs_to_clock(rtc, now, at));
    if (locations_next(&moved, 0) == IMAGE_SIZE)
        return STATUS_OK;
    return BAD_INPUT(rtc->diag,
                     "something else has changed %s since that write; add --force to put the old "
                     "bytes back anyway",
                     locations_label(&moved).text);
}

static enum status plan_way_back(struct store *store, bool force, struct plan *plan,
                                 int64_t *written_s)
{
    struct diag *diag = store->rtc->diag;
    struct journal_census census;
    SCOPED(undo_record) record = {0};
    TRY(journal_scan(diag, store->journal, 0, &census));
    if (!census.latest.number)
        return FAIL(diag, STATUS_NO, "nothing to undo: there is no record in %s",
                    journal_label(store->journal, census.latest).text);
    TRY(undo_load(diag, store->journal, census.latest, &record));
    store->keep_checksums = false; /* the record has the sums as they were */
    TRY(plan_make(store, &record.before, plan));
    plan->undo = census.latest;
    *written_s = record.made_s;
    if (force)
        return STATUS_OK;

    const struct image recorded = image_without_ext(&plan->after);
    struct locations spared = {0};
    if (!plan->undo.pending)
        TRY(check_bytes(store->rtc, &record, &plan->before));
    TRY(check_machine(store->rtc, &record, &plan->before));
    TRY(clock_bytes_spare_century(store, &plan->before, &plan->after, &spared));
    checksum_keep(&store->checksums, &recorded, &plan->after, &spared);
    plan_list_changes(plan);
    clock_bytes_report_century(store, plan);
    return STATUS_OK;
}

/* The record stays, as pending, until its bytes are back: an undo that dies can be run again. */
enum status rewind_latest(struct store *store, bool force, struct plan *plan, int64_t *written_s)
{
    TRY(plan_way_back(store, force, plan, written_s));
    if (store->rtc->bus->traits.dry_run)
        return STATUS_OK;
    TRY(interrupt_check(store->rtc->diag));
    journal_mark(store->journal, &plan->undo, true);
    const enum status status = store_write_plan(store, plan);
    if (status != STATUS_OK) {
        store_explain_leftovers(store, plan, &plan->changed);
        return status;
    }
    journal_remove(store->journal, plan->undo);
    if (locations_has(&plan->changed, store->rtc->century))
        diag_warn(store->rtc->diag, "this put back the century byte, but not the time: see that "
                                    "'rtctool time get' is right");
    plan_report_checksums(store, plan);
    return STATUS_OK;
}
