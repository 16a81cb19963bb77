/* Step 2 of reading a text: each line as a row of cells, before their base is known. */
#pragma once

#include "dumps/cells.h"
#include "dumps/lines.h"

enum { LONGEST_ROW = 32, MOST_COLUMNS = 5, TOOL_ADDRESS_DIGITS = 6 };
enum { FULL_ROW = 8 }; /* a line with this many bytes is unlikely to be prose */

enum row_kind {
    ROW_EMPTY,     /* only a comment, punctuation or a grid's header */
    ROW_STAR,      /* stands for repeated rows */
    ROW_WORDS,     /* prose or a heading; or data that is damaged */
    ROW_DIRECTIVE, /* source code that makes, moves or leaves out bytes in a way we do not follow */
    ROW_DATA,
};

/* What a row's text column says of the order of the bytes within a group. */
enum spelling { SPELT_NOT, SPELT_EITHER_WAY, SPELT_FORWARDS, SPELT_BACKWARDS };

struct row {
    enum row_kind kind;
    size_t count; /* of cells */
    size_t bytes; /* that they hold */
    size_t width; /* the digits in a group of bytes, as in "1700 4800"; 0 for single bytes */
    size_t blank_columns; /* of a dump that starts in mid-row */
    const char *rest;     /* what follows the cells */
    enum spelling spelling;
    char address_mark; /* ':' or the like; ' ' if only its length shows it; 0 for no address */
    bool has_segment;  /* as DEBUG prints before an address */
    bool has_prefix;   /* a name, or a log's time stamp, comes before the cells */
    bool has_words;    /* the cells end at something that is no number and no comment */
    bool has_keyword;  /* DATA, db or the like */
    bool in_code;      /* this line or the last one ends as a line of C does */
    bool declares;     /* "name = {" */
};

/* Goes through a text, row by row. A copy reads the same rows again, and shares the cells. */
struct scanner {
    struct line line;
    struct cells *cells;
    struct row row;
    struct row above; /* the last row that had data or words */
    bool in_comment;  /* C's, which can span lines */
    bool ends_as_code;
    bool only_data; /* no line is a grid's header, and "db" is always a byte */
};

/* Moves to the next row. False at the end. */
bool scanner_advance(struct scanner *scanner);
