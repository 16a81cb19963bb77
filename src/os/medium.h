/* What is too large to load, and is read in pieces: a ROM, this machine's memory, a disk. */
#pragma once

#include "base/diag.h"

enum { BOOT_SECTOR_SIZE = 512 };

/* All zeros is a closed one. */
struct medium {
    bool (*read)(const struct medium *medium, uint32_t offset, uint8_t *bytes, size_t count);
    uint32_t size;
    const char *path; /* borrowed */
    int handle;
};

enum status medium_open_file(struct diag *diag, const char *path, struct medium *medium);

/* Memory by its physical address. False, with no message, if the system refuses. */
bool medium_open_memory(struct medium *medium);

/* The same for coreboot's table alone, which a system may offer where it refuses the rest. */
bool medium_open_coreboot_table(struct medium *medium);

void medium_free(struct medium *medium);

/* `name` is a disk as the platform names it, or a file with an image of one. */
enum status medium_read_boot_sector(struct diag *diag, const char *name,
                                    uint8_t sector[BOOT_SECTOR_SIZE]);

/* All the bytes, or false. */
static inline bool medium_read(const struct medium *medium, uint32_t offset, uint8_t *bytes,
                               size_t count)
{
    return offset <= medium->size && count <= medium->size - offset &&
           medium->read(medium, offset, bytes, count);
}
