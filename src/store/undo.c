#include "store/undo.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hostclock.h"
#include "base/text.h"
#include "files/record.h"
#include "time/calendar.h"

enum { VERSION = 1, NUMBER_DIGITS = 8 };

static struct label file_name(const struct undo_log *log, unsigned number, bool pending)
{
    return label_of("%s%0*u.%s", log->prefix.text, NUMBER_DIGITS, number,
                    pending ? "pending" : "undo");
}

/* Records can hold a BIOS password and decide what root writes: the folder has to be ours. */
static enum status open_folder(const struct undo_log *log, struct diag *diag, int *folder)
{
    struct stat about;
    *folder = open(log->folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (*folder < 0)
        return FAIL(diag, errno == ENOENT ? STATUS_NO : STATUS_UNREACHABLE, "cannot open %s: %s",
                    log->folder,
                    errno == ELOOP || errno == ENOTDIR ? "it is a link or a file, not a folder"
                                                       : strerror(errno));
    if (fstat(*folder, &about) == 0 && about.st_uid == geteuid() &&
        !(about.st_mode & (S_IWGRP | S_IWOTH)))
        return STATUS_OK;
    close(*folder);
    return FAIL(diag, STATUS_UNREACHABLE, "%s belongs to another user, or others may write to it",
                log->folder);
}

static int open_quietly(const struct undo_log *log)
{
    struct diag silent = {0};
    int folder;
    return open_folder(log, &silent, &folder) == STATUS_OK ? folder : -1;
}

/* Record numbers, which are 0 where there is none. */
struct census {
    unsigned latest, oldest_pending;
    bool latest_is_pending;
};

/* Also deletes the records numbered below `keep_from`. */
static struct census scan(const struct undo_log *log, int folder, unsigned keep_from)
{
    const int fd = openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *listing = fd < 0 ? NULL : fdopendir(fd);
    const size_t skip = strlen(log->prefix.text);
    struct census census = {0};
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (strlen(entry->d_name) <= skip ||
            strspn(entry->d_name + skip, "0123456789") != NUMBER_DIGITS)
            continue;
        const unsigned number = (unsigned)strtoul(entry->d_name + skip, NULL, 10);
        const bool is_pending = strcmp(entry->d_name, file_name(log, number, true).text) == 0;
        if (!is_pending && strcmp(entry->d_name, file_name(log, number, false).text) != 0)
            continue;
        if (number < keep_from) {
            unlinkat(folder, entry->d_name, 0);
            continue;
        }
        if (is_pending && (!census.oldest_pending || number < census.oldest_pending))
            census.oldest_pending = number;
        if (number > census.latest) {
            census.latest = number;
            census.latest_is_pending = is_pending;
        }
    }
    if (listing)
        closedir(listing);
    return census;
}

static void put_image(struct record_writer *writer, const char *side, const struct image *image)
{
    record_put_bytes(writer, label_of("%s-cmos", side).text, image->byte, image->known,
                     IMAGE_CMOS_SIZE);
    record_put_bytes(writer, label_of("%s-ext", side).text, image->byte + IMAGE_EXT,
                     image->known + IMAGE_EXT, IMAGE_EXT_SIZE);
}

static enum status get_image(const struct record *record, const char *side, struct image *image)
{
    *image = (struct image){0};
    TRY(record_bytes(record, label_of("%s-cmos", side).text, image->byte, image->known,
                     IMAGE_CMOS_SIZE));
    if (image_count(image, 0, IMAGE_RAM))
        return FAIL(record->diag, STATUS_USAGE, "it is damaged: it names clock registers");
    return record_bytes(record, label_of("%s-ext", side).text, image->byte + IMAGE_EXT,
                        image->known + IMAGE_EXT, IMAGE_EXT_SIZE);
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

static enum status write_record(const struct undo_log *log, int folder,
                                const struct undo_record *record)
{
    struct record_writer writer;
    struct blob blob;
    record_begin(&writer, "undo", VERSION);
    record_put(&writer, "made %lld", (long long)record->made_s);
    put_image(&writer, "old", &record->before);
    put_image(&writer, "new", &record->after);
    put_image(&writer, "rest", &record->rest);
    TRY(record_end(log->diag, &writer, &blob));
    const enum status status =
        file_write_at(log->diag, folder, file_name(log, record->number, true).text, &blob, 0600);
    free(blob.data);
    return status;
}

enum status undo_save(const struct undo_log *log, struct undo_record *record)
{
    int folder;
    const bool created = mkdir(log->folder, 0700) == 0;
    if (!created && errno != EEXIST)
        return FAIL(log->diag, STATUS_UNREACHABLE, "cannot make %s: %s", log->folder,
                    strerror(errno));
    TRY(open_folder(log, log->diag, &folder));
    if (created) { /* the record is only as durable as its folder's own entry */
        const int parent = openat(folder, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (parent >= 0) {
            fsync(parent);
            close(parent);
        }
    }
    record->number = scan(log, folder, 0).latest + 1;
    record->pending = true;
    record->made_s = MAX(hostclock_wall_ns() / NS_PER_S, 0);
    const enum status status = write_record(log, folder, record);
    close(folder);
    if (status != STATUS_OK)
        record->number = 0;
    return status;
}

void undo_mark(const struct undo_log *log, struct undo_record *record, bool pending)
{
    const int folder = record->number ? open_quietly(log) : -1;
    if (folder < 0)
        return;
    if (renameat(folder, file_name(log, record->number, record->pending).text, folder,
                 file_name(log, record->number, pending).text) == 0)
        record->pending = pending;
    if (!pending && record->number > UNDO_KEPT)
        scan(log, folder, record->number - UNDO_KEPT + 1);
    fsync(folder);
    close(folder);
}

void undo_discard(const struct undo_log *log, const struct undo_record *record)
{
    const int folder = record->number ? open_quietly(log) : -1;
    if (folder < 0)
        return;
    unlinkat(folder, file_name(log, record->number, record->pending).text, 0);
    fsync(folder);
    close(folder);
}

void undo_discard_all(const struct undo_log *log)
{
    const int folder = open_quietly(log);
    if (folder < 0)
        return;
    scan(log, folder, UINT_MAX);
    close(folder);
    rmdir(log->folder);
}

void undo_follow_file(const struct undo_log *log, unsigned number)
{
    char moved[PATH_MAX];
    const int stem = (int)strlen(log->folder) - (int)strlen(".undo");
    if (stem > 0 &&
        snprintf(moved, sizeof moved, "%.*s.%u.undo", stem, log->folder, number) < PATH_MAX)
        rename(log->folder, moved);
}

unsigned undo_unfinished_depth(const struct undo_log *log)
{
    const int folder = open_quietly(log);
    if (folder < 0)
        return 0;
    const struct census census = scan(log, folder, 0);
    close(folder);
    return census.oldest_pending ? census.latest - census.oldest_pending + 1 : 0;
}

static enum status read_record(const struct undo_log *log, int folder, struct undo_record *record)
{
    const struct label name = file_name(log, record->number, record->pending);
    struct blob blob = {0};
    char *text = NULL;
    const int fd = openat(folder, name.text, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    enum status status = fd < 0 ? FAIL(log->diag, STATUS_UNREACHABLE, "%s", strerror(errno))
                                : file_read_fd(log->diag, fd, name.text, &blob);
    if (status == STATUS_OK)
        status = text_decode(log->diag, &blob, &text);
    if (status == STATUS_OK)
        status = undo_parse(log->diag, text, record);
    if (status != STATUS_OK)
        diag_prefix(log->diag, "cannot use the undo record %s/%s: ", log->folder, name.text);
    if (fd >= 0)
        close(fd);
    free(blob.data);
    free(text);
    return status;
}

enum status undo_load_latest(const struct undo_log *log, struct undo_record *record)
{
    int folder;
    enum status status = open_folder(log, log->diag, &folder);
    if (status == STATUS_OK) {
        const struct census census = scan(log, folder, 0);
        record->number = census.latest;
        record->pending = census.latest_is_pending;
        status = record->number ? read_record(log, folder, record) : STATUS_NO;
        close(folder);
    }
    if (status == STATUS_NO)
        diag_set(log->diag, "nothing to undo: there is no record in %s", log->folder);
    return status;
}

bool undo_load_unfinished(const struct undo_log *log, struct undo_record *record)
{
    const int folder = open_quietly(log);
    if (folder < 0)
        return false;
    record->number = scan(log, folder, 0).oldest_pending;
    record->pending = true;
    const bool loaded = record->number && read_record(log, folder, record) == STATUS_OK;
    close(folder);
    return loaded;
}
