/* Records are in FILE.undo beside a fake or an image, and in /var/lib/rtctool for the machine. */
#include "os/journal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/linux/descriptor.h"
#include "os/linux/writer.h"

enum { NUMBER_DIGITS = 8, NOT_OURS = -1 /* in place of an errno value */ };

static struct label prefix_of(const struct journal *journal)
{
    return journal->port ? label_of("port-%04x-", journal->port) : label_of("%s", "");
}

static struct label name_of(const struct journal *journal, struct journal_entry entry)
{
    return label_of("%s%0*u.%s", prefix_of(journal).text, NUMBER_DIGITS, entry.number,
                    entry.pending ? "pending" : "undo");
}

/* The static functions that return an int give 0 or an errno value. */

/* `suffix` goes between the file's name and ".undo". ENOENT if there is no place for a folder. */
static int find_folder(const struct journal *journal, const char *suffix, char path[PATH_MAX])
{
    int error = 0;
    if (!journal->beside)
        snprintf(path, PATH_MAX, "/var/lib/rtctool");
    else if (!file_is_standard(journal->beside) && !realpath(journal->beside, path))
        error = errno;
    else if (file_is_standard(journal->beside) ||
             strlen(path) + strlen(suffix) + sizeof ".undo" > PATH_MAX)
        error = ENOENT;
    else
        snprintf(path + strlen(path), PATH_MAX - strlen(path), "%s.undo", suffix);
    return error;
}

struct label journal_label(const struct journal *journal, struct journal_entry entry)
{
    char path[PATH_MAX];
    if (find_folder(journal, "", path) != 0)
        snprintf(path, PATH_MAX, "%s.undo", journal->beside);
    return label_of("%.200s%s%s", path, entry.number ? "/" : "",
                    entry.number ? name_of(journal, entry).text : "");
}

/*
 * Records can hold a BIOS password, and they decide what root writes. So refuse a folder that
 * anybody else could change.
 */
static int open_path(const char *path, int *folder)
{
    struct stat about;
    *folder = descriptor_open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
    const int error = *folder < 0 || fstat(*folder, &about) != 0                         ? errno
                      : about.st_uid != geteuid() || about.st_mode & (S_IWGRP | S_IWOTH) ? NOT_OURS
                                                                                         : 0;
    if (error)
        descriptor_close(folder);
    return error;
}

static int open_folder(const struct journal *journal, int *folder)
{
    char path[PATH_MAX];
    const int error = find_folder(journal, "", path);
    *folder = -1;
    return error ? error : open_path(path, folder);
}

const char *journal_error_text(int error)
{
    return error == NOT_OURS ? "the folder belongs to another user, or others may write to it"
           : error == ELOOP || error == ENOTDIR ? "it is a link or a file, not a folder"
                                                : strerror(error);
}

static enum status report(struct diag *diag, const struct journal *journal, const char *verb,
                          int error)
{
    return error ? UNREACHABLE(diag, "cannot %s %s: %s", verb,
                               journal_label(journal, (struct journal_entry){0}).text,
                               journal_error_text(error))
                 : STATUS_OK;
}

/* Syncs the entry of a new folder. Without it, a crash could lose the folder and its records. */
static int sync_parent(int folder)
{
    int parent = openat(folder, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const int error = parent < 0 ? errno : descriptor_sync_folder(parent);
    descriptor_close(&parent);
    return error;
}

static bool parse_name(const struct journal *journal, const char *name, struct journal_entry *entry)
{
    const size_t skip = strlen(prefix_of(journal).text);
    if (strlen(name) <= skip || strspn(name + skip, "0123456789") != NUMBER_DIGITS)
        return false;
    *entry = (struct journal_entry){(unsigned)strtoul(name + skip, NULL, 10),
                                    strstr(name, "pending") != NULL};
    return strcmp(name, name_of(journal, *entry).text) == 0;
}

/* Visits each record in the folder, which stays open. */
static int list(const struct journal *journal, int folder, struct journal_visitor *visitor)
{
    int copy = fcntl(folder, F_DUPFD_CLOEXEC, 0); /* closedir() closes it */
    DIR *listing = copy < 0 ? NULL : fdopendir(copy);
    if (!listing) {
        const int error = errno;
        descriptor_close(&copy);
        return error;
    }
    const struct dirent *file;
    for (errno = 0; (file = readdir(listing)); errno = 0) {
        struct journal_entry entry;
        if (parse_name(journal, file->d_name, &entry))
            visitor->visit(visitor, entry);
    }
    const int error = errno;
    closedir(listing);
    return error;
}

enum status journal_scan(struct diag *diag, const struct journal *journal,
                         struct journal_visitor *visitor)
{
    int folder;
    int error = open_folder(journal, &folder);
    if (error)
        return report(diag, journal, "open", error == ENOENT ? 0 : error);
    error = list(journal, folder, visitor);
    close(folder);
    return report(diag, journal, "read", error);
}

enum status journal_begin(struct diag *diag, const struct journal *journal,
                          struct journal_entry entry, struct sink **sink)
{
    char path[PATH_MAX];
    struct destination destination = {.name = name_of(journal, entry)};
    int error = find_folder(journal, "", path);
    if (!error && mkdir(path, 0700) != 0 && errno != EEXIST)
        error = errno;
    TRY(report(diag, journal, "make", error));
    TRY(report(diag, journal, "open", open_path(path, &destination.folder)));
    /* An empty folder may have been left by a run that got no further than making it. */
    if (entry.number == 1 && (error = sync_parent(destination.folder))) {
        close(destination.folder);
        return report(diag, journal, "make", error);
    }
    return writer_begin(diag, &destination, "the record", FILE_REPLACE, sink);
}

enum status journal_read(struct diag *diag, const struct journal *journal,
                         struct journal_entry entry, struct blob *blob)
{
    int folder;
    TRY(report(diag, journal, "open", open_folder(journal, &folder)));
    int fd = openat(folder, name_of(journal, entry).text,
                    O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    const enum status status =
        fd < 0 ? UNREACHABLE(diag, "%s", strerror(errno)) : descriptor_read(diag, fd, "it", blob);
    descriptor_close(&fd);
    close(folder);
    return status;
}

/* Renames a record, or removes it if `to` is 0. */
static int change(const struct journal *journal, struct journal_entry *entry,
                  struct journal_entry to)
{
    const struct label name = name_of(journal, *entry);
    int folder;
    int error = open_folder(journal, &folder);
    if (error)
        return error;
    if (to.number ? renameat(folder, name.text, folder, name_of(journal, to).text)
                  : unlinkat(folder, name.text, 0)) {
        error = errno;
    } else {
        *entry = to;
        error = descriptor_sync_folder(folder);
    }
    close(folder);
    return error;
}

int journal_mark(const struct journal *journal, struct journal_entry *entry, bool pending)
{
    return change(journal, entry, (struct journal_entry){entry->number, pending});
}

int journal_remove(const struct journal *journal, struct journal_entry entry)
{
    return change(journal, &entry, (struct journal_entry){0});
}

struct remover {
    struct journal_visitor visitor;
    const struct journal *journal;
    int folder, error;
};

static void remove_record(struct journal_visitor *visitor, struct journal_entry entry)
{
    struct remover *remover = (struct remover *)visitor;
    if (unlinkat(remover->folder, name_of(remover->journal, entry).text, 0) != 0)
        remover->error = errno;
}

/* Removes the records of a file that no longer exists, and their folder if that is then empty. */
static int clear(const struct journal *journal, const char *path)
{
    struct remover remover = {{remove_record}, journal, -1, 0};
    int error = open_path(path, &remover.folder);
    if (error)
        return error == ENOENT ? 0 : error;
    error = list(journal, remover.folder, &remover.visitor);
    error = error ? error : remover.error ? remover.error : descriptor_sync_folder(remover.folder);
    close(remover.folder);
    rmdir(path);
    return error;
}

int journal_retire(const struct journal *journal, unsigned kept)
{
    char path[PATH_MAX], moved[PATH_MAX];
    int folder;
    int error = find_folder(journal, "", path);
    if (error || !kept)
        return error == ENOENT ? 0 : error ? error : clear(journal, path);
    /* No file had the kept file's name, so any records under that name belong to a deleted file. */
    if ((error = find_folder(journal, TEXT(".%u", kept), moved)) || (error = clear(journal, moved)))
        return error;
    if (rename(path, moved) != 0)
        return errno == ENOENT ? 0 : errno;
    folder = descriptor_open(dirname(path), O_RDONLY | O_DIRECTORY);
    error = folder < 0 ? errno : descriptor_sync_folder(folder);
    descriptor_close(&folder);
    return error;
}
