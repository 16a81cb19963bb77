#include "os/pc/fat12_table.h"

#include <errno.h>

enum { MOST_TABLE_SECTORS = 64, MOST_CLUSTERS = 4084 };

bool fat12_a_is_cd;

static uint16_t word_at(const uint8_t *bytes)
{
    return (uint16_t)(bytes[1] << 8 | bytes[0]);
}

static bool read_parameters(struct table *table, const uint8_t *boot)
{
    const uint32_t folder = word_at(boot + 14) + (uint32_t)boot[16] * word_at(boot + 22);
    const uint32_t data = folder + word_at(boot + 17) / (SECTOR_SIZE / sizeof(struct slot));
    if (word_at(boot + 11) != SECTOR_SIZE || !boot[13] || RUN_SECTORS % boot[13] ||
        !word_at(boot + 14) || !boot[16] || word_at(boot + 17) % 16 || data == folder ||
        data > MOST_TABLE_SECTORS || data >= word_at(boot + 19))
        return false;
    const uint32_t clusters = (word_at(boot + 19) - data) / boot[13];
    *table = (struct table){table->drive,       .slot_count = word_at(boot + 17),
                            boot[13],           (uint16_t)(FIRST_CLUSTER + clusters),
                            word_at(boot + 14), word_at(boot + 22),
                            (uint16_t)folder,   (uint16_t)data};
    return clusters <= MOST_CLUSTERS &&
           (table->end_cluster * 3 + 1) / 2 <= table->fat_sectors * SECTOR_SIZE;
}

int table_load(struct table *table)
{
    uint8_t boot[SECTOR_SIZE];
    if (table->sectors)
        return 0;
    int error = disk_transfer(table->drive, false, 0, 1, boot);
    if (error || !read_parameters(table, boot))
        return error ? error : EMEDIUMTYPE;

    const size_t size = (size_t)table->data_sector * SECTOR_SIZE;
    uint8_t *sectors = malloc(size);
    error = sectors ? disk_transfer(table->drive, false, 0, table->data_sector, sectors) : ENOMEM;
    if (error) {
        free(sectors);
        return error;
    }
    table->sectors = sectors;
    table->slots = (struct slot *)(sectors + table->folder_sector * SECTOR_SIZE);
    return 0;
}

/* `different` is the error if the disk holds something else. */
static int compare(enum drive drive, uint16_t sector, uint16_t count, const uint8_t *bytes,
                   int different)
{
    uint8_t seen[RUN_SECTORS * SECTOR_SIZE];
    const int error = disk_transfer(drive, false, sector, count, seen);
    return error ? error : memcmp(seen, bytes, (size_t)count * SECTOR_SIZE) != 0 ? different : 0;
}

int disk_write_verified(enum drive drive, uint16_t sector, uint16_t count, uint8_t *bytes)
{
    const int error = disk_transfer(drive, true, sector, count, bytes);
    return error ? error : compare(drive, sector, count, bytes, EIO);
}

/* Only a disk that is written needs the second copy, which takes 16 KiB. */
int table_load_for_writing(struct table *table)
{
    const bool was_loaded = table->sectors != NULL;
    if (table->drive == DRIVE_A && fat12_a_is_cd)
        return ENOTSUP;
    int error = table_load(table);
    if (!error && !table->on_disk) {
        const size_t size = (size_t)table->data_sector * SECTOR_SIZE;
        table->on_disk = malloc(size);
        if (!table->on_disk)
            return ENOMEM;
        memcpy(table->on_disk, table->sectors, size);
    }
    for (uint16_t at = 0; was_loaded && at < table->data_sector && !error; at += RUN_SECTORS)
        error = compare(table->drive, at, (uint16_t)MIN(table->data_sector - at, RUN_SECTORS),
                        table->on_disk + at * SECTOR_SIZE, ESTALE);
    return error;
}

/*
 * Writes the sectors that have changed. A write that failed may still have reached the disk, so
 * `on_disk` assumes that it did, and a rollback will rewrite that sector. The last sector goes
 * first: if a FAT entry that spans two sectors is left half cleared, it is then still a valid
 * cluster number.
 */
static int save(struct table *table, uint16_t first, uint16_t end)
{
    int error = 0;
    for (uint16_t at = end; at-- > first && !error;) {
        uint8_t *wanted = table->sectors + at * SECTOR_SIZE,
                *there = table->on_disk + at * SECTOR_SIZE;
        if (memcmp(wanted, there, SECTOR_SIZE) == 0)
            continue;
        error = disk_write_verified(table->drive, at, 1, wanted);
        if (error == EIO)
            error = disk_write_verified(table->drive, at, 1,
                                        wanted); /* other files depend on this sector */
        if (error != EROFS && error != ESTALE)
            memcpy(there, wanted, SECTOR_SIZE);
    }
    return error;
}

int table_save_fat(struct table *table)
{
    return save(table, table->fat_sector, table->folder_sector);
}

int table_save_folder(struct table *table)
{
    return save(table, table->folder_sector, table->data_sector);
}

/* Two links of 12 bits share three bytes. */
uint16_t table_link(const struct table *table, uint16_t cluster)
{
    return word_at(table->sectors + table->fat_sector * SECTOR_SIZE + cluster * 3 / 2) >>
               cluster % 2 * 4 &
           LAST_LINK;
}

void table_set_link(struct table *table, uint16_t cluster, uint16_t link)
{
    const int shift = cluster % 2 * 4;
    for (size_t fat = table->fat_sector; fat < table->folder_sector; fat += table->fat_sectors) {
        uint8_t *at = table->sectors + fat * SECTOR_SIZE + cluster * 3 / 2;
        const int both = (word_at(at) & ~(LAST_LINK << shift)) | link << shift;
        at[0] = (uint8_t)both;
        at[1] = (uint8_t)(both >> 8);
    }
}
