#include "store/restore.h"

#include "board/repair.h"
#include "chip/serial.h"

/* Whether a stretch is blank, or only a mirror, an alias or a register that the saving tool saw. */
static bool holds_nothing(const struct image *source, size_t first, size_t count)
{
    bool repeats = first < IMAGE_CMOS_SIZE && image_count(source, IMAGE_RAM, first - IMAGE_RAM);
    for (size_t at = IMAGE_RAM; at < first && repeats; at++)
        repeats = !image_has(source, at) || !image_has(source, first + at) ||
                  source->byte[at] == source->byte[first + at];
    /* Releases up to 1.1.0 saved a board's own register at port 73h as 128 equal bytes. */
    const bool is_register =
        first == IMAGE_UPPER && image_is_all(source, first, count, source->byte[first]);
    return repeats || is_register || image_is_all(source, first, count, 0) ||
           image_is_all(source, first, count, 0xff);
}

static enum status leave_out(struct diag *diag, struct image *wanted, struct nvram_range range,
                             const char *what, const char *option, bool force)
{
    if (!image_count(wanted, range.first, range.count))
        return STATUS_OK;
    const bool loses = !holds_nothing(wanted, range.first, range.count);
    if (loses && !force)
        return UNSUPPORTED(diag,
                           "the sizes differ: the file has data in %s, which this chip lacks. "
                           "Check %s, or add --force to restore the part that fits",
                           what, option);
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

    TRY(leave_out(diag, wanted,
                  (struct nvram_range){IMAGE_EXT + ext.count, IMAGE_EXT_SIZE - ext.count},
                  ext.count ? TEXT("extended RAM past %zu bytes", ext.count) : "extended RAM",
                  "--chip", force));
    if (image_count(wanted, IMAGE_UPPER, IMAGE_UPPER)) {
        /* A saved bank of FF is not worth a trial write: an absent bank reads the same. */
        TRY(bank_find_upper(rtc, !image_is_all(wanted, IMAGE_UPPER, IMAGE_UPPER, 0xff)));
        if (rtc->upper != UPPER_PRESENT)
            TRY(leave_out(diag, wanted, (struct nvram_range){IMAGE_UPPER, IMAGE_UPPER},
                          "an upper bank (80h-FFh)", "whether --upper-bank present applies",
                          force));
    }
    if (main.first + main.count <= IMAGE_WINDOW)
        return leave_out(diag, wanted, (struct nvram_range){IMAGE_WINDOW, IMAGE_WINDOW},
                         "bytes 40h-7Fh (it has 64, and would mirror them onto its clock)",
                         "--chip", force);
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

/* Leaves in `wanted` the bytes that the file decides and the chip has. */
static enum status merge_with_chip(struct store *store, enum merge_kind kind,
                                   const struct board *file, const struct image *saved,
                                   struct image *wanted)
{
    struct diag *diag = store->rtc->diag;
    struct image now;
    struct merge merge;
    struct locations spared = {0}, uncovered = {0};
    TRY(store_read_settings(store, false, &now));
    TRY(store_begin_merge(store, kind, &now, &merge));
    merge.file = file;
    merge.saved = saved;
    merge_apply(diag, &merge, wanted, &spared);
    merge_warn_of_stale_century(diag, &merge, wanted);
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++) {
        locations_put(&uncovered, at, image_has(&now, at) && !image_has(wanted, at));
        image_forget(wanted, at, locations_has(&spared, at) || !bus_knows(store->rtc->bus, at));
    }
    if (locations_label(&uncovered).text[0])
        diag_note(diag, "the file is smaller than this chip's RAM: %s stay as they are",
                  locations_label(&uncovered).text);
    return STATUS_OK;
}

static void warn_of_checksums(struct diag *diag, const struct board *file,
                              const struct image *saved, const struct plan *plan)
{
    const struct label doubt = repair_doubt(checksum_at(), saved);
    if (image_has(saved, checksum_at()->at) &&
        !checksum_valid_names(&file->checksums, saved).text[0] && !board_emptiness(file, saved))
        diag_warn(diag, "no checksum holds in the file%s%s", doubt.text[0] ? ", and " : "",
                  doubt.text);
    FOR_EACH_CHECKSUM (scheme, &file->checksums)
        if (checksum_is_kept(scheme, saved) &&
            checksum_check(scheme, &plan->after).state == CHECKSUM_INVALID)
            diag_warn(diag,
                      "the file's %s checksum will not hold on this chip, whose clock has a byte "
                      "of it; see that --chip and --century suit the machine",
                      scheme->name);
}

enum status restore_plan(struct store *store, enum merge_kind kind, struct image *wanted,
                         struct plan *plan)
{
    const struct image saved = image_without_ext(wanted);
    struct board file;
    board_make(&file, store_facts(store), &saved);
    image_forget(wanted, 0, IMAGE_RAM);
    image_forget(wanted, IMAGE_BANK1, IMAGE_EXT - IMAGE_BANK1);
    TRY(fit_to_chip(store->rtc, wanted, store->force));
    TRY(compare_chips(store->rtc, &saved));
    TRY(merge_with_chip(store, kind, &file, &saved, wanted));
    TRY(store_plan(store, wanted, store->sums, plan));
    warn_of_checksums(store->rtc->diag, &file, &saved, plan);
    if (locations_has(&plan->changed, SHUTDOWN_CODE))
        board_warn_of_shutdown_code(store->rtc->diag, &file, &plan->after);
    return STATUS_OK;
}

enum status restore_find_excused(struct store *store, const struct image *saved,
                                 const struct image *now, struct locations *excused)
{
    struct image wanted = image_without_ext(saved);
    struct locations spared = {0};
    struct board file;
    struct merge merge;
    board_make(&file, store_facts(store), saved);
    TRY(store_begin_merge(store, MERGE_RESTORE, now, &merge));
    merge.file = &file;
    merge.saved = saved;
    merge_apply(SILENT, &merge, &wanted, &spared);
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++) {
        const struct board_byte byte = board_byte_at(merge.chip, at);
        locations_put(excused, at,
                      saved->byte[at] != now->byte[at] && wanted.byte[at] == now->byte[at] &&
                          !(byte.is_live && basis_is_stated(byte.basis)));
    }
    return STATUS_OK;
}
