#include "os/file.h"

#include <errno.h>

#include "os/pc/console.h"
#include "os/pc/volume.h"
#include "os/process.h"
#include "time/calendar.h"

enum { MOST_KEPT = 999 };

struct writer {
    struct sink sink;
    const char *typed;
    struct path path;
    enum file_policy policy;
};

static int look_up(const char *typed, struct path *path, struct entry *entry)
{
    const int error = path_shorten(typed, path);
    return error ? error : volume->find(path->text, entry);
}

static enum status read_standard_input(struct diag *diag, struct blob *blob)
{
    struct sink all = {0};
    while (all.used <= FILE_LIMIT && !all.error && console_read_input(&all))
        continue;
    sink_write(&all, "", 1);
    *blob = (struct blob){(uint8_t *)all.data, all.used - 1};
    TRY(interrupt_check(diag));
    if (all.error == EILSEQ)
        return BAD_INPUT(diag, "a line of the text is not whole; nothing was changed");
    return all.error ? BAD_INPUT(diag, "standard input is too large for this machine's memory")
                     : STATUS_OK;
}

enum status file_read(struct diag *diag, const char *path, struct blob *blob)
{
    struct path found;
    struct entry entry;
    *blob = (struct blob){0};
    if (file_is_standard(path))
        return read_standard_input(diag, blob);
    int error = look_up(path, &found, &entry);
    if (error)
        return UNREACHABLE(diag, "cannot open %s: %s", path, volume_error_text(error));
    if (entry.attributes & (ENTRY_FOLDER | ENTRY_DEVICE))
        return BAD_INPUT(diag, "%s is not a regular file", path);
    if (entry.size > FILE_LIMIT)
        return BAD_INPUT(diag, "%s is too large: the limit is 1 MiB", path);
    *blob = (struct blob){malloc(entry.size + 1), entry.size};
    error = blob->data ? volume->read(found.text, 0, blob->data, entry.size) : ENOMEM;
    return error ? UNREACHABLE(diag, "cannot read %s: %s", path, volume_error_text(error))
                 : STATUS_OK;
}

/* No lock is needed: only one program runs at a time. */
enum status file_read_locked(struct diag *diag, const char *path, int *lock, struct blob *blob)
{
    TRY(file_read(diag, path, blob));
    *lock = 0;
    return STATUS_OK;
}

void file_unlock(int *lock)
{
    *lock = -1;
}

struct file_facts file_facts(const char *path)
{
    struct path found;
    struct entry entry;
    if (look_up(path, &found, &entry) != 0)
        return (struct file_facts){0};
    const struct civil time = {1980 + (entry.date >> 9), MIN(entry.date >> 5 & 15, 12),
                               entry.date & 31,          entry.time >> 11,
                               entry.time >> 5 & 63,     entry.time % 32 * 2};
    const bool special = entry.attributes & (ENTRY_FOLDER | ENTRY_DEVICE);
    return (struct file_facts){true, !special, entry.size, civil_to_seconds(&time), special};
}

bool file_is_same(const char *path, const char *other)
{
    struct path first, second;
    return !path_shorten(path, &first) && !path_shorten(other, &second) &&
           strcmp(volume->full_name(first.text).text, volume->full_name(second.text).text) == 0;
}

static enum status report(struct diag *diag, const char *path, int error)
{
    errno = error;
    if (error == EEXIST)
        return file_refuse_taken(diag, path);
    if (error == EINPROGRESS)
        return MISBEHAVED(diag,
                          "cannot finish writing %s: %s. It may be old or new, or the old file "
                          "may be left under a numbered name",
                          path, volume_error_text(error));
    return error ? UNREACHABLE(diag, "cannot write %s: %s; it is unchanged", path,
                               volume_error_text(error))
                 : STATUS_OK;
}

enum status file_check_writable(struct diag *diag, const char *path)
{
    struct path found;
    struct entry entry;
    if (look_up(path, &found, &entry) != 0)
        return STATUS_OK;
    if (found.cut)
        return BAD_INPUT(diag,
                         "DOS cuts %s short to %s, which exists: type that name if you mean it, or "
                         "choose another",
                         path, found.text);
    return report(diag, path,
                  entry.attributes & (ENTRY_FOLDER | ENTRY_DEVICE) ? EISDIR
                  : entry.attributes & ENTRY_READ_ONLY             ? EACCES
                                                                   : 0);
}

static int drain(struct sink *sink)
{
    return volume->append((const uint8_t *)sink->data, sink->used);
}

enum status file_begin(struct diag *diag, const char *path, enum file_policy policy,
                       struct sink **sink)
{
    static struct writer writer;
    writer = (struct writer){{.drain = drain}, path, .policy = policy};
    TRY(report(diag, path, path_shorten(path, &writer.path)));
    TRY(file_check_writable(diag, path));
    *sink = &writer.sink;
    return report(diag, path, volume->begin(writer.path.text));
}

/* Finds a free number to keep the old file under. `*number` stays 0 if nothing is to be kept. */
static int make_way(const struct writer *writer, unsigned *number)
{
    struct entry old;
    int error = volume->find(writer->path.text, &old);
    if (!error && writer->policy == FILE_NEW)
        return EEXIST;
    const bool keep = !error && writer->policy == FILE_KEEP_OLD && old.size;
    while (keep && !error)
        error = ++*number > MOST_KEPT
                    ? EMFILE
                    : volume->find(path_numbered(&writer->path, *number).text, &old);
    return error == ENOENT ? 0 : error;
}

enum status file_finish(struct diag *diag, struct sink *sink, unsigned *kept)
{
    const struct writer *writer = (struct writer *)sink;
    unsigned number = 0;
    int error = sink_flush(sink);
    free(sink->data);
    error = error ? error : make_way(writer, &number);
    const struct path old = path_numbered(&writer->path, number);
    if (error)
        volume->abandon();
    else
        error = volume->commit(writer->path.text, number ? old.text : NULL);

    if (number && !error)
        diag_note(diag, "what %s held is kept as %s", writer->typed, old.text);
    if (writer->path.cut && !error)
        diag_note(diag, "DOS names are short, so %s is called %s", writer->typed,
                  writer->path.text);
    if (kept)
        *kept = error ? 0 : number;
    return report(diag, writer->typed, error);
}

enum status file_finish_locked(struct diag *diag, struct sink *sink, unsigned *kept, int *lock)
{
    TRY(file_finish(diag, sink, kept));
    *lock = 0;
    return STATUS_OK;
}

void file_forget_old(struct sink *sink)
{
    ((struct writer *)sink)->policy = FILE_REPLACE;
}

/* Every file is on the disk by the time that it is finished. */
void file_sync_all(void)
{
}

/* The BIOS has no call that flushes a disk's cache. */
void file_flush_disks(struct diag *diag)
{
    (void)diag;
}
