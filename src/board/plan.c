#include "board/plan.h"

#include "board/repair.h"

enum status plan_make(struct diag *diag, const struct board *board, struct image *ram,
                      const struct image *wanted, enum plan_sums sums, struct plan *plan)
{
    plan->board = board;
    plan->sums = sums;
    plan->wanted = wanted->known;
    plan->before = *ram;
    *ram = (struct image){0};
    plan->after = image_without_ext(&plan->before);
    TRY(image_add_ext(diag, &plan->after, plan->before.ext_size));
    FOR_EACH_LOCATION (at, &wanted->known) {
        if (!image_has(&plan->before, at))
            return UNSUPPORTED(diag, "this chip has no RAM at %s", location_label(at).text);
        image_set(&plan->after, at, image_get(wanted, at));
    }
    plan_settle(plan);
    return STATUS_OK;
}

void plan_free(struct plan *plan)
{
    image_free(&plan->before);
    image_free(&plan->after);
}

void plan_settle(struct plan *plan)
{
    if (plan->sums == SUMS_KEPT)
        checksum_keep(&plan->board->checksums, &plan->before, &plan->after, &plan->wanted);
    FOR_EACH_LOCATION (at, &plan->before.known)
        locations_put(&plan->changed, at,
                      image_get(&plan->before, at) != image_get(&plan->after, at));
    plan->count = locations_count(&plan->changed, 0, IMAGE_SIZE);
}

/* No AMI sum really ends at 7Fh. Ours holds to there only if zeros follow the true end. */
static bool is_surely_covered(const struct plan *plan, size_t at)
{
    FOR_EACH_CHECKSUM (scheme, &plan->board->checksums) {
        const bool is_past_data = scheme->last2 && at >= scheme->first2 &&
                                  !basis_is_stated(scheme->basis) &&
                                  image_is_all(&plan->before, at, scheme->last2 + 1 - at, 0);
        if (checksum_is_kept(scheme, &plan->before) && !is_past_data &&
            (checksum_covers(scheme, at) || checksum_is_stored_at(scheme, at)))
            return true;
    }
    return false;
}

struct locations plan_exposed(const struct plan *plan)
{
    struct locations exposed = {0};
    if (plan->sums != SUMS_KEPT || plan->board->knows_all_checksums ||
        !checksum_holds(checksum_at(), &plan->before))
        return exposed;
    for (size_t at = checksum_at()->at + 2U; at < IMAGE_CMOS_SIZE; at++)
        locations_put(&exposed, at,
                      locations_has(&plan->changed, at) && !board_is_clocks(plan->board, at) &&
                          !is_surely_covered(plan, at));
    return exposed;
}

void plan_warn_of_unknown_checksum(struct diag *diag, const struct plan *plan)
{
    const struct locations exposed = plan_exposed(plan);
    if (locations_label(&exposed).text[0])
        diag_warn(diag,
                  "a second checksum may cover %s, and then the BIOS will discard its settings. "
                  "--rom FILE would tell; or look for one before a write, with 'rtctool cmos "
                  "checksum --find'",
                  locations_label(&exposed).text);
}

void plan_report_checksums(struct diag *diag, const struct plan *plan)
{
    const struct checksum_set *set = &plan->board->checksums;
    if (plan->sums == SUMS_VOIDED)
        return;
    FOR_EACH_CHECKSUM (scheme, set) {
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
    if (!basis_is_stated(set->schemes[0].basis) && checksum_looks_like_coreboot(&plan->before) &&
        !checksum_looks_like_coreboot(&plan->after))
        diag_warn(diag,
                  "7Bh looked like coreboot's checksum, which this breaks. If so, run 'rtctool "
                  "cmos checksum --layout FILE --fix coreboot' with the board's cmos.layout");
}
