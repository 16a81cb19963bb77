/* Saving a backup to a file, without losing what the file held. */
#pragma once

#include "parts/image.h"

/* If the file exists it is replaced only given `replace`, and then kept under a numbered name. */
enum status backup_save(struct diag *diag, const char *path, const struct image *image, bool raw,
                        bool replace, bool dry_run);
