/* Lists of NAME=VALUE, from the command line, cmos.default or `nvramtool -a`. */
#pragma once

#include "board/listing.h"
#include "parts/drive.h"

struct settings_edit {
    const struct layout *layout;
    const struct layout *second;   /* for the names that the first lacks, or NULL */
    const struct listing *listing; /* what the comments of the file say; or NULL */
    const char *misfit;            /* as in a board: then the ROM's options are refused */
    bool force;
    size_t left_out; /* lines of the listing for which the layout has no place */
    const struct image *before;
    struct image after;               /* it starts as a copy */
    uint8_t touched[IMAGE_CMOS_SIZE]; /* the bits that have been given a value */
    bool detects[SECONDARY_MASTER]; /* disk_c or disk_d is "detect", which the caller carries out */
};

/* Finds a setting, or says where else it is. If only `second` has it, `*layout` becomes that. */
enum status settings_find(struct diag *diag, const struct layout **layout,
                          const struct layout *second, const char *name,
                          const struct setting **setting);

/* Cuts "NAME = VALUE" in two, in place. */
enum status settings_split(struct diag *diag, char *assignment, const char **name,
                           const char **value);

/* These cut up their text. Nothing reaches a chip until every setting has been accepted. */
enum status settings_apply(struct diag *diag, struct settings_edit *edit, char *assignment);
enum status settings_apply_lines(struct diag *diag, struct settings_edit *edit, char *text);

/* Writes as \xNN whatever in a string would be read back as a quote or a comment. */
void settings_escape(const struct setting *setting, struct setting_value *value);

/* Updates what depends on the settings. */
void settings_finish(struct diag *diag, struct settings_edit *edit);
