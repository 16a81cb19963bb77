#include "store/undo.h"

#include "base/text.h"
#include "files/record.h"
#include "os/file.h"
#include "os/hostclock.h"
#include "time/calendar.h"

enum { VERSION = 1 };

void undo_record_free(struct undo_record *record)
{
    image_free(&record->before);
    image_free(&record->after);
    image_free(&record->rest);
}

static void put_image(struct record_writer *writer, const char *side, const struct image *image,
                      const struct locations *chosen)
{
    record_put_image(writer, TEXT("%s-cmos", side), image, chosen, 0, IMAGE_CMOS_SIZE);
    record_put_image(writer, TEXT("%s-ext", side), image, chosen, IMAGE_EXT, IMAGE_EXT_SIZE);
}

static enum status get_image(const struct record *record, const char *side, struct image *image)
{
    TRY(record_image(record, TEXT("%s-cmos", side), image, 0, IMAGE_CMOS_SIZE));
    if (image_count(image, 0, IMAGE_RAM))
        return BAD_INPUT(record->diag, "it is damaged: it names clock registers");
    return record_image(record, TEXT("%s-ext", side), image, IMAGE_EXT, IMAGE_EXT_SIZE);
}

enum status undo_parse(struct diag *diag, char *text, struct undo_record *record)
{
    struct record parsed;
    TRY(record_parse(diag, text, "undo", VERSION, false, &parsed));
    TRY(record_number(&parsed, "made", 0, UINT32_MAX * INT64_C(4), &record->made_s));
    TRY(get_image(&parsed, "old", &record->before));
    TRY(get_image(&parsed, "rest", &record->rest));
    return get_image(&parsed, "new", &record->after);
}

enum status undo_save(struct diag *diag, const struct journal *journal, const struct image *before,
                      const struct image *after, const struct locations *changed,
                      struct journal_entry *entry)
{
    struct journal_census census;
    struct locations rest = {0};
    struct sink *file;
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++)
        locations_put(&rest, at, image_has(before, at) && !locations_has(changed, at));

    TRY(ledger_census(diag, journal, &census));
    const struct journal_entry next = {census.highest_number + 1, true};
    TRY(journal_begin(diag, journal, next, &file));
    struct record_writer writer = record_begin(file, "undo", VERSION);
    record_put(&writer, "made %lld", (long long)MAX(hostclock_wall_ns() / NS_PER_S, 0));
    put_image(&writer, "old", before, changed);
    if (after)
        put_image(&writer, "new", after, changed);
    put_image(&writer, "rest", before, &rest);
    record_end(&writer);
    const enum status status = file_finish(diag, file, NULL);
    if (status == STATUS_MISBEHAVED)
        journal_remove(journal, next); /* nobody would ever mark it finished */
    TRY(status);
    ledger_add(journal, next);
    *entry = next;
    return STATUS_OK;
}

void undo_finish(struct diag *diag, const struct journal *journal, struct journal_entry *entry)
{
    ledger_change(diag, journal, entry, LEDGER_FINISHED);
}

void undo_reopen(struct diag *diag, const struct journal *journal, struct journal_entry *entry)
{
    ledger_change(diag, journal, entry, LEDGER_PENDING);
}

void undo_discard(struct diag *diag, const struct journal *journal, struct journal_entry entry)
{
    ledger_change(diag, journal, &entry, LEDGER_GONE);
}

enum status undo_find_latest(struct diag *diag, const struct journal *journal,
                             struct journal_entry *entry)
{
    struct journal_census census;
    TRY(ledger_census(diag, journal, &census));
    *entry = census.latest;
    return entry->number ? STATUS_OK
                         : FAIL(diag, STATUS_NO, "nothing to undo: there is no record in %s",
                                journal_label(journal, *entry).text);
}

enum status undo_load(struct diag *diag, const struct journal *journal, struct journal_entry entry,
                      struct undo_record *record)
{
    SCOPED(blob) blob = {0};
    enum status status = journal_read(diag, journal, entry, &blob);
    if (status == STATUS_OK)
        status = text_decode(diag, &blob);
    if (status == STATUS_OK)
        status = undo_parse(diag, (char *)blob.data, record);
    return diag_within(diag, status,
                       "cannot use the undo record %s: ", journal_label(journal, entry).text);
}

struct journal_census undo_census(const struct journal *journal)
{
    struct journal_census census;
    ledger_census(SILENT, journal, &census);
    return census;
}

unsigned undo_unfinished_depth(const struct journal *journal)
{
    const struct journal_census census = undo_census(journal);
    return census.oldest_pending.number ? census.latest.number - census.oldest_pending.number + 1
                                        : 0;
}
