/* The state of one reading. Only reading.c and the files that are named here use this. */
#pragma once

#include "dumps/dump.h"
#include "dumps/table.h"

enum { LONG_RUN = 7, LONGEST_WORD = 16 };

/* A line that is not one of the table's rows. */
struct other {
    const char *text;
    unsigned number; /* 0 for none */
    bool is_suspect; /* of being a row that is damaged */
    bool makes_bytes;
};

struct reader {
    struct dump *dump;
    const struct table *table;
    struct scanner scanner;
    uint32_t base;
    size_t offset;        /* of the next byte in its bank */
    size_t origin;        /* the address of offset 0 */
    size_t bank;          /* 80h once the addresses have started again from 00; else 0 */
    size_t run, last_run; /* how many bytes have come since the last address, and before it */
    unsigned run_line;    /* where that address is; 0 before the first */
    unsigned row_line;    /* of the last row; 0 before the first */
    const char *row_text;
    bool row_is_spelt;
    bool repeats;       /* a "*" has come since the last row */
    struct other other; /* a line of words since the last row */
    unsigned suspect;   /* a line just above or below the table that may be a row of it */
    unsigned heading;   /* the first line of words among the rows */
    unsigned aside;     /* the first line among them with only a comment, such as "<snip>" */
    unsigned odd_line;  /* the first row that is not of the usual length */
    size_t odd_bytes;
    unsigned bank_line[2]; /* the rows at 40h and 80h, if a gap or a heading sets them off */
};

static inline unsigned reader_line(const struct reader *reader)
{
    return reader->scanner.line.number;
}

/* values.c: turns a cell into bytes, or moves to the address that it gives. */
enum status reader_take_value(struct reader *reader, const struct cell *cell);
enum status reader_take_address(struct reader *reader, const struct cell *cell);

/* strays.c: tells the table's rows from the other lines, and those from damaged rows. */
bool reader_has_address(const struct reader *reader);
bool reader_is_at_row(const struct reader *reader);
bool reader_other_may_be_row(const struct reader *reader, const char *row);
enum status reader_take_other(struct reader *reader);

/* totals.c: after the last row, checks that no byte is missing or in the wrong place. */
enum status reader_finish(const struct reader *reader);
enum status reader_refuse_count(const struct reader *reader, unsigned line, size_t count,
                                size_t usual);

/* columns.c: turns a list of pairs into a dump with addresses; refuses other lists that count. */
enum status columns_find_addresses(struct dump *dump, const struct table *table);
