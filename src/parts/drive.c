#include "parts/drive.h"

#include "base/text.h"

enum { CONFIGURATION = 0, CYLINDERS = 1, HEADS = 3, SECTORS = 6, CAPABILITIES = 49, LBA_SIZE = 60 };
enum { HAS_LBA = 0x0200, DEVICE_CLASS = 0xc000, ATAPI_CLASS = 0x8000, COMPACT_FLASH = 0x848a };

const char *drive_place_name(enum drive_place place)
{
    static const char *const names[] = {"primary master", "primary slave", "secondary master",
                                        "secondary slave"};
    return names[place];
}

const char *drive_kind_words(enum drive_kind kind)
{
    static const char *const words[] = {
        [DRIVE_NONE] = "no drive",
        [DRIVE_DISK] = "a disk that gives no usable geometry",
        [DRIVE_ATAPI] = "a CD-ROM or other ATAPI drive",
        [DRIVE_REFUSING] = "it rejects IDENTIFY, as an MFM or RLL controller does",
        [DRIVE_BUSY] = "a drive that stays busy",
        [DRIVE_UNSEEN] = "unknown, as the kernel has no driver for it",
    };
    return words[kind];
}

struct ide_drive drive_from_identity(const uint16_t words[IDENTITY_WORDS])
{
    if ((words[CONFIGURATION] & DEVICE_CLASS) == ATAPI_CLASS &&
        words[CONFIGURATION] != COMPACT_FLASH)
        return (struct ide_drive){.kind = DRIVE_ATAPI};
    struct ide_drive drive = {DRIVE_DISK, "", words[CYLINDERS], words[HEADS], words[SECTORS], 0};
    if (words[CAPABILITIES] & HAS_LBA)
        drive.lba_sectors = (uint32_t)words[LBA_SIZE + 1] << 16 | words[LBA_SIZE];

    /* Drives pad the model at either end, with spaces or with zeros. */
    for (size_t i = 0; i < sizeof drive.model - 1; i++) {
        const uint8_t byte = (uint8_t)(words[IDENTITY_MODEL + i / 2] >> (i % 2 ? 0 : 8));
        drive.model[i] = (char)(byte ? byte : ' ');
    }
    const char *model = text_trim(drive.model);
    memmove(drive.model, model, strlen(model) + 1);
    return drive;
}

/* Twins with no serial number cannot be told apart, so they count as two. */
bool drive_is_same(const uint16_t words[IDENTITY_WORDS], const uint16_t other[IDENTITY_WORDS])
{
    bool has_serial = false;
    for (size_t i = IDENTITY_SERIAL + 1; i < IDENTITY_SERIAL_END; i++)
        has_serial = has_serial || words[i] != words[IDENTITY_SERIAL];
    return has_serial && memcmp(words + IDENTITY_SERIAL, other + IDENTITY_SERIAL,
                                (IDENTITY_MODEL_END - IDENTITY_SERIAL) * sizeof *words) == 0;
}

bool drive_geometry(const struct ide_drive *drive, struct geometry *geometry)
{
    *geometry = (struct geometry){drive->cylinders, (uint8_t)drive->heads, (uint8_t)drive->sectors,
                                  NO_PRECOMPENSATION, (uint16_t)(drive->cylinders - 1)};
    return drive->heads <= MOST_REAL_HEADS && drive->sectors <= MOST_SECTORS &&
           !geometry_absurdity(geometry);
}
