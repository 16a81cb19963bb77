#include "os/linux/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/hostclock.h"
#include "os/process.h"
#include "time/calendar.h"

enum { LOCK_PATIENCE_S = 20, SMALLEST_READ = 512 };

static enum status fill(struct diag *diag, int fd, const char *name, struct blob *blob)
{
    struct stat about;
    const size_t expected = fstat(fd, &about) == 0 && S_ISREG(about.st_mode)
                                ? (size_t)MIN(about.st_size, FILE_LIMIT)
                                : 0;
    for (size_t capacity = 0; blob->size <= FILE_LIMIT;) {
        if (blob->size == capacity) {
            capacity =
                MIN(MAX(MAX(capacity * 4, expected + 1), SMALLEST_READ), (size_t)FILE_LIMIT + 1);
            uint8_t *grown = realloc(blob->data, capacity);
            if (!grown)
                return NO_MEMORY(diag);
            blob->data = grown;
        }
        const ssize_t got = read(fd, blob->data + blob->size, capacity - blob->size);
        if (got == 0 ||
            (got > 0 && !blob->size && (size_t)got == expected && (size_t)got < capacity)) {
            blob->size += (size_t)got; /* a short read that gives the whole file needs no second */
            return STATUS_OK;
        }
        if (got > 0)
            blob->size += (size_t)got;
        else if (errno == EINTR)
            TRY(interrupt_check(diag));
        else
            return FAIL(diag, errno == EISDIR ? STATUS_USAGE : STATUS_UNREACHABLE,
                        "cannot read %s: %s", name, strerror(errno));
    }
    return BAD_INPUT(diag, "%s is too large: the limit is 1 MiB", name);
}

enum status descriptor_read(struct diag *diag, int fd, const char *name, struct blob *blob)
{
    *blob = (struct blob){0};
    const enum status status = fill(diag, fd, name, blob);
    if (status != STATUS_OK) {
        free(blob->data);
        *blob = (struct blob){0};
    }
    return status;
}

int descriptor_drain(int fd, const struct sink *sink)
{
    for (size_t done = 0; done < sink->used;) {
        const ssize_t put = write(fd, sink->data + done, sink->used - done);
        if (put < 0 && errno != EINTR)
            return errno;
        if (put < 0 && fd == STDOUT_FILENO) /* let Ctrl-C end a write to a stalled reader */
            return EINTR;
        done += put > 0 ? (size_t)put : 0;
    }
    return 0;
}

enum status descriptor_lock(struct diag *diag, int fd, const char *what)
{
    const int64_t deadline_ns = hostclock_steady_ns() + LOCK_PATIENCE_S * NS_PER_S;
    while (flock(fd, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return UNREACHABLE(diag, "cannot lock %s: %s", what, strerror(errno));
        if (hostclock_steady_ns() > deadline_ns)
            return UNREACHABLE(
                diag,
                "%s is busy: another rtctool has held it for %d s; try again when that one ends",
                what, LOCK_PATIENCE_S);
        TRY(interrupt_check(diag));
        hostclock_sleep(2 * NS_PER_MS);
    }
    return STATUS_OK;
}

/* EINVAL is no error: some file systems, such as network ones, cannot sync a folder. */
int descriptor_sync_folder(int folder)
{
    return fsync(folder) == 0 || errno == EINVAL ? 0 : errno;
}

/* Use openat(): with O_CLOEXEC, musl's open() makes a second system call. */
int descriptor_open(const char *path, int flags)
{
    return openat(AT_FDCWD, path, flags | O_CLOEXEC, 0600);
}

void descriptor_close(int *fd)
{
    if (*fd >= 0)
        close(*fd);
    *fd = -1;
}
