/* Whole files: read with a limit, replaced atomically, locked with a deadline. */
#pragma once

#include "base/diag.h"

enum { FILE_LIMIT = 1024 * 1024 };

static inline bool file_is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

static inline const char *file_display_name(const char *path)
{
    return file_is_standard(path) ? "standard input" : path;
}

/* "-" is standard input. The blob has a byte to spare. Free it even after a failure. */
enum status file_read(struct diag *diag, const char *path, struct blob *blob);

/* The same for a regular file, and locks it. Other rtctool processes wait for file_unlock(). */
enum status file_read_locked(struct diag *diag, const char *path, int *lock, struct blob *blob);

/* Releases the lock, if it is held, and sets `*lock` to -1. */
void file_unlock(int *lock);

struct file_facts {
    bool exists; /* even as a link that leads nowhere */
    bool regular;
    int64_t size, modified_s;
    bool special; /* a folder, a device or a pipe */
};

struct file_facts file_facts(const char *path);
bool file_is_same(const char *path, const char *other);

/* Refuses a name that is in use. It advises --force only where that can help. */
static inline enum status file_refuse_taken(struct diag *diag, const char *path)
{
    if (file_facts(path).special)
        return BAD_INPUT(diag, "%s is a folder or a device: give the name of a file", path);
    return BAD_INPUT(diag, "%s exists: choose another name, or add --force to replace it", path);
}

/* Checks in advance that we have permission to replace the file. */
enum status file_check_writable(struct diag *diag, const char *path);

/* A new file is readable by its owner alone, except under FILE_UPDATE_PUBLIC. */
enum file_policy {
    FILE_NEW,      /* refuse to replace anything */
    FILE_REPLACE,  /* replace the name, never following a link there */
    FILE_KEEP_OLD, /* replace what the name leads to, and keep that under a numbered name */
    FILE_UPDATE,   /* replace what the name leads to, keeping its owner and mode */
    FILE_UPDATE_PUBLIC,
};

/*
 * What is put into the sink becomes the file at file_finish(), which frees the sink. The change is
 * atomic, both for readers and across a crash. On failure errno is the cause, and the file is
 * unchanged, except that after STATUS_MISBEHAVED the disk may hold either version. `kept`, unless
 * NULL, gets the number in the old file's new name, or 0.
 */
enum status file_begin(struct diag *diag, const char *path, enum file_policy policy,
                       struct sink **sink);
enum status file_finish(struct diag *diag, struct sink *sink, unsigned *kept);

/* The same, but once the new file is in place, `*lock` moves from the old file to the new. */
enum status file_finish_locked(struct diag *diag, struct sink *sink, unsigned *kept, int *lock);

/* Under FILE_KEEP_OLD: do not keep the old file that file_begin() found and locked. */
void file_forget_old(struct sink *sink);

/* Flushes every file system, as sync() does. */
void file_sync_all(void);

/* Has each disk write out its own cache, which file_sync_all() may not. It warns of a failure. */
void file_flush_disks(struct diag *diag);
