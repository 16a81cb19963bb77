/* An image file behind the bus API. Only a raw binary one can be written. */
#pragma once

#include "bus/memory.h"
#include "store/backup.h"

struct image_file {
    struct bus bus; /* wraps `memory` */
    struct memory_bus memory;
    struct source source;
    const char *path; /* borrowed */
    struct blob blob; /* the file as it was read */
    int fd;           /* holds the lock of a file that is to be written; else -1 */
    bool keep_writes; /* set it before closing, or the file stays as it is */
};

bool image_file_is_editable(const struct image_file *file);

enum status image_file_open(struct image_file *file, struct diag *diag, const char *path,
                            bool for_writing);
