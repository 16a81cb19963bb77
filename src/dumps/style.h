/* What only a whole dump can tell about its rows. Private to the text-dump reader. */
#pragma once

#include "dumps/paste.h"
#include "dumps/row.h"

struct dump_style {
    struct dump_row model; /* the first row of the commonest length; no bytes if there is none */
    size_t bytes;          /* in all the rows that are like the model */
    bool counts_on;        /* some row starts where the last one ended */
    uint32_t base;         /* of the addresses */
    uint32_t origin;       /* DEBUG shows a file from 0100 */
    enum row_spelling spelling;
};

void dump_style_find(const struct paste *paste, struct dump_style *style);

/* The offset of a row's first byte. */
size_t dump_style_offset(const struct dump_style *style, const struct dump_row *row);

/* Whether a row's groups are little-endian words. */
bool dump_style_is_backwards(const struct dump_style *style, const struct dump_row *row);
