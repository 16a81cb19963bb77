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
    uint8_t *sectors;   /* as we want them; NULL until table_load() */
    uint8_t *on_disk;   /* as they are */
    struct slot *slots; /* within `sectors` */
    uint16_t slot_count, cluster_sectors, end_cluster;
    uint16_t fat_sector, fat_sectors, folder_sector, data_sector;
};

/* These return 0 or an errno value. Loading does nothing if the table is there. */
int table_load(struct table *table);

/* Also makes sure that the disk is still the same. Due before each change. */
int table_load_for_writing(struct table *table);

/* Write what has been changed. */
int table_save_fat(struct table *table);
int table_save_folder(struct table *table);

/* Up to RUN_SECTORS. */
int disk_write_verified(uint16_t sector, uint16_t count, uint8_t *bytes);

uint16_t table_link(const struct table *table, uint16_t cluster);
void table_set_link(struct table *table, uint16_t cluster, uint16_t link);
