#include "store/assign.h"

#include "base/text.h"
#include "board/builtin.h"
#include "board/disk_entry.h"
#include "board/listing.h"
#include "board/settings.h"
#include "store/detect.h"

struct job {
    struct store *store;
    const struct board *board;
    const struct image *ram;
    struct listing listing;
    enum merge_kind kind;
    bool is_whole;      /* the listing's bytes are written */
    struct image start; /* what the settings are applied to */
    struct settings_edit edit;
    struct board file;        /* of the listing, with the layout that is used */
    struct board_facts facts; /* of that board */
    struct locations spared;
};

static bool has_valid_settings(const struct job *job)
{
    FOR_EACH_CHECKSUM (scheme, &job->board->checksums)
        if (checksum_holds(scheme, job->ram) && checksum_is_kept(scheme, job->ram))
            return true;
    return false;
}

/* If the chip has valid settings, prefer their layout: the listing may be from another machine. */
static const struct layout *choose_layout(const struct job *job)
{
    const struct layout *own = job->board->layout, *listed = job->listing.layout;
    if (job->listing.is_roms && !job->board->facts->layout)
        return builtin_layout_of_model(IBM_AT);
    if (!listed || job->board->facts->layout)
        return own;
    if (job->is_whole || !has_valid_settings(job)) {
        evidence_warn_against(job->store->rtc->diag, listed, &job->start, job->board->facts->rom);
        return listed;
    }
    return !own->vendor && own->model == listed->model && !job->board->evidence.is_firm ? listed
                                                                                        : own;
}

/* If the listing only repeats what this chip has in POST's bytes, leave them as they are. */
static enum merge_kind kind_of_merge(const struct job *job)
{
    const bool repeats =
        memcmp(job->edit.after.byte + POST_FLAGS, job->ram->byte + POST_FLAGS, 2) == 0;
    return job->is_whole || (job->listing.has_bytes && !repeats) ? job->kind : MERGE_EXACT;
}

/*
 * Applies the rules of a restore to a listing. The sums come later, after any settings on the
 * command line.
 */
static enum status merge_listing(struct job *job)
{
    struct merge merge;
    job->facts = *job->board->facts;
    job->facts.layout = job->edit.layout;
    job->facts.layout_basis = BASIS_GIVEN;
    const struct image *saved = job->listing.has_bytes ? &job->listing.bytes : job->ram;
    board_make(&job->file, &job->facts, saved);
    TRY(store_begin_merge(job->store, kind_of_merge(job), job->ram, &merge));
    merge.keeps_checksums = false;
    merge.file = &job->file;
    merge.saved = saved;
    /* POST's flags are taken as a whole, with the bits that no line names. */
    uint8_t *flags = &job->edit.after.byte[POST_FLAGS];
    if (merge.kind == MERGE_RESTORE)
        *flags ^= (*flags ^ saved->byte[POST_FLAGS]) & (uint8_t)~job->edit.touched[POST_FLAGS];
    merge_apply(job->store->rtc->diag, &merge, &job->edit.after, &job->spared);
    FOR_EACH_LOCATION (at, &job->spared)
        job->edit.touched[at] = 0;
    job->edit.touched[POST_FLAGS] = job->edit.touched[SHUTDOWN_CODE] = 0;
    if (job->edit.after.byte[SHUTDOWN_CODE] != job->ram->byte[SHUTDOWN_CODE])
        board_warn_of_shutdown_code(job->store->rtc->diag, &job->file, &job->edit.after);
    return STATUS_OK;
}

/* Every sum that held in the listing is made to hold, since the listing names it. */
static void finish_whole(struct job *job, struct image *wanted)
{
    struct checksum_set *set = &job->file.checksums;
    for (size_t i = 0; i < set->count; i++)
        if (set->schemes[i].basis == BASIS_HINTED)
            set->schemes[i].basis = BASIS_GIVEN;
    if (job->store->sums == SUMS_KEPT)
        checksum_keep(set, &job->start, &job->edit.after, &job->spared);
    FOR_EACH_LOCATION (at, &job->listing.bytes.known)
        if (image_has(job->ram, at) && !locations_has(&job->spared, at))
            image_set(wanted, at, job->edit.after.byte[at]);
}

/*
 * Whether the listing differs from the chip in bits that no setting names. Checksums do not count.
 */
static bool leaves_bytes_out(const struct job *job)
{
    const struct image *saved = &job->listing.bytes;
    struct image merged = *job->ram;
    FOR_EACH_LOCATION (at, &saved->known)
        if (at > SHUTDOWN_CODE && image_has(&merged, at) && !locations_has(&job->spared, at))
            merged.byte[at] ^=
                (job->edit.after.byte[at] ^ saved->byte[at]) & (uint8_t)~job->edit.touched[at];
    checksum_keep(&job->board->checksums, job->ram, &merged, &job->spared);
    return memcmp(merged.byte, job->ram->byte, IMAGE_UPPER) != 0;
}

static enum status apply_file(struct job *job, char *text)
{
    struct diag *diag = job->store->rtc->diag;
    struct settings_edit *edit = &job->edit;
    const struct layout *listed = job->listing.layout;
    if (job->is_whole) {
        TRY(listing_check(diag, &job->listing, &job->board->checksums));
        FOR_EACH_LOCATION (at, &job->listing.bytes.known)
            job->start.byte[at] = job->listing.bytes.byte[at];
    }
    edit->layout = choose_layout(job);
    edit->listing = &job->listing;
    job->listing.is_strict = job->board->layout_basis == BASIS_GIVEN;
    if (listed && !text_is(listed->name, edit->layout->name) &&
        listed != builtin_layout_of_model(IBM_AT))
        diag_warn(diag,
                  "the listing has the %s layout, and this chip %s: only settings that both name "
                  "can be set",
                  listed->name, edit->layout->name);
    edit->after = job->start;
    if (text)
        TRY(settings_apply_lines(diag, edit, text));
    if (edit->left_out && job->listing.is_roms)
        diag_warn(diag,
                  "%zu of its lines are options of a ROM that is not at hand, so any edit to them "
                  "is lost; --rom FILE would set them",
                  edit->left_out);
    return listed || job->listing.is_roms || job->is_whole ? merge_listing(job) : STATUS_OK;
}

/* A mode that the user has given wins. Any other setting that detection would change is refused. */
static enum status detect(struct job *job, enum drive_place place)
{
    struct diag *diag = job->store->rtc->diag;
    const struct layout *layout = job->board->layout;
    const struct setting *mode = disk_mode_setting(layout, place);
    struct settings_edit *edit = &job->edit;
    struct image found = edit->after;
    struct detected detected;
    TRY(detect_disk(job->store, place, FIT_OR_WARN, &found, &detected));
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++) {
        const uint8_t changed = found.byte[at] ^ edit->after.byte[at];
        const uint8_t clash =
            changed & edit->touched[at] & (uint8_t) ~(mode ? setting_mask_at(mode, at) : 0);
        if (clash)
            return BAD_INPUT(diag, "'detect' gives another value to %s; leave one of them out",
                             layout_names_at(layout, at, clash).text);
        edit->after.byte[at] ^= changed & (uint8_t)~edit->touched[at];
    }
    diag_note(diag, "%s", detect_describe(place, &detected).text);
    return STATUS_OK;
}

enum status assign_settings(struct store *store, const struct assignments *given,
                            const struct image *ram, struct plan *plan,
                            const struct layout **layout)
{
    struct diag *diag = store->rtc->diag;
    struct image wanted = {0};
    const struct board *board = store_board(store, ram);
    struct job job = {.store = store,
                      .board = board,
                      .ram = ram,
                      .kind = given->kind,
                      .start = *ram,
                      .edit = {.second = store_facts(store)->second_layout,
                               .misfit = board->misfit,
                               .force = store->force,
                               .before = &job.start}};
    const bool takes_bytes = !layout_has(job.board->layout, LAYOUT_AS_NVRAMTOOL);
    if (given->text)
        listing_read(given->text, &job.listing);
    job.is_whole =
        job.listing.has_bytes && takes_bytes && (store->force || !has_valid_settings(&job));
    TRY(diag_within(diag, apply_file(&job, given->text), "%s: ", given->file_name));
    for (size_t i = 0; i < given->word_count; i++)
        TRY(settings_apply(diag, &job.edit, given->words[i]));
    for (enum drive_place place = 0; place < COUNT(job.edit.detects); place++)
        if (job.edit.detects[place])
            TRY(detect(&job, place));
    settings_finish(diag, &job.edit);
    detect_warn_of_partitions(store, job.edit.layout, ram, &job.edit.after);

    if (job.is_whole) {
        finish_whole(&job, &wanted);
        diag_note(diag, "the listing's bytes and checksums are written too, as %s",
                  store->force ? "--force asks" : "no checksum holds on this chip");
    } else if (takes_bytes && leaves_bytes_out(&job)) {
        diag_note(diag, "this chip has valid settings, so bytes that no setting names stay as they "
                        "are; --force writes the listing's");
    }
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(ram, at) && job.edit.after.byte[at] != ram->byte[at])
            image_set(&wanted, at, job.edit.after.byte[at]);
    if (job.is_whole) { /* it brings any unknown checksum with it */
        TRY(store_plan(store, &wanted, store->sums, plan));
        TRY(store_apply(store, plan));
    } else {
        TRY(store_write(store, &wanted, plan));
    }
    *layout = job.edit.layout;
    disks_warn_if_absurd(diag, *layout, &plan->after);
    return STATUS_OK;
}
