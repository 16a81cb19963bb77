/* coreboot's cmos.layout files. */
#pragma once

#include "cmos/layout.h"

enum { COREBOOT_MOST_SETTINGS = 2048, COREBOOT_MOST_CHOICES = 8192 };

struct coreboot_layout {
    struct layout layout;
    struct setting settings[COREBOOT_MOST_SETTINGS];
    struct choice choices[COREBOOT_MOST_CHOICES];
};

/* Cuts up `text`, which has to outlive the layout. `parsed` has to start out zeroed. */
enum status coreboot_parse(struct diag *diag, char *text, const char *name,
                           struct coreboot_layout *parsed);
