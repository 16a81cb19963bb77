/* The values that the editor offers for an item. Whether one is taken is up to the draft. */
#pragma once

#include "screen/draft.h"

enum { MOST_OFFERS = 256 };

struct offers {
    const struct draft *draft;
    const struct item *item;
    int count;                  /* 0 if the value has to be typed */
    int current;                /* -1 if the item's value is not among them */
    uint16_t each[MOST_OFFERS]; /* places in the layout's choices, disk types, or 0 and 1 */
};

void offers_find(const struct draft *draft, const struct item *item, struct offers *offers);

/* One of them, as `cmos set` takes it. */
struct label offers_value(const struct offers *offers, int index);

/* The same for a list, with a disk type's geometry. `context` is a struct offers. */
struct label offers_line(const void *context, int index);

/* Changes an item to the next value, or the previous one if `step` is -1. It wraps round. */
enum status offers_step(struct diag *diag, struct draft *draft, struct item *item, int step);

/* The geometry of the disk type that an item has now; "" if it is no disk, or that is not known. */
struct label offers_disk(const struct draft *draft, const struct item *item);

/* The least and the most that a number can be. False for any other setting, and for a wide one. */
bool offers_range(const struct setting *setting, uint16_t *lowest, uint16_t *highest);
