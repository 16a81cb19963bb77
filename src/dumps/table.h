/* Which lines of a text are its table of bytes, and how it is laid out. Private to the reader. */
#pragma once

#include "dumps/items.h"

struct table {
    const struct paste *paste;
    struct items items;
    size_t first, end; /* its lines, as indexes into both */
    size_t usual;      /* the index of a typical line */

    bool addressed;
    bool one_per_line;    /* any numbers after the value repeat it in other bases */
    uint8_t address_base; /* 0 if nothing tells */

    /* Counts of its values. All but the first two are of those that do not mark their base. */
    size_t values, marked, with_letters, of_one_digit, of_three_digits, zero_padded;
};

static inline void table_free(struct table *table)
{
    items_free(&table->items);
}

/* `table` starts out zeroed. It is left with no values if the text has none. */
enum status table_find(struct diag *diag, const struct paste *paste, struct table *table);
