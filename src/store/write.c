#include "store/write.h"

#include "board/password.h"
#include "os/process.h"

enum { BYTES_PER_COMMAND = 32, MOST_ROUNDS = 3 };

static bool is_dry(const struct store *store)
{
    return store->rtc->bus->traits.dry_run;
}

static void print_old_bytes(struct diag *diag, const struct image *before,
                            const struct locations *changed)
{
    for (size_t at = 0; (at = locations_next(changed, at)) < IMAGE_SIZE;) {
        struct label command =
            label_of("rtctool nvram write --no-checksum %s0x%02zx", at >= IMAGE_EXT ? "--ext " : "",
                     at >= IMAGE_EXT ? at - IMAGE_EXT : at);
        for (int count = 0;
             count < BYTES_PER_COMMAND && at < IMAGE_SIZE && locations_has(changed, at); count++)
            label_append(&command, " 0x%02x", image_get(before, at++));
        diag_note(diag, "%s", command.text);
    }
}

enum status store_protect(struct store *store, const struct image *before,
                          const struct image *after, const struct locations *changed,
                          bool is_secret)
{
    struct diag *diag = store->rtc->diag;
    store->undo = (struct journal_entry){0};
    TRY(time_note_take(store->rtc, store->driver, &store->time_before));
    TRY(bank_restore(store->rtc));
    TRY(interrupt_check(diag));
    if (!store->journal || store->no_undo ||
        undo_save(diag, store->journal, before, after, changed, &store->undo) == STATUS_OK)
        return STATUS_OK;

    /* These lines may be the only copy of the old bytes, so --quiet does not hide them. */
    const bool quiet = diag->quiet;
    diag->quiet = false;
    diag_warn(diag, "no undo record was saved (%s)%s", diag->message,
              is_secret ? "" : ". The old bytes, as commands that put them back:");
    if (!is_secret)
        print_old_bytes(diag, before, changed);
    diag->quiet = quiet;
    return STATUS_OK;
}

enum status store_begin(struct store *store, const struct plan *plan)
{
    if (!plan->count || is_dry(store))
        return interrupt_check(store->rtc->diag);
    return store_protect(store, &plan->before, &plan->after, &plan->changed, plan->is_secret);
}

/* In QEMU 37h is another name for 32h, so a write to either shows in both. */
static bool follows_its_twin(const struct image *target, const struct image *seen, size_t at)
{
    const size_t twin = REG_IBM_CENTURY + REG_PS2_CENTURY - at;
    return (at == REG_IBM_CENTURY || at == REG_PS2_CENTURY) && seen->byte[at] == target->byte[twin];
}

/*
 * It reads back the rest of the RAM too, since a faulty chip can store a write at a second address.
 * A byte that was not meant to change is put right only if it now holds one of the values written.
 */
enum status store_settle(struct store *store, const struct image *target, struct locations *marked)
{
    struct rtc *rtc = store->rtc;
    SCOPED(image) seen = {0};
    const struct locations meant = *marked;
    struct locations checked = *marked;
    struct locations foreign = {0};
    bool ours[UINT8_MAX + 1] = {0};
    FOR_EACH_LOCATION (at, &meant)
        ours[image_get(target, at)] = true;
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(target, at) && !board_byte_at(&store->board, at).is_live)
            locations_put(&checked, at, true);

    for (int round = 0; round < MOST_ROUNDS; round++) {
        TRY(nvram_write_marked(rtc, marked, target));
        TRY(nvram_read_marked(rtc, &checked, &seen));
        FOR_EACH_LOCATION (at, &checked) {
            const bool wrong = image_get(&seen, at) != image_get(target, at) &&
                               (locations_has(&meant, at) || !follows_its_twin(target, &seen, at));
            locations_put(marked, at,
                          wrong && (locations_has(&meant, at) || ours[image_get(&seen, at)]));
            locations_put(&foreign, at, wrong && !locations_has(marked, at));
        }
        if (locations_next(marked, 0) < IMAGE_SIZE)
            continue;
        if (locations_next(&foreign, 0) < IMAGE_SIZE)
            diag_warn(rtc->diag, "something else has changed %s meanwhile, which is left as it is",
                      locations_label(&foreign).text);
        return STATUS_OK;
    }
    return MISBEHAVED(
        rtc->diag,
        "a write did not hold at %s: the bits are stuck, or the firmware has locked the range",
        locations_label(marked).text);
}

/*
 * The clock may have written its own bytes since the plan was made, so the sums are worked out
 * again.
 */
enum status store_write_plan(struct store *store, struct plan *plan)
{
    struct image now = image_without_ext(&plan->before);
    struct locations marked = {0};
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        locations_put(&marked, at, image_has(&now, at) && board_is_clocks(plan->board, at));
    TRY(nvram_read_marked(store->rtc, &marked, &now));
    FOR_EACH_LOCATION (at, &marked)
        if (!locations_has(&plan->changed, at))
            plan->after.byte[at] = now.byte[at];
    plan_settle(plan);

    marked = plan->changed;
    FOR_EACH_LOCATION (at, &now.known)
        locations_put(&marked, at, now.byte[at] != plan->after.byte[at]);
    TRY(store_settle(store, &plan->after, &marked));
    store->rtc->has_written = true;
    return STATUS_OK;
}

void store_explain_leftovers(const struct store *store, const struct locations *left)
{
    diag_aftermath(store->rtc->diag, ". These bytes may be left changed: %s; %s",
                   locations_label(left).text,
                   store->undo.number ? "'rtctool undo' puts them back"
                   : store->no_undo   ? STORE_NOTHING_KEPT
                                      : "the commands above put them back");
}

/* A write can reach the clock by a second address, and putting the byte back may not mend that. */
void store_explain_return(struct store *store, const char *words)
{
    struct diag *diag = store->rtc->diag;
    const struct diag cause = *diag;
    const struct label trouble = time_note_trouble(store->rtc, store->driver, &store->time_before);
    *diag = cause;
    if (trouble.text[0])
        diag_aftermath(diag, ". The old bytes are back in the RAM, but %s", trouble.text);
    else
        diag_aftermath(diag, ". %s", words);
}

/* Puts the old bytes back, since a half-written plan would leave the checksums wrong. */
static void roll_back(struct store *store, struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    const struct diag cause = *diag;
    struct locations marked = plan->changed;
    const enum status status = store_settle(store, &plan->before, &marked);
    *diag = cause;
    if (status == STATUS_OK) {
        store_explain_return(store, "Everything was put back as it was");
        undo_discard(store->rtc->diag, store->journal, store->undo);
    } else {
        store_explain_leftovers(store, status == STATUS_MISBEHAVED ? &marked : &plan->changed);
    }
}

/*
 * After the clock has failed, keeps the undo record only if the clock wrote some of the plan's
 * bytes.
 */
static void abandon(struct store *store, struct plan *plan)
{
    struct image now = {0};
    const struct diag cause = *store->rtc->diag;
    bool untouched = nvram_read_marked(store->rtc, &plan->changed, &now) == STATUS_OK;
    FOR_EACH_LOCATION (at, &plan->changed)
        untouched = untouched && now.byte[at] == plan->before.byte[at];
    *store->rtc->diag = cause;
    if (untouched)
        undo_discard(store->rtc->diag, store->journal, store->undo);
    else
        store_explain_leftovers(store, &plan->changed);
}

static enum status write_or_roll_back(struct store *store, struct plan *plan)
{
    const enum status status = store_write_plan(store, plan);
    if (status != STATUS_OK)
        roll_back(store, plan);
    return status;
}

enum status store_end(struct store *store, struct plan *plan, enum status status)
{
    if (!plan->count)
        return status;
    if (status != STATUS_OK && !is_dry(store))
        abandon(store, plan);
    TRY(status);
    if (!is_dry(store)) {
        TRY(write_or_roll_back(store, plan));
        undo_discard(store->rtc->diag, store->journal, store->undo);
    }
    plan_report_checksums(store->rtc->diag, plan);
    return STATUS_OK;
}

/*
 * Whether the plan has written, or found right, every byte of an earlier write that never finished.
 */
static bool makes_good(const struct store *store, const struct plan *plan,
                       struct journal_entry unfinished)
{
    SCOPED(undo_record) record = {0};
    if (undo_load(SILENT, store->journal, unfinished, &record) != STATUS_OK)
        return false;
    FOR_EACH_LOCATION (at, &record.before.known) {
        const bool as_meant = image_has(&record.after, at) && image_has(&plan->after, at) &&
                              image_get(&record.after, at) == image_get(&plan->after, at);
        if (!locations_has(&plan->wanted, at) && !as_meant)
            return false;
    }
    return true;
}

enum status store_apply(struct store *store, struct plan *plan)
{
    TRY(store_begin(store, plan));
    if (plan->count && !is_dry(store)) {
        TRY(write_or_roll_back(store, plan));
        undo_finish(store->rtc->diag, store->journal, &store->undo);
    }
    if (plan->count)
        plan_report_checksums(store->rtc->diag, plan);
    for (int records = 0; records < UNDO_KEPT && store->journal && !is_dry(store); records++) {
        struct journal_entry unfinished = undo_census(store->journal).oldest_pending;
        if (!unfinished.number || !makes_good(store, plan, unfinished))
            break;
        undo_finish(store->rtc->diag, store->journal, &unfinished);
    }
    return STATUS_OK;
}

enum status store_write(struct store *store, const struct image *wanted, struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    TRY(store_plan(store, wanted, store->sums, plan));
    FOR_EACH_LOCATION (at, &plan->changed) {
        const struct board_byte byte = board_byte_at(plan->board, at);
        if (!byte.is_live)
            continue;
        if (store->driver && byte.basis == BASIS_READ)
            return UNSUPPORTED(diag,
                               "byte %02zx belongs to the clock (century or date alarm), and the "
                               "kernel drops writes to it",
                               at);
        diag_note(diag, "byte %02zx belongs to the clock (century or date alarm)", at);
    }
    TRY(passwords_check_plan(diag, plan, store->force));
    plan_warn_of_unknown_checksum(diag, plan);
    return store_apply(store, plan);
}
