/* Writing a file under a temporary name, which then takes the place of the old one. */
#include "os/linux/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/label.h"
#include "os/process.h"

struct writer {
    struct sink sink;
    int folder, fd;
    enum file_policy policy;
    const char *path;
    struct label name, temporary;
};

static enum status report(struct diag *diag, const char *path, int error)
{
    if (error == EEXIST)
        diag_set(diag, "%s exists: choose another name, or add --force to replace it", path);
    else if (error)
        diag_set(diag, "cannot write %s: %s; it is unchanged", path, strerror(error));
    errno = error;
    return !error ? STATUS_OK : error == EEXIST ? STATUS_USAGE : STATUS_UNREACHABLE;
}

/* The static functions below return 0 or an errno value. */

static int drain(struct sink *sink)
{
    return descriptor_drain(((struct writer *)sink)->fd, sink);
}

static int open_temporary(struct writer *writer)
{
    struct stat old;
    uint8_t random[8];
    const bool exists = fstatat(writer->folder, writer->name.text, &old, AT_SYMLINK_NOFOLLOW) == 0;
    const bool inherit = exists && writer->policy >= FILE_UPDATE && S_ISREG(old.st_mode);
    if (exists && !S_ISREG(old.st_mode) && !S_ISLNK(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : EPERM;
    if (inherit && access(writer->path, W_OK) != 0)
        return errno;

    process_random(random, sizeof random);
    writer->temporary = label_of(".rtctool-%s", label_hex(random, sizeof random, "").text);
    writer->fd =
        openat(writer->folder, writer->temporary.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
               writer->policy == FILE_UPDATE_PUBLIC && !inherit ? 0644 : 0600);
    if (writer->fd < 0)
        return errno;
    /* Only root may give a file away, and some file systems keep no owners or modes. */
    if (inherit && fchown(writer->fd, old.st_uid, old.st_gid) != 0)
        old.st_mode &= old.st_uid == geteuid() ? 0777 : 0666;
    if (inherit)
        fchmod(writer->fd, old.st_mode & 0777);
    return 0;
}

/* Gives a file a second name that must be free. FAT has no links, so there it is renamed. */
static int name_anew(int folder, const char *old, const char *new)
{
    struct stat there;
    if (linkat(folder, old, folder, new, 0) == 0)
        return 0;
    if (errno == EEXIST || fstatat(folder, new, &there, AT_SYMLINK_NOFOLLOW) == 0)
        return EEXIST;
    return renameat(folder, old, folder, new) == 0 ? 0 : errno;
}

static int publish(const struct writer *writer, unsigned *kept)
{
    const int folder = writer->folder;
    const char *name = writer->name.text;
    struct stat old;
    if (writer->policy == FILE_NEW)
        return name_anew(folder, writer->temporary.text, name);
    if (writer->policy == FILE_KEEP_OLD && fstatat(folder, name, &old, AT_SYMLINK_NOFOLLOW) == 0 &&
        S_ISREG(old.st_mode) && old.st_size > 0) {
        int error = strlen(name) + sizeof ".4294967295" > NAME_MAX ? ENAMETOOLONG : EEXIST;
        while (error == EEXIST)
            error = name_anew(folder, name, TEXT("%s.%u", name, ++*kept));
        if (error)
            return error;
    }
    return renameat(folder, writer->temporary.text, folder, name) == 0 ? 0 : errno;
}

enum status writer_begin(struct diag *diag, int folder, const char *name, const char *path,
                         enum file_policy policy, struct sink **sink)
{
    struct writer *writer = malloc(sizeof *writer);
    if (writer)
        *writer =
            (struct writer){{.drain = drain}, folder, -1, policy, path, label_of("%s", name), {""}};
    const int error = !writer                   ? ENOMEM
                      : strlen(name) > NAME_MAX ? ENAMETOOLONG
                                                : open_temporary(writer);
    *sink = error ? NULL : &writer->sink;
    if (error) {
        close(folder);
        free(writer);
    }
    return report(diag, path, error);
}

enum status file_begin(struct diag *diag, const char *path, enum file_policy policy,
                       struct sink **sink)
{
    char real[PATH_MAX];
    if (strlen(path) >= PATH_MAX)
        return report(diag, path, ENAMETOOLONG);
    if (policy < FILE_UPDATE || !realpath(path, real))
        memcpy(real, path, strlen(path) + 1);
    char *slash = strrchr(real, '/');
    if (slash)
        *slash = '\0';
    const int folder = open(!slash ? "." : *real ? real : "/", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return report(diag, path, errno);
    return writer_begin(diag, folder,
                        !slash     ? real
                        : slash[1] ? slash + 1
                                   : ".",
                        path, policy, sink);
}

enum status file_finish(struct diag *diag, struct sink *sink, unsigned *kept)
{
    struct writer *writer = (struct writer *)sink;
    const char *path = writer->path;
    unsigned number = 0;
    int error = sink_flush(sink);
    if (!error && fsync(writer->fd) != 0)
        error = errno;
    if (close(writer->fd) != 0 && !error)
        error = errno;
    if (!error)
        error = publish(writer, &number);
    unlinkat(writer->folder, writer->temporary.text, 0);
    fsync(writer->folder);
    close(writer->folder);
    free(sink->data);
    free(writer);
    if (number && !error)
        diag_note(diag, "what %s held is kept as %s.%u", path, path, number);
    if (kept)
        *kept = number;
    return report(diag, path, error);
}
