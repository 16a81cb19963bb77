/* coreboot's cmos.layout files. */
#pragma once

#include "cmos/layout.h"

enum { COREBOOT_MOST_CHOICES = 8192 };

/* All zeros is an empty one. */
struct coreboot_layout {
    struct layout layout;
    struct setting *settings;
    struct choice *choices;
    char *text; /* which the names point into */
};

/* Fills in the rest from `parsed->text`, which comes from malloc. */
enum status coreboot_parse(struct diag *diag, const char *name, struct coreboot_layout *parsed);
void coreboot_layout_free(struct coreboot_layout *parsed);
