/* Writing a file under a temporary name, which then takes the place of the old one. */
#include "os/linux/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "os/linux/descriptor.h"
#include "os/process.h"

enum { NO_REPLACE = 1 /* renameat2()'s RENAME_NOREPLACE */, MOST_RIVALS = 1000 };

struct writer {
    struct sink sink;
    struct destination to;
    enum file_policy policy;
    const char *path;
    struct label temporary;
    int fd, old_lock;
    struct stat old; /* what is being replaced; its mode is 0 if there is nothing */
    bool keeps_old;
};

static enum status report(struct diag *diag, const char *path, int error)
{
    if (error == EEXIST)
        file_refuse_taken(diag, path);
    else if (error == EXDEV)
        diag_set(diag,
                 "cannot write %s: it is another user's link, and leads out of that user's "
                 "folders. Name the file itself if you mean it",
                 path);
    else if (error)
        diag_set(diag, "cannot write %s: %s; it is unchanged", path,
                 error == EWOULDBLOCK ? "another program keeps it locked" : strerror(error));
    errno = error;
    return !error            ? STATUS_OK
           : error == EEXIST ? STATUS_USAGE
           : error == EINTR  ? STATUS_INTERRUPTED
                             : STATUS_UNREACHABLE;
}

/* The static functions below return 0 or an errno value. */

static int drain(struct sink *sink)
{
    return descriptor_drain(((struct writer *)sink)->fd, sink);
}

static int look_at_old(struct writer *writer)
{
    struct stat *old = &writer->old;
    if (fstatat(writer->to.folder, writer->to.name.text, old, AT_SYMLINK_NOFOLLOW) != 0) {
        *old = (struct stat){0};
        return errno == ENOENT ? 0 : errno;
    }
    return S_ISREG(old->st_mode) || S_ISLNK(old->st_mode) ? 0
           : S_ISDIR(old->st_mode)                        ? EISDIR
                                                          : EPERM;
}

/* A file that we may not read, or whose file system has no locks, is replaced without one. */
static int lock_old(struct writer *writer)
{
    writer->old_lock = openat(writer->to.folder, writer->to.name.text,
                              O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (writer->old_lock < 0)
        return errno == EACCES || errno == ENOENT ? 0 : errno;
    if (flock(writer->old_lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return 0;
    const enum status status = descriptor_lock(SILENT, writer->old_lock, "");
    return status == STATUS_OK ? 0 : status == STATUS_INTERRUPTED ? EINTR : EWOULDBLOCK;
}

/* Locks the old file, so that the one that is kept is the one that is replaced. */
static int claim_old(struct writer *writer)
{
    int error = look_at_old(writer);
    for (bool settled = false; !error && !settled && S_ISREG(writer->old.st_mode);) {
        struct stat held = writer->old;
        descriptor_close(&writer->old_lock);
        error = lock_old(writer);
        if (!error && writer->old_lock >= 0 && fstat(writer->old_lock, &held) != 0)
            error = errno;
        error = error ? error : look_at_old(writer);
        settled = writer->old.st_ino == held.st_ino; /* if not, another process replaced it */
    }
    writer->keeps_old = S_ISREG(writer->old.st_mode) && writer->old.st_size > 0;
    return error;
}

/* Only root may give a file away, and some file systems keep no owners or modes. */
static int inherit_owner_and_mode(const struct writer *writer)
{
    const struct stat *old = &writer->old;
    mode_t mode = old->st_mode & 0777;
    if (fchown(writer->fd, old->st_uid, old->st_gid) != 0) {
        if (errno == EIO || errno == ENOSPC || errno == EDQUOT)
            return errno;
        mode &= old->st_uid == geteuid() ? 0777 : 0666;
    }
    return fchmod(writer->fd, mode) != 0 && (errno == EIO || errno == ENOSPC) ? errno : 0;
}

static int open_temporary(struct writer *writer)
{
    uint8_t random[8];
    const int error = writer->policy == FILE_KEEP_OLD ? claim_old(writer) : look_at_old(writer);
    const bool inherit = writer->policy >= FILE_UPDATE && S_ISREG(writer->old.st_mode);
    if (error)
        return error;
    if (inherit && access(writer->path, W_OK) != 0)
        return errno;

    process_random(random, sizeof random);
    writer->temporary = label_of(".rtctool-%s", label_hex(random, sizeof random, "").text);
    writer->fd =
        openat(writer->to.folder, writer->temporary.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
               writer->policy == FILE_UPDATE_PUBLIC && !inherit ? 0644 : 0600);
    return writer->fd < 0 ? errno : inherit ? inherit_owner_and_mode(writer) : 0;
}

/*
 * Gives a file a second name, which must be free. A file system without hard links, such as FAT,
 * gets a rename instead, and `*moved` is set.
 */
static int name_anew(int folder, const char *old, const char *new, bool *moved)
{
    struct stat there;
    *moved = false;
    if (linkat(folder, old, folder, new, 0) == 0)
        return 0;
    if (errno == EEXIST || errno == EIO || errno == ENOSPC)
        return errno;
    *moved = syscall(SYS_renameat2, folder, old, folder, new, NO_REPLACE) == 0;
    if (*moved)
        return 0;
    if (errno == EEXIST || fstatat(folder, new, &there, AT_SYMLINK_NOFOLLOW) == 0)
        return EEXIST;
    *moved = errno == ENOENT && renameat(folder, old, folder, new) == 0;
    return *moved ? 0 : errno;
}

/* Puts the new file in place. Unless it `replaces` one, the name must be free. */
static int take_name(const struct writer *writer, bool replaces)
{
    const int folder = writer->to.folder;
    const char *name = writer->to.name.text;
    if (!replaces)
        return name_anew(folder, writer->temporary.text, name, &(bool){false});
    return renameat(folder, writer->temporary.text, folder, name) == 0 ? 0 : errno;
}

/* Gives the old file a numbered name, and syncs that to the disk before replacing it. */
static int keep_and_replace(const struct writer *writer, unsigned *kept)
{
    const int folder = writer->to.folder;
    const char *name = writer->to.name.text;
    bool moved = false;
    int error = strlen(name) + sizeof ".4294967295" > NAME_MAX ? ENAMETOOLONG : EEXIST;
    while (error == EEXIST)
        error = name_anew(folder, name, TEXT("%s.%u", name, ++*kept), &moved);
    if (error)
        return error;
    error = descriptor_sync_folder(folder);
    error = error ? error : take_name(writer, !moved);
    if (error && (!moved || name_anew(folder, TEXT("%s.%u", name, *kept), name, &moved) == 0))
        unlinkat(folder, TEXT("%s.%u", name, *kept), 0);
    return error;
}

static int publish(struct writer *writer, unsigned *kept)
{
    if (writer->policy != FILE_KEEP_OLD)
        return take_name(writer, writer->policy != FILE_NEW);
    /*
     * A name that does not exist yet cannot be locked. If another process creates the file first,
     * keep that file too, and try again.
     */
    for (int rivals = 0; rivals < MOST_RIVALS; rivals++) {
        *kept = 0;
        int error = writer->keeps_old ? keep_and_replace(writer, kept)
                                      : take_name(writer, writer->old.st_mode != 0);
        if (error != EEXIST || (error = claim_old(writer)))
            return error;
    }
    return EWOULDBLOCK;
}

static void writer_free(struct writer *writer)
{
    descriptor_close(&writer->fd);
    descriptor_close(&writer->old_lock);
    close(writer->to.folder);
    free(writer->sink.data);
    free(writer);
}

enum status writer_begin(struct diag *diag, const struct destination *destination, const char *path,
                         enum file_policy policy, struct sink **sink)
{
    struct writer *writer = malloc(sizeof *writer);
    if (!writer) {
        close(destination->folder);
        return report(diag, path, ENOMEM);
    }
    *writer =
        (struct writer){{.drain = drain}, *destination, policy, path, .fd = -1, .old_lock = -1};
    const int error = open_temporary(writer);
    *sink = error ? NULL : &writer->sink;
    if (error && writer->fd >= 0)
        unlinkat(writer->to.folder, writer->temporary.text, 0);
    if (error)
        writer_free(writer);
    return report(diag, path, error);
}

enum status file_begin(struct diag *diag, const char *path, enum file_policy policy,
                       struct sink **sink)
{
    struct destination destination;
    TRY(report(diag, path, destination_find(path, policy, &destination)));
    return writer_begin(diag, &destination, path, policy, sink);
}

void file_forget_old(struct sink *sink)
{
    ((struct writer *)sink)->keeps_old = false;
}

enum status file_finish_locked(struct diag *diag, struct sink *sink, unsigned *kept, int *lock)
{
    struct writer *writer = (struct writer *)sink;
    const char *path = writer->path;
    unsigned number = 0;
    int error = sink_flush(sink);
    if (!error && fsync(writer->fd) != 0)
        error = errno;
    flock(writer->fd, LOCK_EX | LOCK_NB); /* fails only on a file system without locks */
    error = error ? error : publish(writer, &number);
    unlinkat(writer->to.folder, writer->temporary.text, 0);
    const int unconfirmed = error ? 0 : descriptor_sync_folder(writer->to.folder);
    if (!error) {
        descriptor_close(lock);
        *lock = writer->fd;
        writer->fd = -1;
    }
    if (number && !error)
        diag_note(diag, "what %s held is kept as %s.%u", path, writer->to.shown.text, number);
    if (kept)
        *kept = error ? 0 : number;
    writer_free(writer);
    if (!unconfirmed)
        return report(diag, path, error);
    diag_set(diag, "%s was written, but a crash may yet undo that: the disk reports %s", path,
             strerror(unconfirmed));
    errno = unconfirmed;
    return STATUS_MISBEHAVED;
}

enum status file_finish(struct diag *diag, struct sink *sink, unsigned *kept)
{
    int lock = -1;
    const enum status status = file_finish_locked(diag, sink, kept, &lock);
    descriptor_close(&lock);
    return status;
}
