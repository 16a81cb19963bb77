#include "store/assign.h"

#include "base/text.h"
#include "cmos/builtin.h"
#include "cmos/century.h"
#include "cmos/disks.h"
#include "cmos/evidence.h"
#include "cmos/listing.h"
#include "cmos/settings.h"
#include "store/clock_bytes.h"

struct job {
    struct store *store;
    const struct image *ram;
    struct listing listing;
    bool is_whole;      /* the listing's bytes are written */
    struct image start; /* what the settings are applied to */
    struct settings_edit edit;
    struct locations spared;
};

static bool has_valid_settings(const struct checksum_set *set, const struct image *ram)
{
    for (const struct checksum *scheme = set->schemes; scheme < set->schemes + set->count; scheme++)
        if (checksum_holds(scheme, ram) && checksum_is_kept(scheme, ram))
            return true;
    return false;
}

/* Valid settings say more about this machine than a listing, which may be another's. */
static const struct layout *choose_layout(const struct job *job, const struct rom *rom, bool in_use)
{
    const struct layout *own = evidence_choose(job->ram, rom), *listed = job->listing.layout;
    if (!listed)
        return own;
    if (job->is_whole || !in_use) {
        evidence_warn_against(job->store->rtc->diag, listed, &job->start, rom);
        return listed;
    }
    return text_is(own->name, "at") && !text_is(listed->name, "ps2") &&
                   !evidence_weigh(job->ram, rom).is_firm
               ? listed
               : own;
}

/* A new module has no valid sum to show where its century is, so the question is put with one. */
static enum status spare_clock_bytes(struct job *job)
{
    struct rtc *rtc = job->store->rtc;
    struct image *after = &job->edit.after;
    const bool is_ps2 = text_is(job->edit.layout->name, "ps2");
    const size_t century = is_ps2 ? CENTURY_PS2 : CENTURY_AT;
    struct image now = *job->ram;
    now.byte[checksum_at()->first] = 1; /* a sum of zeros would not count */
    checksum_store(is_ps2 ? checksum_ps2() : checksum_at(), &now);
    struct image asked = now;
    if (!nvram_is_live(rtc, job->ram, century))
        asked.byte[century] = after->byte[century];
    TRY(clock_bytes_spare_century(job->store, &now, &asked, &job->spared));

    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++) {
        const uint8_t kept = job->ram->byte[at];
        if (nvram_is_live(rtc, job->ram, at)) {
            locations_put(&job->spared, at, true);
            if (after->byte[at] != kept)
                diag_note(rtc->diag,
                          "byte %02zx belongs to the clock (century or date alarm): it stays %02x, "
                          "where the file has %02x",
                          at, kept, after->byte[at]);
        }
        if (locations_has(&job->spared, at)) {
            after->byte[at] = kept;
            job->edit.touched[at] = 0;
        }
    }
    return STATUS_OK;
}

/* The sums that held in the listing are made to hold over the edited settings and the clock's
 * bytes. */
static void finish_whole(struct job *job, struct image *wanted)
{
    struct checksum_set set = job->store->checksums;
    struct image *saved = &job->listing.bytes;
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++)
        image_forget(saved, at, !image_has(job->ram, at));
    for (size_t i = 0; i < set.count; i++)
        set.schemes[i].named = checksum_is_likely(&set.schemes[i], saved);
    if (job->store->keep_checksums)
        checksum_keep(&set, saved, &job->edit.after, &job->spared);
    FOR_EACH_LOCATION (at, &saved->known)
        if (!locations_has(&job->spared, at))
            image_set(wanted, at, job->edit.after.byte[at]);
}

/* Whether the listing differs from the chip in bits that no setting names, sums aside. */
static bool leaves_bytes_out(const struct job *job)
{
    const struct image *saved = &job->listing.bytes;
    struct image merged = *job->ram;
    FOR_EACH_LOCATION (at, &saved->known)
        if (image_has(&merged, at) && !locations_has(&job->spared, at))
            merged.byte[at] ^=
                (merged.byte[at] ^ saved->byte[at]) & (uint8_t)~job->edit.touched[at];
    checksum_keep(&job->store->checksums, job->ram, &merged, &job->spared);
    return memcmp(merged.byte, job->ram->byte, IMAGE_UPPER) != 0;
}

static enum status apply_file(struct job *job, struct assignments *given)
{
    struct diag *diag = job->store->rtc->diag;
    struct settings_edit *edit = &job->edit;
    const struct layout *listed = job->listing.layout;
    if (job->is_whole) {
        TRY(listing_check(diag, &job->listing));
        FOR_EACH_LOCATION (at, &job->listing.bytes.known)
            job->start.byte[at] = job->listing.bytes.byte[at];
    }
    if (!given->layout) {
        given->layout =
            choose_layout(job, given->rom, has_valid_settings(&job->store->checksums, job->ram));
        edit->foreign = listed;
    }
    if (listed && listed != given->layout && !text_is(listed->name, "at"))
        diag_warn(diag,
                  "the listing has the %s layout, and this chip %s: only settings that both name "
                  "can be set",
                  listed->name, given->layout->name);
    /* Release 1.0.0 listed no bytes, and read this one of a PS/2 from the wrong place. */
    if (listed && !job->listing.has_bytes && text_is(listed->name, "ps2"))
        edit->ignored = "extended_memory_found_kib";
    edit->layout = given->layout;
    edit->after = job->start;
    if (given->text)
        TRY(settings_apply_lines(diag, edit, given->text));
    return listed ? spare_clock_bytes(job) : STATUS_OK;
}

enum status assign_settings(struct store *store, struct assignments *given, const struct image *ram,
                            struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    struct image wanted = {0};
    struct job job = {.store = store,
                      .ram = ram,
                      .start = *ram,
                      .edit = {.second = given->second, .before = &job.start}};
    if (given->text)
        listing_read(given->text, &job.listing);
    job.is_whole = job.listing.has_bytes && (!given->layout || given->layout->title) &&
                   (given->force || !has_valid_settings(&store->checksums, ram));
    TRY(diag_within(diag, apply_file(&job, given), "%s: ", given->file_name));
    for (size_t i = 0; i < given->word_count; i++)
        TRY(settings_apply(diag, &job.edit, given->words[i]));
    settings_finish(diag, &job.edit);

    if (job.is_whole) {
        finish_whole(&job, &wanted);
        diag_note(diag, "the listing's bytes and checksums are written too, as %s",
                  given->force ? "--force asks" : "no checksum holds on this chip");
    } else if (given->layout->title && leaves_bytes_out(&job)) {
        diag_note(diag, "this chip has valid settings, so bytes that no setting names stay as they "
                        "are; --force writes the listing's");
    }
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(ram, at) && job.edit.after.byte[at] != ram->byte[at])
            image_set(&wanted, at, job.edit.after.byte[at]);
    TRY(store_write(store, &wanted, plan));
    disks_warn_if_absurd(diag, given->layout, &plan->after);
    return STATUS_OK;
}
