/* Step 3 of reading a text: which of its rows belong together, and how they are laid out. */
#pragma once

#include "base/diag.h"
#include "dumps/scanner.h"

enum { FEWEST_BYTES = 14, SMALLEST_FILE = 48, MOST_TABLES = 16 };

struct table {
    struct scanner start; /* a line or two before its first row */
    unsigned first, last; /* line numbers */
    size_t bytes;         /* roughly: addresses may be among them */
    bool is_declared;     /* it follows "name = {" */
    struct row usual;     /* a row of the commonest length */

    /* The rest comes from table_survey(). */
    bool addressed;
    bool by_first_column;  /* nothing marks the addresses but that they count the bytes */
    bool one_per_line;     /* any numbers after a value repeat it in other bases */
    bool padded;           /* every value is hex, with two digits to a byte */
    uint8_t address_base;  /* 0 if nothing tells */
    uint8_t base;          /* of the values that do not mark their own */
    uint8_t other_base;    /* a second base that they could be in; or 0 */
    bool all_marked;       /* every value marks its own base */
    bool has_segment;      /* a row has one, though the first may have lost it */
    char address_mark;     /* of the first full row that has an address */
    size_t address_digits; /* of that row */
    size_t width;          /* as in a row */
    enum spelling spelling;
};

/* Finds the tables that have enough bytes to matter. `tables` has room for MOST_TABLES. */
enum status tables_find(struct diag *diag, struct scanner scanner, struct table *tables,
                        size_t *count);

void table_survey(struct table *table);

/* Moves a copy of `table->start` to the next row of data. False after the last. */
bool table_advance(const struct table *table, struct scanner *scanner);

/* The offset that a cell of this row names, if it is read in `base`. */
uint32_t table_address(const struct row *row, const struct cell *cell, uint32_t base);

/* Plain od prints each word as six octal digits. */
static inline bool table_has_octal_words(const struct table *table)
{
    return table->width == 6 && table->address_mark == ' ';
}
