/* Files under 8.3 names, from DOS or from our own FAT12 code. One is written at a time. */
#pragma once

#include "base/label.h"

enum {
    ENTRY_READ_ONLY = 0x01,
    ENTRY_LABEL = 0x08,
    ENTRY_FOLDER = 0x10,
    ENTRY_ARCHIVE = 0x20,
    ENTRY_DEVICE = 0x40
};

struct entry {
    char name[13];
    uint8_t attributes;
    uint16_t time, date; /* packed as FAT keeps them */
    uint32_t size;
};

/* Each takes paths from path_shorten(), and returns 0 or an errno value for volume_error_text(). */
struct volume {
    int (*find)(const char *path, struct entry *entry);
    /* The cursor starts at 0. ENOENT at the end. */
    int (*list)(const char *folder, unsigned *cursor, struct entry *entry);
    int (*read)(const char *path, uint32_t offset, uint8_t *bytes, uint32_t size);
    int (*begin)(const char *path);
    int (*append)(const uint8_t *bytes, size_t count);
    /*
     * Verifies the new file and puts it in place. An existing file is renamed to `keep_as`, or
     * deleted if that is NULL. Returns EINPROGRESS if the disk failed part-way, and the old state
     * could not be restored.
     */
    int (*commit)(const char *path, const char *keep_as);
    void (*abandon)(void); /* after a successful `begin`, call either this or `commit` */
    /* These two return once the change is on the disk. */
    int (*rename)(const char *from, const char *to);
    int (*remove)(const char *path);
    struct label (*full_name)(const char *path);
};

extern const struct volume dos_volume, fat12_volume;

/* The volume in use, and the folder that RTCTOOL.EXE is in. */
extern const struct volume *volume;
extern const char *volume_home;

struct path {
    char text[80];
    size_t name; /* where in `text` the file's own name starts */
    bool cut;    /* DOS would drop some of what was typed */
};

/* Puts a path into DOS's form: in capitals, and cut to 8.3. EINVAL if DOS would refuse it. */
int path_shorten(const char *typed, struct path *path);

/* The name that the old contents get: PC.BAK becomes PC.001. */
struct path path_numbered(const struct path *path, unsigned number);

const char *volume_error_text(int error);
