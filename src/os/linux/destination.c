#include "os/linux/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/linux/descriptor.h"

enum { MOST_LINKS = 40, ROOT = 0 };

/* Moves the destination to `path`, which is relative to its open folder. Modifies `path`. */
static int move_to(struct destination *destination, char *path)
{
    char *slash = strrchr(path, '/');
    const char *name = !slash ? path : slash[1] ? slash + 1 : ".";
    const char *shown_slash = *path == '/' ? NULL : strrchr(destination->shown.text, '/');
    if (strlen(name) > NAME_MAX)
        return ENAMETOOLONG;
    destination->name = label_of("%s", name);
    destination->shown =
        label_of("%.*s%s", shown_slash ? (int)(shown_slash - destination->shown.text) + 1 : 0,
                 destination->shown.text, path);
    if (slash)
        *slash = '\0';
    const int folder = openat(destination->folder,
                              !slash  ? "."
                              : *path ? path
                                      : "/",
                              O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return errno;
    descriptor_close(&destination->folder);
    destination->folder = folder;
    return 0;
}

/* Reads a link, and then checks that nobody has replaced it since `link` was taken. */
static int read_link(const struct destination *at, const struct stat *link, char text[PATH_MAX])
{
    struct stat again;
    const ssize_t length = readlinkat(at->folder, at->name.text, text, PATH_MAX - 1);
    if (length < 0 || fstatat(at->folder, at->name.text, &again, AT_SYMLINK_NOFOLLOW) != 0)
        return errno;
    text[length] = '\0';
    return again.st_ino == link->st_ino && again.st_uid == link->st_uid &&
                   again.st_ctim.tv_sec == link->st_ctim.tv_sec &&
                   again.st_ctim.tv_nsec == link->st_ctim.tv_nsec
               ? 0
               : EXDEV;
}

/*
 * Another user's link may lead only into a folder of that user's, where they could replace the file
 * themselves. So `sudo rtctool backup LINK` works in a home folder, and a planted link does not.
 */
static int follow_links(struct destination *destination, char text[PATH_MAX])
{
    struct stat about;
    uid_t other_user = ROOT;
    for (int links = 0;; links++) {
        if (fstatat(destination->folder, destination->name.text, &about, AT_SYMLINK_NOFOLLOW) !=
            0) {
            if (errno != ENOENT)
                return errno;
            break;
        }
        if (!S_ISLNK(about.st_mode))
            break;
        if (about.st_uid != ROOT && about.st_uid != geteuid()) {
            if (other_user != ROOT && other_user != about.st_uid)
                return EXDEV;
            other_user = about.st_uid;
        }
        int error = links == MOST_LINKS ? ELOOP : read_link(destination, &about, text);
        if (error || (error = move_to(destination, text)))
            return error;
    }
    if (other_user == ROOT)
        return 0;
    return fstat(destination->folder, &about) != 0 ? errno : about.st_uid == other_user ? 0 : EXDEV;
}

int destination_find(const char *path, enum file_policy policy, struct destination *destination)
{
    char text[PATH_MAX];
    *destination = (struct destination){.folder = AT_FDCWD};
    if (strlen(path) >= PATH_MAX)
        return ENAMETOOLONG;
    /*
     * For an update, follow any link: the file has already been read through it, and has proved to
     * be of the expected kind.
     */
    const bool resolved = policy >= FILE_UPDATE && realpath(path, text);
    if (policy >= FILE_UPDATE && !resolved && errno != ENOENT)
        return errno;
    if (!resolved)
        memcpy(text, path, strlen(path) + 1);
    int error = move_to(destination, text);
    if (!error && policy == FILE_KEEP_OLD)
        error = follow_links(destination, text);
    if (error)
        descriptor_close(&destination->folder);
    return error;
}
