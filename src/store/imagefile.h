/* An image file behind the bus API. Only a raw binary one can be written. */
#pragma once

#include "bus/memory.h"
#include "dumps/source.h"
#include "files/ledger.h"

struct image_file {
    struct bus bus; /* wraps `memory` */
    struct memory_bus memory;
    struct source source;
    struct journal journal;
    struct backlog backlog;
    const char *path; /* borrowed */
    struct blob blob; /* a binary file, as it was read */
    int lock;         /* of a file that is to be written; else -1 */
    bool editable;
    bool keep_writes; /* set it before closing, or the file stays as it is */
};

/* `start` is the value of --image-start, or NULL. */
enum status image_file_open(struct image_file *file, struct diag *diag, const char *path,
                            const char *start, bool for_writing);
