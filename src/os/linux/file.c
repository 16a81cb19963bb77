
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/linux/descriptor.h"

enum status file_read(struct diag *diag, const char *path, struct blob *blob)
{
    if (file_is_standard(path))
        return descriptor_read(diag, STDIN_FILENO, file_display_name(path), blob);
    const int fd = descriptor_open(path, O_RDONLY | O_NOCTTY);
    if (fd < 0)
        return UNREACHABLE(diag, "cannot open %s: %s", path, strerror(errno));
    const enum status status = descriptor_read(diag, fd, path, blob);
    close(fd);
    return status;
}

static bool is_same(const struct stat *file, const char *path)
{
    struct stat named;
    return stat(path, &named) == 0 && named.st_dev == file->st_dev && named.st_ino == file->st_ino;
}

enum status file_read_locked(struct diag *diag, const char *path, int *lock, struct blob *blob)
{
    /* The process that held the lock may have replaced the file. If so, lock the new one. */
    for (;;) {
        struct stat held;
        *lock = descriptor_open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
        if (*lock < 0)
            return UNREACHABLE(diag, "cannot open %s: %s", path, strerror(errno));
        enum status status = fstat(*lock, &held) != 0
                                 ? UNREACHABLE(diag, "cannot read %s: %s", path, strerror(errno))
                             : S_ISREG(held.st_mode)
                                 ? descriptor_lock(diag, *lock, path)
                                 : BAD_INPUT(diag, "%s is not a regular file", path);
        if (status == STATUS_OK && is_same(&held, path) &&
            (status = descriptor_read(diag, *lock, path, blob)) == STATUS_OK)
            return STATUS_OK;
        descriptor_close(lock);
        TRY(status);
    }
}

void file_unlock(int *lock)
{
    descriptor_close(lock);
}

struct file_facts file_facts(const char *path)
{
    struct stat about;
    if (stat(path, &about) == 0)
        return (struct file_facts){true, S_ISREG(about.st_mode), about.st_size, about.st_mtime,
                                   !S_ISREG(about.st_mode)};
    return (struct file_facts){.exists = errno == EACCES || lstat(path, &about) == 0};
}

bool file_is_same(const char *path, const char *other)
{
    struct stat about;
    return stat(path, &about) == 0 && is_same(&about, other);
}

/* Files are replaced by renaming, so the folder has to take writes too. */
enum status file_check_writable(struct diag *diag, const char *path)
{
    char real[PATH_MAX];
    if (!realpath(path, real) || (access(real, W_OK) == 0 && access(dirname(real), W_OK) == 0))
        return STATUS_OK;
    return UNREACHABLE(diag, "cannot write %s: %s (%s); it is unchanged", path, strerror(errno),
                       real);
}

void file_sync_all(void)
{
    sync();
}
