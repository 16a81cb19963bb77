#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hostclock.h"
#include "base/interrupt.h"
#include "time/calendar.h"

enum { LOCK_PATIENCE_S = 20 };

const char *file_display_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static enum status fill(struct diag *diag, int fd, const char *name, struct blob *blob)
{
    size_t capacity = 0;
    for (;;) {
        if (blob->size > FILE_LIMIT)
            return FAIL(diag, STATUS_USAGE, "%s is too large: the limit is 1 MiB", name);
        if (blob->size == capacity) {
            capacity = MIN(capacity ? capacity * 4 : 4096, (size_t)FILE_LIMIT + 1);
            uint8_t *grown = realloc(blob->data, capacity);
            if (!grown)
                return FAIL(diag, STATUS_UNREACHABLE, "out of memory");
            blob->data = grown;
        }
        const ssize_t got = read(fd, blob->data + blob->size, capacity - blob->size);
        if (got == 0)
            return STATUS_OK;
        if (got > 0)
            blob->size += (size_t)got;
        else if (errno == EINTR)
            TRY(interrupt_check(diag));
        else
            return FAIL(diag, errno == EISDIR ? STATUS_USAGE : STATUS_UNREACHABLE,
                        "cannot read %s: %s", name, strerror(errno));
    }
}

enum status file_read_fd(struct diag *diag, int fd, const char *path, struct blob *blob)
{
    *blob = (struct blob){0};
    const enum status status = fill(diag, fd, file_display_name(path), blob);
    if (status != STATUS_OK) {
        free(blob->data);
        *blob = (struct blob){0};
    }
    return status;
}

enum status file_read(struct diag *diag, const char *path, struct blob *blob)
{
    if (strcmp(path, "-") == 0)
        return file_read_fd(diag, STDIN_FILENO, path, blob);
    const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0)
        return FAIL(diag, STATUS_UNREACHABLE, "cannot open %s: %s", path, strerror(errno));
    const enum status status = file_read_fd(diag, fd, path, blob);
    close(fd);
    return status;
}

/* The functions down to write_in_folder() return 0 or an errno value. */

static int write_all(int fd, const struct blob *blob)
{
    for (size_t done = 0; done < blob->size;) {
        const ssize_t put = write(fd, blob->data + done, blob->size - done);
        if (put < 0 && errno != EINTR)
            return errno;
        done += put > 0 ? (size_t)put : 0;
    }
    return fsync(fd) == 0 ? 0 : errno;
}

/* Before the kernel's pool is ready, as in an initramfs, the clock has to do. */
static struct label temporary_name(void)
{
    uint64_t random = (uint64_t)hostclock_steady_ns() << 16 ^ (uint64_t)getpid();
    uint64_t better;
    if (getrandom(&better, sizeof better, GRND_NONBLOCK) == (ssize_t)sizeof better)
        random = better;
    return label_of(".rtctool-%016llx", (unsigned long long)random);
}

static int publish(int folder, const char *temporary, const char *name, enum file_policy policy)
{
    if (policy == FILE_NEW) {
        struct stat there;
        if (linkat(folder, temporary, folder, name, 0) == 0)
            return unlinkat(folder, temporary, 0) == 0 ? 0 : errno;
        /* FAT has no links: there, look and then rename. */
        if (errno == EEXIST || fstatat(folder, name, &there, AT_SYMLINK_NOFOLLOW) == 0)
            return EEXIST;
    }
    return renameat(folder, temporary, folder, name) == 0 ? 0 : errno;
}

static int write_in_folder(int folder, const char *name, const struct blob *blob, mode_t mode,
                           enum file_policy policy)
{
    struct stat old;
    const bool exists = fstatat(folder, name, &old, AT_SYMLINK_NOFOLLOW) == 0;
    const bool inherit = exists && policy == FILE_UPDATE && S_ISREG(old.st_mode);
    if (exists && !S_ISREG(old.st_mode) && !S_ISLNK(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : EPERM;
    if (inherit && faccessat(folder, name, W_OK, 0) != 0)
        return errno;

    const struct label temporary = temporary_name();
    const int fd = openat(folder, temporary.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          inherit ? 0600 : mode);
    if (fd < 0)
        return errno;
    /* Only root may give a file away, and some file systems keep no owners or modes. */
    if (inherit && fchown(fd, old.st_uid, old.st_gid) != 0)
        old.st_mode &= old.st_uid == geteuid() ? 0777 : 0666;
    if (inherit)
        fchmod(fd, old.st_mode & 0777);

    int error = write_all(fd, blob);
    if (close(fd) != 0 && !error)
        error = errno;
    if (!error)
        error = publish(folder, temporary.text, name, policy);
    if (error)
        unlinkat(folder, temporary.text, 0);
    else
        fsync(folder);
    return error;
}

static enum status report_write(struct diag *diag, const char *path, int error)
{
    if (error == EEXIST)
        diag_set(diag, "%s exists: choose another name, or add --force to replace it", path);
    else if (error)
        diag_set(diag, "cannot write %s: %s; it is unchanged", path, strerror(error));
    errno = error;
    return !error ? STATUS_OK : error == EEXIST ? STATUS_USAGE : STATUS_UNREACHABLE;
}

enum status file_write_at(struct diag *diag, int folder, const char *name, const struct blob *blob,
                          mode_t mode)
{
    return report_write(diag, name, write_in_folder(folder, name, blob, mode, FILE_REPLACE));
}

enum status file_write(struct diag *diag, const char *path, const struct blob *blob, mode_t mode,
                       enum file_policy policy)
{
    char for_folder[PATH_MAX];
    char for_name[PATH_MAX];
    if (strlen(path) >= PATH_MAX)
        return report_write(diag, path, ENAMETOOLONG);
    if (policy != FILE_UPDATE || !realpath(path, for_folder))
        memcpy(for_folder, path, strlen(path) + 1);
    memcpy(for_name, for_folder, strlen(for_folder) + 1);

    const int folder = open(dirname(for_folder), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return report_write(diag, path, errno);
    const int error = write_in_folder(folder, basename(for_name), blob, mode, policy);
    close(folder);
    return report_write(diag, path, error);
}

/* Returns 0 or an errno value. FAT has no links, so there the file is renamed. */
static int set_aside(const char *path, char aside[PATH_MAX], unsigned *number)
{
    struct stat there;
    do {
        if (snprintf(aside, PATH_MAX, "%s.%u", path, ++*number) >= PATH_MAX)
            return ENAMETOOLONG;
    } while (lstat(aside, &there) == 0);
    return link(path, aside) == 0 || (errno != EEXIST && rename(path, aside) == 0) ? 0 : errno;
}

enum status file_replace_keeping(struct diag *diag, const char *path, const struct blob *blob,
                                 unsigned *number)
{
    char aside[PATH_MAX];
    struct stat old;
    *number = 0;
    if (lstat(path, &old) == 0 && S_ISREG(old.st_mode) && old.st_size > 0)
        TRY(report_write(diag, path, set_aside(path, aside, number)));
    const enum status status = file_write(diag, path, blob, 0600, FILE_REPLACE);
    if (*number && status == STATUS_OK)
        diag_note(diag, "what %s held is kept as %s", path, aside);
    else if (*number && rename(aside, path) == 0)
        unlink(aside); /* renaming one link onto its twin leaves both */
    return status;
}

static enum status lock_until(struct diag *diag, int fd, const char *what, int64_t deadline_ns)
{
    while (flock(fd, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return FAIL(diag, STATUS_UNREACHABLE, "cannot lock %s: %s", what, strerror(errno));
        if (hostclock_steady_ns() > deadline_ns)
            return FAIL(diag, STATUS_UNREACHABLE,
                        "%s is busy: another rtctool has held it for %d s; try again when that "
                        "one ends",
                        what, LOCK_PATIENCE_S);
        TRY(interrupt_check(diag));
        hostclock_sleep(2 * NS_PER_MS);
    }
    return STATUS_OK;
}

enum status file_lock(struct diag *diag, int fd, const char *what)
{
    return lock_until(diag, fd, what, hostclock_steady_ns() + LOCK_PATIENCE_S * NS_PER_S);
}

enum status file_open_locked(struct diag *diag, const char *path, int *fd)
{
    /* Whoever held the lock may have replaced the file; that is progress, so start again. */
    for (;;) {
        struct stat held;
        struct stat named;
        *fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
        if (*fd < 0)
            return FAIL(diag, STATUS_UNREACHABLE, "cannot open %s: %s", path, strerror(errno));

        const enum status status = fstat(*fd, &held) == 0 && S_ISREG(held.st_mode)
                                       ? file_lock(diag, *fd, path)
                                       : FAIL(diag, STATUS_USAGE, "%s is not a regular file", path);
        if (status == STATUS_OK && stat(path, &named) == 0 && named.st_dev == held.st_dev &&
            named.st_ino == held.st_ino)
            return STATUS_OK;
        close(*fd);
        *fd = -1;
        TRY(status);
    }
}
