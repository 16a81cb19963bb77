#include "store/restore.h"

#include "chip/serial.h"
#include "cmos/repair.h"
#include "store/clock_bytes.h"

/* Whether a stretch is blank, or only the mirror or alias that the saving tool saw. */
static bool holds_nothing(const struct image *source, size_t first, size_t count)
{
    bool repeats = first < IMAGE_CMOS_SIZE && image_count(source, IMAGE_RAM, first - IMAGE_RAM);
    for (size_t at = IMAGE_RAM; at < first && repeats; at++)
        repeats = !image_has(source, at) || !image_has(source, first + at) ||
                  source->byte[at] == source->byte[first + at];
    return repeats || image_is_all(source, first, count, 0) ||
           image_is_all(source, first, count, 0xff);
}

static enum status leave_out(struct diag *diag, struct image *wanted, struct nvram_range range,
                             const char *what, bool force)
{
    if (!image_count(wanted, range.first, range.count))
        return STATUS_OK;
    const bool loses = !holds_nothing(wanted, range.first, range.count);
    if (loses && !force)
        return UNSUPPORTED(diag,
                           "the sizes differ: the file has data in %s, which this chip lacks. "
                           "Check --chip, or add --force to restore the part that fits",
                           what);
    if (loses)
        diag_warn(diag, "not restoring %s, which this chip lacks", what);
    else
        diag_note(diag, "this chip lacks %s, where the file holds nothing of value", what);
    image_forget(wanted, range.first, range.count);
    return STATUS_OK;
}

static enum status fit_to_chip(struct rtc *rtc, struct image *wanted, bool force)
{
    struct diag *diag = rtc->diag;
    struct nvram_range main, ext;
    TRY(nvram_find(rtc, NVRAM_MAIN, &main));
    TRY(nvram_find(rtc, NVRAM_EXT, &ext));
    if (!main.count)
        return UNSUPPORTED(diag, "this back end offers no RAM");

    TRY(leave_out(
        diag, wanted, (struct nvram_range){IMAGE_EXT + ext.count, IMAGE_EXT_SIZE - ext.count},
        ext.count ? TEXT("extended RAM past %zu bytes", ext.count) : "extended RAM", force));
    if (image_count(wanted, IMAGE_UPPER, IMAGE_UPPER)) {
        /* A bank of FF reads like no bank, and needs no writing either way. */
        TRY(bank_find_upper(rtc, !image_is_all(wanted, IMAGE_UPPER, IMAGE_UPPER, 0xff)));
        if (rtc->upper != UPPER_PRESENT)
            TRY(leave_out(diag, wanted, (struct nvram_range){IMAGE_UPPER, IMAGE_UPPER},
                          "an upper bank (80h-FFh)", force));
    }
    if (main.first + main.count <= IMAGE_WINDOW)
        return leave_out(diag, wanted, (struct nvram_range){IMAGE_WINDOW, IMAGE_WINDOW},
                         "bytes 40h-7Fh (it has 64, and would mirror them onto its clock)", force);
    return STATUS_OK;
}

static enum status compare_chips(struct rtc *rtc, const struct image *source)
{
    struct serial serial;
    if (source->part && source->part != rtc->part && source->part != part_generic())
        diag_note(rtc->diag, "the file is from a %s, and this chip is %s %s", source->part->name,
                  rtc->part == part_generic() ? "taken as" : "a", rtc->part->name);
    if (!rtc->bank1_proved || image_count(source, REG_MODEL, SERIAL_SIZE) != SERIAL_SIZE)
        return STATUS_OK;
    TRY(serial_read(rtc, &serial));
    if (memcmp(serial.bytes, source->byte + REG_MODEL, SERIAL_SIZE) != 0)
        diag_note(rtc->diag, "the file is from the chip with serial number %s; this one's is %s",
                  label_hex(source->byte + REG_MODEL, SERIAL_SIZE, ":").text,
                  label_hex(serial.bytes, SERIAL_SIZE, ":").text);
    return STATUS_OK;
}

/* The clock's bytes stay as they are, and the file's checksums are adjusted around them. */
static enum status spare_live_bytes(struct store *store, struct image *wanted)
{
    const struct image saved = image_without_ext(wanted);
    struct image now;
    struct locations live = {0}, uncovered = {0};
    TRY(store_read_settings(store, false, &now));
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++) {
        locations_put(&uncovered, at, image_has(&now, at) && !image_has(wanted, at));
        if (!image_has(wanted, at) || !nvram_is_live(store->rtc, &now, at))
            continue;
        if (wanted->byte[at] != now.byte[at])
            diag_note(store->rtc->diag,
                      "byte %02zx belongs to the clock (century or date alarm): it stays %02x, "
                      "where the file has %02x",
                      at, now.byte[at], wanted->byte[at]);
        locations_put(&live, at, true);
        wanted->byte[at] = now.byte[at];
    }
    TRY(clock_bytes_spare_century(store, &now, wanted, &live));
    if (store->keep_checksums)
        checksum_keep(&store->checksums, &saved, wanted, &live);
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        image_forget(wanted, at, locations_has(&live, at) || !bus_knows(store->rtc->bus, at));
    if (locations_label(&uncovered).text[0])
        diag_note(store->rtc->diag, "the file is smaller than this chip's RAM: %s stay as they are",
                  locations_label(&uncovered).text);
    return STATUS_OK;
}

enum status restore_plan(struct store *store, struct image *wanted, bool force, struct plan *plan)
{
    const struct image file = image_without_ext(wanted);
    const struct image *source = &file;
    image_forget(wanted, 0, IMAGE_RAM);
    image_forget(wanted, IMAGE_BANK1, IMAGE_EXT - IMAGE_BANK1);
    TRY(fit_to_chip(store->rtc, wanted, force));
    TRY(compare_chips(store->rtc, source));
    TRY(spare_live_bytes(store, wanted));
    TRY(plan_make(store, wanted, plan));
    clock_bytes_report_century(store, plan);
    const struct label doubt = repair_doubt(checksum_at(), source);
    if (image_has(source, checksum_at()->at) &&
        !checksum_valid_names(&store->checksums, source).text[0] &&
        !checksum_emptiness(source, store->rtc->century))
        diag_warn(store->rtc->diag, "no checksum holds in the file%s%s",
                  doubt.text[0] ? ", and " : "", doubt.text);
    for (size_t i = 0; i < store->checksums.count; i++) {
        const struct checksum *scheme = &store->checksums.schemes[i];
        if (checksum_is_kept(scheme, source) &&
            checksum_check(scheme, &plan->after).state == CHECKSUM_INVALID)
            diag_warn(store->rtc->diag,
                      "the file's %s checksum will not hold on this chip, whose clock has a byte "
                      "of it; see that --chip and --century suit the machine",
                      scheme->name);
    }
    return STATUS_OK;
}
