#include "store/edit.h"

#include "cmos/century.h"
#include "cmos/repair.h"
#include "store/clock_bytes.h"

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
        if (nvram_is_live(rtc, &now, at) ||
            (rtc->may_alias_century && century_is_plausible(now.byte[CENTURY_AT]) &&
             clock_bytes_may_own(rtc, &now, at)))
            diag_note(rtc->diag,
                      "byte %02zx belongs to the clock (century or date alarm), and is left alone",
                      at);
        else
            image_set(&wanted, at, byte);
    }
    return store_write(store, &wanted, plan);
}

enum status edit_fix_checksum(struct store *store, const struct checksum *scheme, bool force,
                              struct plan *plan)
{
    struct diag *diag = store->rtc->diag;
    struct image ram, wanted = {0};
    checksum_set_name(&store->checksums, scheme);
    TRY(store_read_settings(store, false, &ram));
    if (checksum_check(scheme, &ram).state == CHECKSUM_UNKNOWN)
        return UNSUPPORTED(diag, "the %s checksum takes bytes that this chip or image lacks",
                           scheme->name);
    const struct checksum *other = repair_conflict(&store->checksums, scheme, &ram);
    if (other && !force)
        return BAD_INPUT(diag,
                         "the %s checksum holds, and its BIOS uses byte %02x, where the %s "
                         "checksum would go. Add --force to overwrite it",
                         other->name, scheme->at, scheme->name);
    if (repair_doubt(scheme, &ram).text[0] && !checksum_holds(scheme, &ram))
        diag_warn(diag, "%s; with a valid sum, the BIOS will believe them",
                  repair_doubt(scheme, &ram).text);
    /* Two sums that cover each other cannot both be made to hold. */
    if (other && checksum_covers(scheme, other->at))
        store->keep_checksums = false;
    checksum_store(scheme, &ram);
    image_set_bytes(&wanted, scheme->at, ram.byte + scheme->at, checksum_width(scheme));
    return store_write(store, &wanted, plan);
}

/* Zeros would not do: they add up to a stored sum of zero, which a BIOS accepts. */
enum status edit_plan_reset(struct store *store, struct plan *plan)
{
    struct image now, wanted = {0};
    TRY(store_read_settings(store, false, &now));
    if (!image_has(&now, checksum_at()->at))
        return UNSUPPORTED(store->rtc->diag, "this chip or image lacks the BIOS's settings");
    const size_t century = store->no_century ? 0 : century_find(&now);
    const size_t twin = century && nvram_century_has_twin(store->rtc, &now) ? CENTURY_PS2 : 0;
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(&now, at) && at != century && at != twin &&
            !nvram_is_live(store->rtc, &now, at))
            image_set(&wanted, at, UINT8_MAX);
    store->keep_checksums = false;
    plan->voids_checksums = true;
    return plan_make(store, &wanted, plan);
}
