#include "store/rewind.h"

#include "os/process.h"

enum {
    FIRST_SETTING = 0x10,   /* the BIOS rewrites 0Eh and 0Fh at each boot */
    MOST_OTHER_CHANGES = 3, /* one setting, and its checksum */
};

/* The bytes that the write did not touch tell whether this is still the same machine. */
static enum status check_machine(const struct store *store, const struct undo_record *record,
                                 const struct image *now)
{
    struct locations different = {0};
    for (size_t at = FIRST_SETTING; at < IMAGE_UPPER; at++)
        locations_put(&different, at,
                      image_has(&record->rest, at) && image_has(now, at) &&
                          record->rest.byte[at] != now->byte[at] &&
                          !board_is_clocks(&store->board, at));
    const size_t count = locations_count(&different, 0, IMAGE_UPPER);
    if (count > MOST_OTHER_CHANGES)
        return BAD_INPUT(
            store->rtc->diag,
            "this looks like another machine's RAM: %zu bytes that the write did not touch have "
            "changed since (%s). Add --force to put the old bytes back anyway",
            count, locations_label(&different).text);
    if (count)
        diag_warn(store->rtc->diag,
                  "something else has changed %s since that write, which is left as it is",
                  locations_label(&different).text);
    return STATUS_OK;
}

static enum status check_bytes(const struct store *store, const struct undo_record *record,
                               const struct image *now)
{
    struct locations moved = {0};
    FOR_EACH_LOCATION (at, &record->after.known)
        locations_put(&moved, at,
                      image_get(now, at) != image_get(&record->after, at) &&
                          image_get(now, at) != image_get(&record->before, at) &&
                          !board_is_clocks(&store->board, at));
    if (locations_next(&moved, 0) == IMAGE_SIZE)
        return STATUS_OK;
    return BAD_INPUT(store->rtc->diag,
                     "something else has changed %s since that write; add --force to put the old "
                     "bytes back anyway",
                     locations_label(&moved).text);
}

/* A century that suits the clock stays, and the sums in the record are adjusted to it. */
static enum status spare_century(struct store *store, struct plan *plan)
{
    const struct image recorded = image_without_ext(&plan->after);
    struct board then;
    struct merge merge;
    struct locations spared = {0};
    board_make(&then, store_facts(store), &recorded);
    TRY(store_begin_merge(store, MERGE_UNDO, &plan->before, &merge));
    merge.file = &then;
    merge.saved = &recorded;
    merge_apply(store->rtc->diag, &merge, &plan->after, &spared);
    merge_warn_of_stale_century(store->rtc->diag, &merge, &plan->after);
    plan_settle(plan);
    return STATUS_OK;
}

/*
 * A write that has no record may have changed other bytes under a checksum, so that the recorded
 * sum no longer fits. A sum that held before the recorded write, and holds now, is worked out anew.
 */
static void renew_sums(const struct undo_record *record, struct plan *plan)
{
    struct image then = image_without_ext(&record->rest);
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(&record->before, at))
            image_set(&then, at, record->before.byte[at]);
    FOR_EACH_CHECKSUM (scheme, &plan->board->checksums)
        if (checksum_is_kept(scheme, &plan->before) && checksum_holds(scheme, &then))
            checksum_store(scheme, &plan->after);
    plan_settle(plan);
}

static enum status plan_way_back(struct store *store, struct plan *plan, int64_t *written_s)
{
    struct diag *diag = store->rtc->diag;
    SCOPED(undo_record) record = {0};
    TRY(undo_find_latest(diag, store->journal, &store->undo));
    TRY(undo_load(diag, store->journal, store->undo, &record));
    TRY(store_plan(store, &record.before, SUMS_LEFT, plan)); /* the record has the old sums */
    if (store->sums == SUMS_KEPT)
        renew_sums(&record, plan);
    *written_s = record.made_s;
    if (store->force)
        return STATUS_OK;
    if (!store->undo.pending)
        TRY(check_bytes(store, &record, &plan->before));
    TRY(check_machine(store, &record, &plan->before));
    return spare_century(store, plan);
}

/*
 * The record is marked pending until its bytes are back, so an undo that is killed can be run
 * again.
 */
enum status undo_last_write(struct store *store, struct plan *plan, int64_t *written_s)
{
    struct diag *diag = store->rtc->diag;
    TRY(plan_way_back(store, plan, written_s));
    if (store->rtc->bus->traits.dry_run)
        return STATUS_OK;
    TRY(interrupt_check(diag));
    undo_reopen(diag, store->journal, &store->undo);
    const enum status status = store_write_plan(store, plan);
    if (status != STATUS_OK) {
        store_explain_leftovers(store, &plan->changed);
        return status;
    }
    undo_discard(diag, store->journal, store->undo);
    if (locations_has(&plan->changed, store->rtc->century))
        diag_warn(diag, "this put back the century byte, but not the time: see that "
                        "'rtctool time get' is right");
    plan_report_checksums(diag, plan);
    return STATUS_OK;
}
