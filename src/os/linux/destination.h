/* From a path to the folder and the name under which a file is to be written. */
#pragma once

#include "base/label.h"
#include "os/file.h"

struct destination {
    int folder; /* open; the caller closes it */
    struct label name;
    struct label shown; /* the path once links are followed, for messages; it may be cut short */
};

/* Follows links as `policy` asks. Returns 0 or an errno value: EXDEV for an unsafe link. */
int destination_find(const char *path, enum file_policy policy, struct destination *destination);
