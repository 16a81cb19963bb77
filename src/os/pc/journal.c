/*
 * The machine's records lie beside RTCTOOL.EXE as UNDO0001.RTU and so on, or .RTP while pending.
 * Those of a fake or an image lie beside it, with four characters made from its name for UNDO.
 */
#include "os/journal.h"

#include <errno.h>

#include "base/crc.h"
#include "os/file.h"
#include "os/pc/volume.h"

enum { DIGITS = 4, BASE = 36 };

static struct label in_base_36(uint32_t value)
{
    struct label digits = {""};
    for (size_t i = DIGITS; i-- > 0; value /= BASE)
        digits.text[i] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[value % BASE];
    return digits;
}

/* The folder, and in place of a name the characters that each record's name starts with. */
static struct path stem_of(const struct journal *journal)
{
    struct path path;
    uint32_t crc = 0;
    if (!journal->beside)
        path_shorten(journal->port ? TEXT("%s%X", volume_home, journal->port)
                                   : TEXT("%sUNDO", volume_home),
                     &path);
    else if (path_shorten(journal->beside, &path) != 0)
        path = (struct path){0};
    for (const char *at = path.text + path.name; *at; at++)
        crc = crc32_add(crc, (uint8_t)*at);
    if (journal->beside || journal->port)
        memcpy(path.text + path.name, in_base_36(crc).text, DIGITS + 1);
    return path;
}

struct label journal_label(const struct journal *journal, struct journal_entry entry)
{
    if (!entry.number)
        return label_of("%s*.RTU", stem_of(journal).text);
    return label_of("%s%s.%s", stem_of(journal).text, in_base_36(entry.number).text,
                    entry.pending ? "RTP" : "RTU");
}

/* The next of the journal's records. */
static int list(const struct journal *journal, unsigned *cursor, struct journal_entry *entry)
{
    const struct path stem = stem_of(journal);
    struct entry file;
    int error;
    while (!(error = volume->list(TEXT("%.*s", (int)stem.name, stem.text), cursor, &file))) {
        if (strncmp(file.name, stem.text + stem.name, DIGITS) != 0)
            continue;
        *entry = (struct journal_entry){(unsigned)strtoul(file.name + DIGITS, NULL, BASE),
                                        strstr(file.name, ".RTP") != NULL};
        if (entry->number &&
            strcmp(file.name, journal_label(journal, *entry).text + stem.name) == 0)
            break;
    }
    return error;
}

enum status journal_scan(struct diag *diag, const struct journal *journal, unsigned keep_from,
                         struct journal_census *census)
{
    struct journal_entry entry;
    int error;
    *census = (struct journal_census){0};
    for (unsigned cursor = 0; !(error = list(journal, &cursor, &entry));) {
        if (entry.number < keep_from)
            journal_remove(journal, entry);
        else
            journal_count(census, entry);
    }
    return error == ENOENT
               ? STATUS_OK
               : UNREACHABLE(diag, "cannot look for undo records: %s", volume_error_text(error));
}

enum status journal_begin(struct diag *diag, const struct journal *journal,
                          struct journal_entry entry, struct sink **sink)
{
    static struct label path;
    path = journal_label(journal, entry);
    return file_begin(diag, path.text, FILE_NEW, sink);
}

enum status journal_read(struct diag *diag, const struct journal *journal,
                         struct journal_entry entry, struct blob *blob)
{
    return file_read(diag, journal_label(journal, entry).text, blob);
}

void journal_mark(const struct journal *journal, struct journal_entry *entry, bool pending)
{
    const struct journal_entry marked = {entry->number, pending};
    if (entry->number && entry->pending != pending &&
        !volume->rename(journal_label(journal, *entry).text, journal_label(journal, marked).text))
        *entry = marked;
}

void journal_remove(const struct journal *journal, struct journal_entry entry)
{
    if (entry.number)
        volume->remove(journal_label(journal, entry).text);
}

void journal_retire(const struct journal *journal, unsigned kept)
{
    struct path path;
    struct journal_entry entry;
    path_shorten(journal->beside, &path);
    path = path_numbered(&path, kept);
    const struct journal old = {path.text, 0};
    for (unsigned cursor = 0; !list(journal, &cursor, &entry);)
        if (!kept ||
            volume->rename(journal_label(journal, entry).text, journal_label(&old, entry).text))
            journal_remove(journal, entry);
}
