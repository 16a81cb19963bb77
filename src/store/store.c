#include "store/store.h"

#include <string.h>

#include "base/interrupt.h"
#include "chip/bank.h"
#include "cmos/repair.h"

enum { BYTES_PER_COMMAND = 32, MOST_ROUNDS = 3 };

enum status store_read_settings(struct store *store, bool with_upper, struct image *image)
{
    for (size_t i = 0; i < store->checksums.count; i++) {
        const struct checksum *scheme = &store->checksums.schemes[i];
        with_upper = with_upper || scheme->last >= IMAGE_UPPER || scheme->at + 1 >= IMAGE_UPPER;
    }
    *image = (struct image){0};
    return nvram_read_areas(store->rtc, with_upper ? NVRAM_MAIN | NVRAM_UPPER : NVRAM_MAIN, image);
}

static void list_changes(struct plan *plan)
{
    plan->count = 0;
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        plan->changed[at] = plan->before.known[at] && plan->before.byte[at] != plan->after.byte[at];
        plan->count += plan->changed[at];
    }
}

enum status store_plan(struct store *store, const struct image *wanted, struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    bool unread[IMAGE_SIZE];
    *plan = (struct plan){0};
    if (image_count(wanted, IMAGE_UPPER, IMAGE_UPPER))
        TRY(bank_find_upper(rtc, true));
    if (image_count(wanted, IMAGE_EXT, IMAGE_EXT_SIZE))
        TRY(rtc_require(rtc, PART_BANK1, "extended RAM"));
    TRY(store_read_settings(store, false, &plan->before));
    for (size_t at = 0; at < IMAGE_SIZE; at++)
        unread[at] = wanted->known[at] && !plan->before.known[at];
    TRY(nvram_read_marked(rtc, unread, &plan->before));

    plan->after = plan->before;
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        plan->wanted[at] = wanted->known[at];
        if (wanted->known[at] && !plan->before.known[at])
            return FAIL(rtc->diag, STATUS_UNSUPPORTED, "this chip has no RAM at %s",
                        location_label(at).text);
        if (wanted->known[at])
            plan->after.byte[at] = wanted->byte[at];
    }
    if (store->keep_checksums)
        checksum_keep(&store->checksums, &plan->before, &plan->after, plan->wanted);
    list_changes(plan);
    return STATUS_OK;
}

enum status store_plan_for_clock(struct store *store, const struct image *wanted, struct plan *plan)
{
    plan->count = 0;
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE && !plan->count; at++) {
        uint8_t value;
        if (!wanted->known[at])
            continue;
        TRY(rtc_read(store->rtc, (uint16_t)at, &value));
        if (value != wanted->byte[at])
            TRY(store_plan(store, wanted, plan));
    }
    plan->for_clock = true;
    return STATUS_OK;
}

static void print_old_bytes(struct diag *diag, const struct image *old)
{
    for (size_t at = 0; at < IMAGE_SIZE;) {
        if (!old->known[at]) {
            at++;
            continue;
        }
        struct label command =
            label_of("rtctool nvram write --no-checksum %s0x%02zx", at >= IMAGE_EXT ? "--ext " : "",
                     at >= IMAGE_EXT ? at - IMAGE_EXT : at);
        for (int count = 0; count < BYTES_PER_COMMAND && at < IMAGE_SIZE && old->known[at]; count++)
            label_append(&command, " 0x%02x", old->byte[at++]);
        diag_note(diag, "%s", command.text);
    }
}

void store_protect(struct store *store, struct undo_record *record)
{
    struct diag *diag = store->rtc->diag;
    if (!store->undo.folder[0] || undo_save(&store->undo, record) == STATUS_OK)
        return;
    diag_warn(diag, "no undo record was saved (%s). The old bytes, as commands that put them back:",
              diag->message);
    print_old_bytes(diag, &record->before);
}

enum status store_begin(struct store *store, struct plan *plan)
{
    if (!plan->count || store->rtc->bus->traits.dry_run)
        return interrupt_check(store->rtc->diag);
    TRY(bank_restore(store->rtc));
    TRY(interrupt_check(store->rtc->diag));
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        if (plan->changed[at]) {
            image_set(&plan->record.before, at, plan->before.byte[at]);
            image_set(&plan->record.after, at, plan->after.byte[at]);
        }
    }
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++)
        if (plan->before.known[at] && !plan->changed[at])
            image_set(&plan->record.rest, at, plan->before.byte[at]);
    store_protect(store, &plan->record);
    return STATUS_OK;
}

/* In QEMU 37h is another name for 32h, so a write to either shows in both. */
static bool follows_its_twin(const struct image *target, const struct image *seen, size_t at)
{
    const size_t twin = REG_IBM_CENTURY + REG_PS2_CENTURY - at;
    return (at == REG_IBM_CENTURY || at == REG_PS2_CENTURY) && seen->byte[at] == target->byte[twin];
}

/*
 * The rest of bank 0 is read back too, since a write can land at a second address. A byte that
 * was not to change is written only if it has taken one of our values.
 */
enum status store_settle(struct store *store, const struct image *target, bool marked[IMAGE_SIZE])
{
    struct rtc *rtc = store->rtc;
    struct image seen = {0};
    bool meant[IMAGE_SIZE];
    bool checked[IMAGE_SIZE];
    bool ours[UINT8_MAX + 1] = {0};
    memcpy(meant, marked, sizeof meant);
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        checked[at] = marked[at] || (target->known[at] && at < IMAGE_CMOS_SIZE &&
                                     !nvram_is_live(rtc, target, at));
        ours[target->byte[at]] = ours[target->byte[at]] || marked[at];
    }

    for (int round = 0; round < MOST_ROUNDS; round++) {
        bool foreign[IMAGE_SIZE] = {0};
        bool settled = true;
        TRY(nvram_write_marked(rtc, marked, target));
        TRY(nvram_read_marked(rtc, checked, &seen));
        for (size_t at = 0; at < IMAGE_SIZE; at++) {
            const bool wrong = checked[at] && seen.byte[at] != target->byte[at] &&
                               (meant[at] || !follows_its_twin(target, &seen, at));
            marked[at] = wrong && (meant[at] || ours[seen.byte[at]]);
            foreign[at] = wrong && !marked[at];
            settled = settled && !marked[at];
        }
        if (!settled)
            continue;
        if (locations_label(foreign).text[0])
            diag_warn(rtc->diag, "something else has changed %s meanwhile, which is left as it is",
                      locations_label(foreign).text);
        return STATUS_OK;
    }
    return FAIL(
        rtc->diag, STATUS_MISBEHAVED,
        "a write did not hold at %s: the bits are stuck, or the firmware has locked the range",
        locations_label(marked).text);
}

/* What the clock did to its own bytes since the plan was made counts towards the checksums. */
static enum status absorb_clock_writes(struct store *store, struct plan *plan,
                                       bool marked[IMAGE_SIZE])
{
    struct image now = plan->before;
    bool live[IMAGE_SIZE] = {0};
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        live[at] = plan->before.known[at] && nvram_is_live(store->rtc, &plan->before, at);
    TRY(nvram_read_marked(store->rtc, live, &now));
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (live[at] && !plan->changed[at])
            plan->after.byte[at] = now.byte[at];
    if (store->keep_checksums)
        checksum_keep(&store->checksums, &plan->before, &plan->after, plan->wanted);
    for (size_t at = 0; at < IMAGE_SIZE; at++)
        marked[at] = now.known[at] && now.byte[at] != plan->after.byte[at];
    return STATUS_OK;
}

void store_report_checksums(const struct store *store, const struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    bool named = false;
    for (size_t i = 0; i < store->checksums.count; i++) {
        const struct checksum *scheme = &store->checksums.schemes[i];
        const struct checksum_result before = checksum_check(scheme, &plan->before);
        const struct checksum_result after = checksum_check(scheme, &plan->after);
        named = named || scheme->named;
        if (!checksum_is_likely(scheme, &plan->before))
            continue;
        if (after.state == CHECKSUM_INVALID && !checksum_is_kept(scheme, &plan->before))
            diag_warn(
                diag,
                "this breaks the %s checksum, which may have held by chance. If it is this BIOS's, "
                "name it in each write with --checksum %s; %s",
                scheme->name, scheme->name,
                repair_advice(&store->checksums, scheme, &plan->after).text);
        else if (after.state == CHECKSUM_INVALID)
            diag_warn(diag, "this leaves the %s checksum wrong; %s", scheme->name,
                      repair_advice(&store->checksums, scheme, &plan->after).text);
        else if (after.stored != before.stored && !plan->wanted[scheme->at] &&
                 !plan->wanted[scheme->at + checksum_width(scheme) - 1])
            diag_note(diag, "the %s checksum is kept valid: %04x -> %04x", scheme->name,
                      before.stored, after.stored);
    }
    if (!named && checksum_looks_like_coreboot(&plan->before) &&
        !checksum_looks_like_coreboot(&plan->after))
        diag_warn(diag,
                  "7Bh looked like coreboot's checksum, which this breaks. If so, run 'rtctool "
                  "cmos checksum --layout FILE --fix coreboot' with the board's cmos.layout");
}

void store_explain_leftovers(struct store *store, const struct plan *plan,
                             const bool left[IMAGE_SIZE])
{
    diag_aftermath(
        store->rtc->diag, ". These bytes may be left changed: %s; %s", locations_label(left).text,
        plan->record.number ? "'rtctool undo' puts them back" : "the commands above put them back");
}

/* Half a write, with a checksum for the whole, is worse than none. */
static void roll_back(struct store *store, struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    const struct diag cause = *diag;
    bool marked[IMAGE_SIZE];
    memcpy(marked, plan->changed, sizeof marked);
    const enum status status = store_settle(store, &plan->before, marked);
    memcpy(diag->message, cause.message, sizeof diag->message);
    if (status == STATUS_OK) {
        diag_aftermath(diag, ". Everything was put back as it was");
        undo_discard(&store->undo, &plan->record);
    } else {
        store_explain_leftovers(store, plan, status == STATUS_MISBEHAVED ? marked : plan->changed);
    }
}

enum status store_write_plan(struct store *store, struct plan *plan)
{
    bool marked[IMAGE_SIZE];
    TRY(absorb_clock_writes(store, plan, marked));
    TRY(store_settle(store, &plan->after, marked));
    store->rtc->has_written = true;
    return STATUS_OK;
}

enum status store_commit(struct store *store, struct plan *plan)
{
    if (!plan->count)
        return STATUS_OK;
    if (!store->rtc->bus->traits.dry_run) {
        const enum status status = store_write_plan(store, plan);
        if (status != STATUS_OK) {
            roll_back(store, plan);
            return status;
        }
        if (plan->for_clock)
            undo_discard(&store->undo, &plan->record);
        else
            undo_mark(&store->undo, &plan->record, false);
    }
    store_report_checksums(store, plan);
    return STATUS_OK;
}

enum status store_abandon(struct store *store, struct plan *plan, enum status status)
{
    struct image now = {0};
    const struct diag cause = *store->rtc->diag;
    if (!plan->count || store->rtc->bus->traits.dry_run)
        return status;
    bool untouched = nvram_read_marked(store->rtc, plan->changed, &now) == STATUS_OK;
    for (size_t at = 0; at < IMAGE_CMOS_SIZE; at++)
        untouched = untouched && (!plan->changed[at] || now.byte[at] == plan->before.byte[at]);
    *store->rtc->diag = cause;
    if (untouched)
        undo_discard(&store->undo, &plan->record);
    else
        store_explain_leftovers(store, plan, plan->changed);
    return status;
}

static bool makes_good(const struct plan *plan, const struct undo_record *unfinished)
{
    for (size_t at = 0; at < IMAGE_SIZE; at++) {
        const bool as_meant = unfinished->after.known[at] && plan->after.known[at] &&
                              unfinished->after.byte[at] == plan->after.byte[at];
        if (unfinished->before.known[at] && !plan->wanted[at] && !as_meant)
            return false;
    }
    return true;
}

/* An unfinished write stays on the books until each of its bytes has been settled by another. */
enum status store_apply(struct store *store, struct plan *plan)
{
    struct undo_record unfinished;
    TRY(store_begin(store, plan));
    TRY(store_commit(store, plan));
    for (int records = 0;
         records < UNDO_KEPT && !store->rtc->bus->traits.dry_run &&
         undo_load_unfinished(&store->undo, &unfinished) && makes_good(plan, &unfinished);
         records++)
        undo_mark(&store->undo, &unfinished, false);
    return STATUS_OK;
}
