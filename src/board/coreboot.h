/* coreboot's layouts: building one, and reading the text of a cmos.layout. */
#pragma once

#include "board/layout.h"

enum { COREBOOT_MOST_CHOICES = 8192 };

/* All zeros is an empty one. */
struct coreboot_layout {
    struct layout layout;
    struct setting *settings;
    struct choice *choices;
    char *text; /* which the names point into */
};

/* Parses `parsed->text`, which has to come from malloc, and fills in the other members. */
enum status coreboot_parse(struct diag *diag, const char *name, struct coreboot_layout *parsed);
void coreboot_layout_free(struct coreboot_layout *parsed);

/* The steps that the text and the binary form share. `most` bounds the entries, and the choices. */
struct coreboot_entry {
    uint32_t first_bit, bits, type, list;
    const char *name;
};

enum status coreboot_begin(struct diag *diag, const char *name, size_t most,
                           struct coreboot_layout *parsed);
enum status coreboot_add_entry(struct diag *diag, struct coreboot_layout *parsed,
                               const struct coreboot_entry *entry);
enum status coreboot_add_choice(struct diag *diag, struct coreboot_layout *parsed,
                                const struct choice *choice);
enum status coreboot_add_checksum(struct diag *diag, struct layout *layout, uint32_t first_bit,
                                  uint32_t last_bit, uint32_t at_bit);
