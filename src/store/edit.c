#include "store/edit.h"

#include "board/password.h"
#include "board/repair.h"

/* The first address past the stretch of RAM that the range starts in. */
static enum status find_end(struct rtc *rtc, struct edit_range typed, bool writes, size_t *end)
{
    struct nvram_range range;
    if (typed.ext)
        TRY(rtc_require(rtc, PART_BANK1, "extended RAM"));
    TRY(nvram_find(rtc, typed.ext ? NVRAM_EXT : NVRAM_MAIN, &range));
    if (!range.count && typed.ext)
        return UNSUPPORTED(rtc->diag, "a %s has no extended RAM", rtc->part->name);
    if (!range.count)
        return UNSUPPORTED(rtc->diag, "this back end offers no RAM");
    *end = typed.ext ? range.count : range.first + range.count;
    if (typed.ext || typed.address + MAX(typed.length, 1) <= IMAGE_UPPER ||
        typed.address + typed.length > IMAGE_CMOS_SIZE)
        return STATUS_OK;

    TRY(bank_find_upper(rtc, writes));
    if (rtc->upper == UPPER_PRESENT && (*end == IMAGE_UPPER || typed.address >= IMAGE_UPPER))
        *end = IMAGE_CMOS_SIZE;
    else if (typed.address >= IMAGE_UPPER)
        return bank_reach(rtc, (uint16_t)typed.address); /* which explains why not */
    return STATUS_OK;
}

enum status edit_find_range(struct rtc *rtc, struct edit_range typed, bool writes,
                            struct nvram_range *range)
{
    size_t end;
    TRY(find_end(rtc, typed, writes, &end));
    const size_t length = typed.length ? typed.length : MAX(end, typed.address + 1) - typed.address;
    if (typed.address + length > end)
        return BAD_INPUT(rtc->diag,
                         "0x%02x-0x%02zx is out of range: the %sRAM here ends at 0x%02zx",
                         (unsigned)typed.address, typed.address + length - 1,
                         typed.ext ? "extended " : "", end - 1);
    *range = (struct nvram_range){typed.address + (typed.ext ? IMAGE_EXT : 0), length};
    return STATUS_OK;
}

enum status edit_fill(struct store *store, struct nvram_range range, uint8_t byte,
                      struct plan *plan)
{
    struct rtc *rtc = store->rtc;
    struct image now;
    SCOPED(image) wanted = {0};
    TRY(store_read_settings(store, false, &now));
    TRY(image_add_ext(rtc->diag, &wanted, range.first >= IMAGE_EXT ? rtc->part->ext_size : 0));
    for (size_t at = range.first; at < range.first + range.count; at++) {
        if (board_is_clocks(&store->board, at))
            diag_note(rtc->diag,
                      "byte %02zx belongs to the clock (century or date alarm), and is left alone",
                      at);
        else
            image_set(&wanted, at, byte);
    }
    return store_write(store, &wanted, plan);
}

static enum status check_fix(const struct store *store, const struct checksum *scheme,
                             const struct image *ram, enum plan_sums *sums)
{
    struct diag *diag = store->rtc->diag;
    const struct board *board = &store->board;
    if (checksum_check(scheme, ram).state == CHECKSUM_UNKNOWN)
        return UNSUPPORTED(diag, "the %s checksum takes bytes that this chip or image lacks",
                           scheme->name);
    const struct checksum *other = repair_conflict(&board->checksums, scheme, ram);
    if (other && !store->force)
        return BAD_INPUT(diag,
                         "the %s checksum holds, and its BIOS uses byte %02x, where the %s "
                         "checksum would go. Add --force to overwrite it",
                         other->name, scheme->at, scheme->name);
    /* Two sums that each cover the other's place cannot both be made to hold. */
    if (other && checksum_covers(scheme, other->at))
        *sums = SUMS_LEFT;
    if (checksum_holds(scheme, ram))
        return STATUS_OK;

    if (repair_doubt(scheme, ram).text[0])
        diag_warn(diag, "%s; with a valid sum, the BIOS will believe them",
                  repair_doubt(scheme, ram).text);
    if (scheme->last2 == IMAGE_UPPER - 1 && scheme->family && !scheme->is_firmwares)
        diag_warn(diag, "AMI's sum ends before 7f, so this one is right only if zeros follow its "
                        "end; --rom FILE gives the true range");
    if (board->model != scheme->model && scheme->model != IBM_NONE &&
        board->model_basis == BASIS_HINTED)
        diag_warn(diag,
                  "the RAM looks like that of an %s, whose BIOS keeps the %s checksum instead",
                  checksum_of_model(board->model)->family, checksum_of_model(board->model)->name);
    return STATUS_OK;
}

enum status edit_fix_checksums(struct store *store, struct plan *plan)
{
    const struct checksum *schemes = store->board.checksums.schemes;
    const size_t count = store->facts->fixed_count;
    enum plan_sums sums = store->sums;
    struct image ram, wanted = {0};
    TRY(store_read_settings(store, false, &ram));
    for (size_t i = 0; i < count; i++)
        TRY(check_fix(store, &schemes[i], &ram, &sums));
    /* One can be stored in another's range, so go through them as often as there are sums. */
    for (size_t step = 0; step < count * count; step++) {
        const struct checksum *scheme = &schemes[step % count];
        checksum_store(scheme, &ram);
        image_set_bytes(&wanted, scheme->at, ram.byte + scheme->at, checksum_width(scheme));
    }
    TRY(store_plan(store, &wanted, sums, plan));
    TRY(passwords_check_plan(store->rtc->diag, plan, store->force));
    return store_apply(store, plan);
}

enum status edit_remove_passwords(struct store *store, const struct image *ram, struct plan *plan)
{
    struct image after = *ram;
    passwords_remove(&store->board, &after);
    const struct image wanted = image_changes(ram, &after);
    TRY(store_plan(store, &wanted, store->sums, plan));
    const struct locations exposed = plan_exposed(plan);
    if (locations_count(&exposed, 0, IMAGE_CMOS_SIZE))
        return UNSUPPORTED(store->rtc->diag,
                           "the checksum over the password is not known, and if it broke, the BIOS "
                           "would discard its settings. Give --rom, or name the sum with "
                           "--checksum: 'rtctool cmos checksum --find' looks for it");
    plan->is_secret = true;
    return store_apply(store, plan);
}

/*
 * It fills with FF and not with zeros, because zeros have a valid sum, which a BIOS would accept.
 */
enum status edit_plan_reset(struct store *store, struct plan *plan)
{
    struct image now, wanted = {0};
    TRY(store_read_settings(store, false, &now));
    if (!image_has(&now, checksum_at()->at))
        return UNSUPPORTED(store->rtc->diag, "this chip or image lacks the BIOS's settings");
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(&now, at) && !board_is_clocks(&store->board, at))
            image_set(&wanted, at, UINT8_MAX);
    return store_plan(store, &wanted, SUMS_VOIDED, plan);
}
