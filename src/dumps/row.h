/* Building one row. Only scanner.c and the files that are named here use this. */
#pragma once

#include "dumps/scanner.h"

/* What is known while the cells of a row are being collected. */
struct draft {
    struct scanner *scanner;
    struct row *row;         /* the scanner's */
    struct cells *cells;     /* likewise */
    const struct row *above; /* likewise */
    size_t before_column;    /* how many cells come before what may be a text column; or 0 */
    size_t last_gap;
    uint32_t repeats;   /* of the next value */
    bool stray_word;    /* a word came first, and nothing has shown it to be a name */
    bool is_list;       /* it has commas or unpadded values, and so no text column */
    bool has_semicolon; /* as a separator */
};

/* rowscan.c: collects cells from `at` until the line ends, a comment starts or a word comes. */
void row_scan(struct scanner *scanner, const char *at);

/* row.c: the cells, and which of them are addresses. Adding fails past any image's size. */
bool row_add_cell(struct draft *draft, struct cell cell);
struct cell row_drop_cell(struct draft *draft);
void row_mark_address(struct draft *draft, size_t index, char mark);

/* textcolumn.c: both return true if the row's text column starts at `at`. */
bool textcolumn_take(struct draft *draft, const char *at);
bool textcolumn_after_gap(struct draft *draft, const char *at, size_t gap);

/* code.c: what a word means in C, BASIC or assembler. */
bool code_is_keyword(const struct draft *draft, const char *at, size_t length);
bool code_is_directive(const struct draft *draft, const char *at, size_t length);
bool code_is_computed(const struct row *row, const char *at, size_t gap);
bool code_ends_line(const char *text);
