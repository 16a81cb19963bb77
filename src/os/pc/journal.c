/*
 * The machine's records are kept beside RTCTOOL.EXE as UNDO0001.RTU and so on, or .RTP while
 * pending. Those of a fake or an image are kept beside that file, and start with a four-character
 * hash of its name in place of UNDO.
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

/* The records' folder, followed by the four characters that their names start with. */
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

const char *journal_error_text(int error)
{
    return volume_error_text(error);
}

enum status journal_scan(struct diag *diag, const struct journal *journal,
                         struct journal_visitor *visitor)
{
    struct journal_entry entry;
    int error;
    for (unsigned cursor = 0; !(error = list(journal, &cursor, &entry));)
        visitor->visit(visitor, entry);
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

int journal_mark(const struct journal *journal, struct journal_entry *entry, bool pending)
{
    const struct journal_entry marked = {entry->number, pending};
    const int error =
        volume->rename(journal_label(journal, *entry).text, journal_label(journal, marked).text);
    if (!error)
        *entry = marked;
    return error;
}

int journal_remove(const struct journal *journal, struct journal_entry entry)
{
    return volume->remove(journal_label(journal, entry).text);
}

/* Moves every record to another journal, or removes it if `to` is NULL. */
static int move_all(const struct journal *journal, const struct journal *to)
{
    struct journal_entry entry;
    int error = 0;
    for (unsigned cursor = 0; !error && !(error = list(journal, &cursor, &entry));)
        error =
            to ? volume->rename(journal_label(journal, entry).text, journal_label(to, entry).text)
               : journal_remove(journal, entry);
    return error == ENOENT ? 0 : error;
}

int journal_retire(const struct journal *journal, unsigned kept)
{
    struct path path;
    if (!kept)
        return move_all(journal, NULL);
    path_shorten(journal->beside, &path);
    path = path_numbered(&path, kept);
    /* The kept file's name was free, so any records under that name were a deleted file's. */
    const struct journal old = {.beside = path.text};
    const int error = move_all(&old, NULL);
    return error ? error : move_all(journal, &old);
}
