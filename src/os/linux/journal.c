/* Records are in FILE.undo beside a fake or an image, and in /var/lib/rtctool for the machine. */
#include "os/journal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "os/linux/descriptor.h"

enum { NUMBER_DIGITS = 8 };

static struct label prefix_of(const struct journal *journal)
{
    return journal->port ? label_of("port-%04x-", journal->port) : label_of("%s", "");
}

static struct label name_of(const struct journal *journal, struct journal_entry entry)
{
    return label_of("%s%0*u.%s", prefix_of(journal).text, NUMBER_DIGITS, entry.number,
                    entry.pending ? "pending" : "undo");
}

/* `suffix` goes between the file's name and ".undo". The path is empty if there is no place. */
static void find_folder(const struct journal *journal, const char *suffix, char path[PATH_MAX])
{
    if (!journal->beside)
        snprintf(path, PATH_MAX, "/var/lib/rtctool");
    else if (file_is_standard(journal->beside) || !realpath(journal->beside, path) ||
             strlen(path) + strlen(suffix) + sizeof ".undo" > PATH_MAX)
        path[0] = '\0';
    else
        snprintf(path + strlen(path), PATH_MAX - strlen(path), "%s.undo", suffix);
}

struct label journal_label(const struct journal *journal, struct journal_entry entry)
{
    char path[PATH_MAX];
    find_folder(journal, "", path);
    return label_of("%.200s%s%s", path, entry.number ? "/" : "",
                    entry.number ? name_of(journal, entry).text : "");
}

/*
 * STATUS_NO if it does not exist. Records can hold a BIOS password, and decide what root writes,
 * so the folder has to be ours alone.
 */
static enum status open_folder(struct diag *diag, const struct journal *journal, bool create,
                               int *folder)
{
    char path[PATH_MAX];
    struct stat about;
    find_folder(journal, "", path);
    const bool created = create && mkdir(path, 0700) == 0;
    if (create && !created && errno != EEXIST)
        return UNREACHABLE(diag, "cannot make %s: %s", path, strerror(errno));
    *folder = descriptor_open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
    if (*folder < 0)
        return FAIL(diag, errno == ENOENT ? STATUS_NO : STATUS_UNREACHABLE, "cannot open %s: %s",
                    path,
                    errno == ELOOP || errno == ENOTDIR ? "it is a link or a file, not a folder"
                                                       : strerror(errno));
    if (fstat(*folder, &about) != 0 || about.st_uid != geteuid() ||
        about.st_mode & (S_IWGRP | S_IWOTH)) {
        descriptor_close(folder);
        return UNREACHABLE(diag, "%s belongs to another user, or others may write to it", path);
    }
    if (created) { /* a record is only as durable as its folder's own entry */
        int parent = openat(*folder, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        fsync(parent);
        descriptor_close(&parent);
    }
    return STATUS_OK;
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

/* Through the system call, as glibc's opendir() takes 32 KiB of heap. */
enum status journal_scan(struct diag *diag, const struct journal *journal, unsigned keep_from,
                         struct journal_census *census)
{
    _Alignas(struct dirent) char listing[1024];
    int folder;
    *census = (struct journal_census){0};
    const enum status status = open_folder(diag, journal, false, &folder);
    if (status != STATUS_OK)
        return status == STATUS_NO ? STATUS_OK : status;
    for (long size; (size = syscall(SYS_getdents64, folder, listing, sizeof listing)) > 0;) {
        for (const char *at = listing; at < listing + size;
             at += ((const struct dirent *)at)->d_reclen) {
            const char *name = at + offsetof(struct dirent, d_name);
            struct journal_entry entry;
            if (!parse_name(journal, name, &entry))
                continue;
            if (entry.number < keep_from)
                unlinkat(folder, name, 0);
            else
                journal_count(census, entry);
        }
    }
    close(folder);
    return STATUS_OK;
}

enum status journal_begin(struct diag *diag, const struct journal *journal,
                          struct journal_entry entry, struct sink **sink)
{
    int folder;
    TRY(open_folder(diag, journal, true, &folder));
    return writer_begin(diag, folder, name_of(journal, entry).text, "the record", FILE_REPLACE,
                        sink);
}

enum status journal_read(struct diag *diag, const struct journal *journal,
                         struct journal_entry entry, struct blob *blob)
{
    int folder;
    TRY(open_folder(diag, journal, false, &folder));
    int fd = openat(folder, name_of(journal, entry).text,
                    O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    const enum status status =
        fd < 0 ? UNREACHABLE(diag, "%s", strerror(errno)) : descriptor_read(diag, fd, "it", blob);
    descriptor_close(&fd);
    close(folder);
    return status;
}

/* Renames a record, or removes it if `to` is 0. */
static bool change(const struct journal *journal, struct journal_entry from,
                   struct journal_entry to)
{
    int folder;
    if (!from.number || open_folder(SILENT, journal, false, &folder) != STATUS_OK)
        return false;
    const int result =
        to.number ? renameat(folder, name_of(journal, from).text, folder, name_of(journal, to).text)
                  : unlinkat(folder, name_of(journal, from).text, 0);
    fsync(folder);
    close(folder);
    return result == 0;
}

void journal_mark(const struct journal *journal, struct journal_entry *entry, bool pending)
{
    if (change(journal, *entry, (struct journal_entry){entry->number, pending}))
        entry->pending = pending;
}

void journal_remove(const struct journal *journal, struct journal_entry entry)
{
    change(journal, entry, (struct journal_entry){0});
}

void journal_retire(const struct journal *journal, unsigned kept)
{
    struct journal_census census;
    char path[PATH_MAX], moved[PATH_MAX];
    find_folder(journal, "", path);
    find_folder(journal, TEXT(".%u", kept), moved);
    if ((!kept || rename(path, moved) != 0) &&
        journal_scan(SILENT, journal, UINT_MAX, &census) == STATUS_OK)
        rmdir(path);
}
