/* Whole files: read with a limit, replaced atomically, locked with a deadline. */
#pragma once

#include <stdint.h>
#include <sys/types.h>

#include "base/diag.h"

enum { FILE_LIMIT = 1024 * 1024 };

struct blob {
    uint8_t *data;
    size_t size;
};

/* "standard input" for "-", else the path. */
const char *file_display_name(const char *path);

/* Reads up to FILE_LIMIT bytes; "-" is standard input. The caller frees `blob->data`. */
enum status file_read(struct diag *diag, const char *path, struct blob *blob);
enum status file_read_fd(struct diag *diag, int fd, const char *path, struct blob *blob);

enum file_policy {
    FILE_NEW,     /* refuse to replace anything */
    FILE_REPLACE, /* replace the name, never following a link there */
    FILE_UPDATE,  /* replace what the name leads to, keeping its owner and mode */
};

/*
 * Readers see the old file or the new one, and so does the disk after a crash. The umask
 * applies to `mode`. On failure errno holds the cause.
 */
enum status file_write(struct diag *diag, const char *path, const struct blob *blob, mode_t mode,
                       enum file_policy policy);

/*
 * Replaces `path`, but first gives a regular file that is there, and is not empty, the first free
 * name of PATH.1, PATH.2 and so on. `*number` is which, or 0 if there was nothing to keep.
 */
enum status file_replace_keeping(struct diag *diag, const char *path, const struct blob *blob,
                                 unsigned *number);

/* As file_write(), for a name in a folder that is already open. */
enum status file_write_at(struct diag *diag, int folder, const char *name, const struct blob *blob,
                          mode_t mode);

/* Waits a bounded time for an exclusive lock; closing `fd` lets go of it. */
enum status file_lock(struct diag *diag, int fd, const char *what);

/* Opens and locks the regular file that is at `path` once the lock is won. */
enum status file_open_locked(struct diag *diag, const char *path, int *fd);
