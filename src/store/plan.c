#include "store/plan.h"

#include "cmos/repair.h"

void plan_free(struct plan *plan)
{
    image_free(&plan->before);
    image_free(&plan->after);
}

enum status store_read_settings(struct store *store, bool with_upper, struct image *image)
{
    for (size_t i = 0; i < store->checksums.count; i++) {
        const struct checksum *scheme = &store->checksums.schemes[i];
        with_upper = with_upper || MAX(scheme->last, scheme->last2) >= IMAGE_UPPER ||
                     scheme->at + 1 >= IMAGE_UPPER;
    }
    *image = (struct image){0};
    return nvram_read_areas(store->rtc, with_upper ? NVRAM_MAIN | NVRAM_UPPER : NVRAM_MAIN, image);
}

void plan_list_changes(struct plan *plan)
{
    FOR_EACH_LOCATION (at, &plan->before.known)
        locations_put(&plan->changed, at,
                      image_get(&plan->before, at) != image_get(&plan->after, at));
    plan->count = locations_count(&plan->changed, 0, IMAGE_SIZE);
}

enum status plan_make(struct store *store, const struct image *wanted, struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    struct locations unread = {0};
    if (image_count(wanted, IMAGE_UPPER, IMAGE_UPPER))
        TRY(bank_find_upper(rtc, true));
    if (image_count(wanted, IMAGE_EXT, IMAGE_EXT_SIZE))
        TRY(rtc_require(rtc, PART_BANK1, "extended RAM"));
    TRY(store_read_settings(store, false, &plan->before));
    FOR_EACH_LOCATION (at, &wanted->known)
        locations_put(&unread, at,
                      !image_has(&plan->before, at) &&
                          at < IMAGE_EXT + (size_t)rtc->part->ext_size);
    TRY(nvram_read_marked(rtc, &unread, &plan->before));

    plan->wanted = wanted->known;
    plan->after = image_without_ext(&plan->before);
    TRY(image_add_ext(rtc->diag, &plan->after, plan->before.ext_size));
    FOR_EACH_LOCATION (at, &wanted->known) {
        if (!image_has(&plan->before, at))
            return UNSUPPORTED(rtc->diag, "this chip has no RAM at %s", location_label(at).text);
        image_set(&plan->after, at, image_get(wanted, at));
    }
    if (store->keep_checksums)
        checksum_keep(&store->checksums, &plan->before, &plan->after, &plan->wanted);
    plan_list_changes(plan);
    return STATUS_OK;
}

enum status plan_for_clock(struct store *store, const struct image *wanted, struct plan *plan)
{
    plan->for_clock = true;
    FOR_EACH_LOCATION (at, &wanted->known) {
        uint8_t value;
        TRY(rtc_read(store->rtc, (uint16_t)at, &value));
        if (value != wanted->byte[at])
            return plan_make(store, wanted, plan);
    }
    return STATUS_OK;
}

void plan_report_checksums(const struct store *store, const struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    const struct checksum_set *set = &store->checksums;
    if (plan->voids_checksums)
        return;
    for (const struct checksum *scheme = set->schemes; scheme < set->schemes + set->count;
         scheme++) {
        if (!checksum_is_likely(scheme, &plan->before))
            continue;
        const struct checksum_result before = checksum_check(scheme, &plan->before);
        const struct checksum_result after = checksum_check(scheme, &plan->after);
        if (after.state == CHECKSUM_INVALID && !checksum_is_kept(scheme, &plan->before))
            diag_warn(diag,
                      "this breaks the %s checksum, which may have held by chance. If it is this "
                      "BIOS's, name it in each write with --checksum %s; %s",
                      scheme->name, scheme->name, repair_advice(set, scheme, &plan->after).text);
        else if (after.state == CHECKSUM_INVALID)
            diag_warn(diag, "this leaves the %s checksum wrong; %s", scheme->name,
                      repair_advice(set, scheme, &plan->after).text);
        else if (after.stored != before.stored &&
                 !locations_count(&plan->wanted, scheme->at, checksum_width(scheme)))
            diag_note(diag, "the %s checksum is kept valid: %04x -> %04x", scheme->name,
                      before.stored, after.stored);
    }
    if (!set->schemes[0].named && checksum_looks_like_coreboot(&plan->before) &&
        !checksum_looks_like_coreboot(&plan->after))
        diag_warn(diag,
                  "7Bh looked like coreboot's checksum, which this breaks. If so, run 'rtctool "
                  "cmos checksum --layout FILE --fix coreboot' with the board's cmos.layout");
}
