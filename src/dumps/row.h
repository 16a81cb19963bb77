/* One line of a hex dump, in whichever tool's style. Private to the text-dump reader. */
#pragma once

#include "dumps/dump.h"

enum { ROW_MOST_BYTES = 512 };

/* What a row's text column says of the bytes within a group. */
enum row_spelling { SPELT_NOT, SPELT_EITHER_WAY, SPELT_FORWARDS, SPELT_BACKWARDS };

struct dump_row {
    /* What the rows of one dump have in common, and the lines around them seldom do. */
    uint8_t address_digits; /* 0 for a row without an address */
    char separator;         /* ':', '|', ' ', or 's' after DEBUG's segment:offset */
    size_t group_digits;
    bool prefixed; /* by a log's time stamp, or the like */

    const char *address; /* its digits, in the line */
    size_t indent;       /* spaces before the first byte */
    bool damaged;        /* something that is no byte stands among the bytes */
    enum row_spelling spelling;
    size_t count;
    int16_t bytes[ROW_MOST_BYTES]; /* in the order written */
};

/* Finds a row that is too long and too regular to be anything else. */
bool dump_row_find_full(const char *line, struct dump_row *row);

/* Finds a row in the style of `model`, though it be short, damaged or without bytes. */
bool dump_row_find_like(const char *line, const struct dump_row *model, struct dump_row *row);

/* A line that starts with an address. */
bool dump_row_parse(const char *line, struct dump_row *row);

/* A line of bytes with no address, as from `xxd -p`. */
bool dump_row_parse_bare(const char *line, struct dump_row *row);

bool dump_row_is_like(const struct dump_row *row, const struct dump_row *model);

/* UINT32_MAX if a digit does not exist in that base. */
uint32_t dump_row_address(const struct dump_row *row, uint32_t base);

void dump_row_reverse_groups(struct dump_row *row);

/* The 00 01 .. 0F over a grid. */
bool dump_row_is_header(const char *line);
