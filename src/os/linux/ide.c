/* The kernel owns the drives' ports. It has kept their answers to IDENTIFY, and hands out copies.
 */
#include "os/ide.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/label.h"
#include "base/text.h"
#include "os/linux/descriptor.h"

#define ATA_PORTS "/sys/class/ata_port"

enum { HDIO_GET_IDENTITY = 0x030d }; /* musl comes without the kernel's headers */
enum { PRIMARY_PORTS = 0x1f0, SECONDARY_PORTS = 0x170, SCSI_DISK = 0 };

/* Whether a line of a file starts with these words, after any spaces. `number` 0 means any line. */
static bool has_line(const char *path, unsigned number, const char *words)
{
    SCOPED(blob) text = {0};
    if (file_read(SILENT, path, &text) != STATUS_OK)
        return false;
    text.data[text.size] = '\0';
    struct lines lines = {.rest = (char *)text.data};
    for (const char *line; (line = lines_next(&lines));)
        if ((!number || lines.number == number) && text_starts_with(line, words))
            return true;
    return false;
}

/* Adds to a path the first entry of that folder whose name has this start and this end. */
static bool descend(struct label *path, const char *start, const char *end)
{
    DIR *folder = opendir(path->text);
    bool found = false;
    for (const struct dirent *entry; folder && !found && (entry = readdir(folder));) {
        const char *name = entry->d_name;
        found = *name != '.' && text_starts_with(name, start) && strlen(name) >= strlen(end) &&
                text_is(name + strlen(name) - strlen(end), end);
        if (found)
            label_append(path, "/%s", name);
    }
    if (folder)
        closedir(folder);
    return found;
}

/*
 * libata numbers its ports in the order that it finds them, so only the I/O address tells whether
 * one is a channel of the BIOS's. A PCI controller lists two ranges for each of its channels. The
 * driver for ISA and VL-Bus has a device for each, numbered from the primary.
 */
static bool is_channel(const char *port, unsigned channel)
{
    const unsigned ports = channel ? SECONDARY_PORTS : PRIMARY_PORTS;
    const struct label host = label_of(ATA_PORTS "/%s/device/..", port);
    if (has_line(TEXT("%s/resource", host.text), 2 * channel + 1, TEXT("0x%016x", ports)))
        return has_line(TEXT(ATA_PORTS "/%s/port_no", port), 1, TEXT("%u", channel + 1));
    return file_facts(TEXT("/sys/devices/platform/pata_legacy.%u/%s", channel, port)).exists &&
           has_line("/proc/ioports", 0, TEXT("%04x-%04x : pata_legacy", ports, ports + 7));
}

static bool find_channel(unsigned channel, struct label *path)
{
    DIR *folder = opendir(ATA_PORTS);
    bool found = false;
    for (const struct dirent *entry; folder && !found && (entry = readdir(folder));) {
        *path = label_of(ATA_PORTS "/%s/device", entry->d_name);
        found = *entry->d_name != '.' && is_channel(entry->d_name, channel);
    }
    if (folder)
        closedir(folder);
    return found;
}

/* The old IDE driver's names are fixed: hda is the primary master. */
static enum drive_kind find_old_device(enum drive_place place, struct label *device)
{
    *device = label_of("/dev/hd%c", 'a' + place);
    if (file_facts(TEXT("/sys/block/hd%c", 'a' + place)).exists)
        return DRIVE_DISK;
    return file_facts(TEXT("/proc/ide/ide%u", place / 2U)).exists &&
                   !file_facts(TEXT("/proc/ide/hd%c", 'a' + place)).exists
               ? DRIVE_NONE
               : DRIVE_UNSEEN;
}

/* In sysfs, a slave is at ata1/host0/target0:0:1/0:0:1:0/block/sdb. */
static enum drive_kind find_device(enum drive_place place, struct label *device)
{
    struct label path;
    if (!find_channel(place / 2U, &path) || !descend(&path, "host", ""))
        return find_old_device(place, device);
    if (!descend(&path, "target", place % 2 ? ":0:1" : ":0:0") || !descend(&path, "", ":0"))
        return DRIVE_NONE;
    if (!has_line(TEXT("%s/type", path.text), 1, TEXT("%d", SCSI_DISK)))
        return DRIVE_ATAPI;
    label_append(&path, "/block");
    if (!descend(&path, "", ""))
        return DRIVE_UNSEEN;
    *device = label_of("/dev%s", strrchr(path.text, '/'));
    return DRIVE_DISK;
}

enum status ide_identify(struct diag *diag, enum drive_place place, enum drive_kind *kind,
                         uint16_t words[IDENTITY_WORDS])
{
    struct label device;
    *kind = find_device(place, &device);
    if (*kind != DRIVE_DISK)
        return STATUS_OK;
    int disk = descriptor_open(device.text, O_RDONLY | O_NONBLOCK);
    const int error = disk < 0 || ioctl(disk, HDIO_GET_IDENTITY, words) != 0 ? errno : 0;
    descriptor_close(&disk);
    if (error == ENOMSG) { /* the old driver also runs MFM disks */
        *kind = DRIVE_REFUSING;
        return STATUS_OK;
    }
    if (error)
        return UNREACHABLE(diag, "cannot ask the kernel about %s: %s", device.text,
                           strerror(error));

    /* The kernel has put the text into reading order. Put it back as the drive sent it. */
    for (size_t i = IDENTITY_SERIAL; i < IDENTITY_MODEL_END; i++) {
        const uint8_t *text = (const uint8_t *)&words[i];
        if (i < IDENTITY_SERIAL_END || i >= IDENTITY_FIRMWARE)
            words[i] = (uint16_t)(text[0] << 8 | text[1]);
    }
    return STATUS_OK;
}

bool ide_read_boot_sector(enum drive_place place, uint8_t sector[BOOT_SECTOR_SIZE])
{
    struct label device;
    return find_device(place, &device) == DRIVE_DISK &&
           medium_read_boot_sector(SILENT, device.text, sector) == STATUS_OK;
}
