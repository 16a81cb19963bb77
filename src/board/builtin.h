/* The layouts that rtctool carries. */
#pragma once

#include "board/layout.h"

/* NULL past the end of the table. */
const struct layout *builtin_layout_at(size_t index);

/* NULL if there is none of that name. */
const struct layout *builtin_layout_named(const char *name);

/* The name of an option that many BIOSes have, whatever each calls it. */
struct general_name {
    const char *name;
    uint8_t list;       /* of its values, among the choices of any built-in layout */
    const char *labels; /* the labels that BIOSes give it, as names: "a|b" */
};

/* NULL past the end of the table. */
const struct general_name *builtin_general_name_at(size_t index);
bool builtin_is_general_name(const char *name);

/* IBM's own layout; the AT's for IBM_NONE. */
const struct layout *builtin_layout_of_model(enum ibm_model model);

/* The PS/2's layout if its CRC holds, else the AT's. For a vendor's layout, see evidence.h. */
const struct layout *builtin_layout_for(const struct image *image);

/*
 * Updates the drive count in the equipment byte, if the user has set a floppy type and not the
 * count.
 */
void builtin_follow_floppies(struct diag *diag, const uint8_t touched[IMAGE_CMOS_SIZE],
                             const struct image *before, struct image *after);

/*
 * Updates the control byte that AMI keeps beside a geometry. The BIOS uses more than eight heads
 * only if bit 3 of that byte is set.
 */
void builtin_follow_heads(const struct layout *layout, const struct image *before,
                          struct image *after);
