/* What the Linux files share: reading, writing and locking an open descriptor. */
#pragma once

#include "os/file.h"

/* `name` is for messages. The blob is as from file_read(). */
enum status descriptor_read(struct diag *diag, int fd, const char *name, struct blob *blob);

/* Returns 0 or an errno value. */
int descriptor_drain(int fd, const struct sink *sink);

/* Waits a bounded time for an exclusive lock; closing `fd` lets go of it. */
enum status descriptor_lock(struct diag *diag, int fd, const char *what);

/* Syncs a folder's entries to the disk. Returns 0 or an errno value. */
int descriptor_sync_folder(int folder);

/* As open(), with O_CLOEXEC. A new file is for its owner alone. */
int descriptor_open(const char *path, int flags);

/* Closes `*fd`, unless it is -1, and sets it to -1. */
void descriptor_close(int *fd);
