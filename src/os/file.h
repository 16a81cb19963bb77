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

/* "-" is standard input. The blob has a byte to spare, and is due to be freed in any case. */
enum status file_read(struct diag *diag, const char *path, struct blob *blob);

/* The same for a regular file, which other rtctool processes then wait for until it is unlocked. */
enum status file_read_locked(struct diag *diag, const char *path, int *lock, struct blob *blob);

/* Does nothing if `*lock` is -1, which it then becomes. */
void file_unlock(int *lock);

struct file_facts {
    bool exists; /* even as a link that leads nowhere */
    bool regular;
    int64_t size, modified_s;
};

struct file_facts file_facts(const char *path);
bool file_is_same(const char *path, const char *other);

/* Fails now if replacing the file would fail later for want of permission. */
enum status file_check_writable(struct diag *diag, const char *path);

/* A new file is for its owner's eyes alone, except under FILE_UPDATE_PUBLIC. */
enum file_policy {
    FILE_NEW,      /* refuse to replace anything */
    FILE_REPLACE,  /* replace the name, never following a link there */
    FILE_KEEP_OLD, /* the same, but what it held lives on under a numbered name */
    FILE_UPDATE,   /* replace what the name leads to, keeping its owner and mode */
    FILE_UPDATE_PUBLIC,
};

/*
 * What is put into the sink becomes the file at file_finish(), which frees the sink. Readers see
 * the old file or the new one, and so does the disk after a crash. On failure errno is the cause.
 * `kept`, unless NULL, gets the number in the old file's new name, or 0.
 */
enum status file_begin(struct diag *diag, const char *path, enum file_policy policy,
                       struct sink **sink);
enum status file_finish(struct diag *diag, struct sink *sink, unsigned *kept);

/* Sends all that any program has written to the disks. */
void file_sync_all(void);
