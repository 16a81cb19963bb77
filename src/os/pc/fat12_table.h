/* The first sectors of a FAT12 disk, in memory: its parameters, its FATs and its top folder. */
#pragma once

#include "os/pc/fat12.h"

enum { FIRST_CLUSTER = 2, LAST_LINK = 0xfff, RUN_SECTORS = 8 };

/* A directory entry, as it is on the disk. */
struct slot {
    char name[11];
    uint8_t attributes, reserved[10];
    uint16_t time, date, cluster;
    uint32_t size;
};

struct table {
    enum drive drive;
    uint8_t *sectors;   /* as we want them; NULL until table_load() */
    uint8_t *on_disk;   /* as they are on the disk; NULL until table_load_for_writing() */
    struct slot *slots; /* within `sectors` */
    uint16_t slot_count, cluster_sectors, end_cluster;
    uint16_t fat_sector, fat_sectors, folder_sector, data_sector;
};

/* These return 0 or an errno value. table_load() does nothing if the table is already loaded. */
int table_load(struct table *table);

/* Loads the table, or checks that the disk is still the same. Call this before each change. */
int table_load_for_writing(struct table *table);

/* These write only the sectors that have changed. */
int table_save_fat(struct table *table);
int table_save_folder(struct table *table);

/* Writes at most RUN_SECTORS sectors, and reads them back. */
int disk_write_verified(enum drive drive, uint16_t sector, uint16_t count, uint8_t *bytes);

uint16_t table_link(const struct table *table, uint16_t cluster);
void table_set_link(struct table *table, uint16_t cluster, uint16_t link);
