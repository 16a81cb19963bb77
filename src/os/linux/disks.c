/* Flushing the disks' own caches. */
#include "os/file.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/linux/descriptor.h"

enum { OPEN_FOLDERS = 4 };

/* Static, because nftw() has no way to pass a context to its callback. */
static struct diag *listener;

/* A device that cannot be opened has no disk behind it, or is not ours to flush. */
static int flush_if_disk(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)place;
    if (kind != FTW_F || !S_ISBLK(about->st_mode))
        return 0;
    int disk = descriptor_open(path, O_RDONLY | O_NONBLOCK);
    if (disk >= 0 && lseek(disk, 0, SEEK_END) > 0 && fsync(disk) != 0 && errno != EINVAL &&
        errno != EROFS)
        diag_warn(listener, "cannot flush the cache of %s: %s", path, strerror(errno));
    descriptor_close(&disk);
    return 0;
}

/* It looks in /dev, because so late in a shutdown /proc and /sys may have been unmounted. */
void file_flush_disks(struct diag *diag)
{
    listener = diag;
    if (nftw("/dev", flush_if_disk, OPEN_FOLDERS, FTW_PHYS | FTW_MOUNT) != 0)
        diag_warn(diag, "cannot look for disks to flush in /dev: %s", strerror(errno));
}
