/*
 * The changes that have been made on the screen, and not yet written. The functions behind
 * `cmos set` check each change to a setting, on a copy of the RAM, so a draft needs no chip.
 */
#pragma once

#include "board/settings.h"
#include "screen/pages.h"

#define DRAFT_BAD_VALUE " (bad value)" /* follows a number that the layout has no name for */
#define DRAFT_DETECT "detect"          /* as the type of a disk */

struct draft {
    struct board board;
    bool has_drives; /* the board is this machine's, so its drives can be asked */
    struct snapshot start;
    struct pages pages;
    struct settings_edit edit; /* has the bits of the settings that were given a value */
    struct image ram;          /* the same, and what follows from them */
    bool sets_time;
    struct moment moment; /* the time to set, if it does */
};

/* `draft` starts as zeros. Call draft_free() even if this fails. */
enum status draft_begin(struct clock *clock, struct draft *draft);
void draft_free(struct draft *draft);

/* These change nothing if they fail. */
enum status draft_set(struct diag *diag, struct draft *draft, struct item *item, const char *value);
void draft_shift_time(struct draft *draft, int64_t span_s);

/* Takes back the change to one item. */
void draft_revert(struct draft *draft, struct item *item);

/* Moves the changes onto RAM that something else has changed. Any that it refuses are dropped. */
void draft_rebase(struct diag *diag, struct draft *draft, const struct image *ram);

/* An item's value in the draft, and without it. */
struct label draft_value(const struct draft *draft, const struct item *item);
struct label draft_old_value(const struct draft *draft, const struct item *item);

/* Whether a value differs from the old one. It may have followed from a change to another item. */
bool draft_has_changed(const struct draft *draft, const struct item *item);

/* How many changes the user has made. */
int draft_count(const struct draft *draft);

/* Whether any bit of a setting differs between the two. */
bool draft_bits_differ(const struct setting *setting, const struct image *one,
                       const struct image *other);
