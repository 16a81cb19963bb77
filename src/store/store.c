#include "store/store.h"

const struct board_facts *store_facts(struct store *store)
{
    facts_complete(store->rtc->diag, store->facts); /* if it could fail, it has been done already */
    if (facts_expect_upper_bank(store->facts))
        store->rtc->upper_sign = UPPER_SIGN_GIVEN;
    return &store->facts->board;
}

const struct board *store_board(struct store *store, const struct image *ram)
{
    if (!store->board.facts) {
        board_make(&store->board, store_facts(store), ram);
        store->rtc->bios_century = store->board.bios_century;
    }
    return &store->board;
}

enum status store_read_settings(struct store *store, bool with_upper, struct image *ram)
{
    const struct checksum_set *checksums = &store_facts(store)->checksums;
    FOR_EACH_CHECKSUM (scheme, checksums)
        with_upper = with_upper || MAX(scheme->last, scheme->last2) >= IMAGE_UPPER ||
                     checksum_is_stored_at(scheme, MAX(scheme->at, IMAGE_UPPER));
    *ram = (struct image){0};
    TRY(nvram_read_areas(store->rtc, with_upper ? NVRAM_MAIN | NVRAM_UPPER : NVRAM_MAIN, ram));
    store_board(store, ram);
    return STATUS_OK;
}

enum status store_read_visible_settings(struct store *store, struct image *ram)
{
    if (!nvram_is_hidden(store->rtc))
        return store_read_settings(store, false, ram);
    *ram = (struct image){0};
    TRY(nvram_read(store->rtc, NVRAM_IN_EITHER_BANK, ram));
    store_board(store, ram);
    return STATUS_OK;
}

enum status store_plan(struct store *store, const struct image *wanted, enum plan_sums sums,
                       struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    SCOPED(image) ram = {0};
    struct locations unread = {0};
    store_facts(store); /* which may vouch for an upper bank */
    if (image_count(wanted, IMAGE_UPPER, IMAGE_UPPER))
        TRY(bank_find_upper(rtc, true));
    if (image_count(wanted, IMAGE_EXT, IMAGE_EXT_SIZE))
        TRY(rtc_require(rtc, PART_BANK1, "extended RAM"));
    TRY(store_read_settings(store, false, &ram));
    FOR_EACH_LOCATION (at, &wanted->known)
        locations_put(&unread, at,
                      !image_has(&ram, at) && at < IMAGE_EXT + (size_t)rtc->part->ext_size);
    TRY(nvram_read_marked(rtc, &unread, &ram));
    plan->is_final = store->no_undo;
    return plan_make(rtc->diag, &store->board, &ram, wanted, sums, plan);
}

enum status store_begin_merge(struct store *store, enum merge_kind kind, const struct image *now,
                              struct merge *merge)
{
    struct time_note time;
    TRY(time_note_take(store->rtc, store->driver, &time));
    *merge = (struct merge){.kind = kind,
                            .chip = store_board(store, now),
                            .now = now,
                            .year = time.shown.year,
                            .keeps_checksums = store->sums == SUMS_KEPT};
    return STATUS_OK;
}
