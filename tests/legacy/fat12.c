/*
 * fat12 IMAGE FAULT OPERATION...: runs os/pc's FAT12 code on an image file.
 *
 *   put NAME FILE [KEEP_AS]    get NAME    del NAME    ren NAME NEW    list
 *
 * FAULT is none, or one of these and the number of the sector write that it comes at:
 *   fail:N   that write and all later ones fail       once:N   it alone fails, and leaves junk
 *   lost:N   it is reported as done, but leaves junk
 * The exit status is 0, 1 if the operation failed, or 3 if the fault's write never came.
 */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "os/hostclock.h"
#include "os/pc/fat12.h"

static int image;
static const char *fault;
static long writes_left;

int64_t hostclock_wall_ns(void)
{
    return 1940945400 * INT64_C(1000000000);
}

int disk_transfer(enum drive drive, bool write, uint16_t sector, uint16_t count, uint8_t *bytes)
{
    static const uint8_t junk[SECTOR_SIZE] = "junk junk junk junk junk junk junk junk";
    if (drive != DRIVE_A)
        return ENODEV;
    for (; count; count--, sector++, bytes += SECTOR_SIZE) {
        const off_t at = (off_t)sector * SECTOR_SIZE;
        const bool hit = write && --writes_left == 0;
        if (write && *fault == 'f' && writes_left <= 0)
            return EIO;
        if ((write ? pwrite(image, hit ? junk : bytes, SECTOR_SIZE, at)
                   : pread(image, bytes, SECTOR_SIZE, at)) != SECTOR_SIZE ||
            (hit && *fault == 'o'))
            return EIO;
    }
    return 0;
}

static int put(const char *name, const char *source, const char *keep_as)
{
    uint8_t piece[777];
    const int file = open(source, O_RDONLY);
    int error = fat12_volume.begin(name);
    if (error)
        return error;
    for (ssize_t got; !error && (got = read(file, piece, sizeof piece)) > 0;)
        error = fat12_volume.append(piece, got);
    if (!error)
        return fat12_volume.commit(name, keep_as);
    fat12_volume.abandon();
    return error;
}

static int get(const char *name)
{
    static uint8_t bytes[1500000];
    struct entry entry;
    int error = fat12_volume.find(name, &entry);
    if (!error && !(error = fat12_volume.read(name, 0, bytes, entry.size)))
        fwrite(bytes, 1, entry.size, stdout);
    return error;
}

static int list(void)
{
    struct entry entry;
    int error;
    for (unsigned cursor = 0; !(error = fat12_volume.list("", &cursor, &entry));)
        printf("::/%s\n", entry.name);
    return error == ENOENT ? 0 : error;
}

int main(int argc, char **argv)
{
    if (argc < 4)
        return 2;
    image = open(argv[1], O_RDWR);
    fault = argv[2];
    writes_left = strchr(fault, ':') ? strtol(strchr(fault, ':') + 1, NULL, 10) : -1;
    const char operation = *argv[3];
    const int error = operation == 'p'   ? put(argv[4], argv[5], argv[6])
                      : operation == 'g' ? get(argv[4])
                      : operation == 'd' ? fat12_volume.remove(argv[4])
                      : operation == 'r' ? fat12_volume.rename(argv[4], argv[5])
                                         : list();
    if (error)
        fprintf(stderr, "%s\n", volume_error_text(error));
    return writes_left > 0 ? 3 : error != 0;
}
