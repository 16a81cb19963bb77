/* The bytes of a file or a text by their offset in it, before they are placed. */
#pragma once

#include "base/label.h"
#include "dumps/binary.h"

enum { DUMP_UNKNOWN = -1 };

struct dump {
    struct diag *diag;
    bool start_given; /* the user has vouched for the file, with --image-start */

    struct image bytes; /* its locations are offsets */
    size_t end;
    struct label how;     /* how a text was read: "hex with addresses, in lines 1 to 8" */
    unsigned upper_line;  /* where a block starts that was taken for the upper bank; or 0 */
    unsigned passed_over; /* the first line that looks like data, and was not read */
    unsigned comment;     /* the first comment line, in or next to the table, that is all numbers */
    uint8_t word_size;    /* of groups whose byte order is not known; else 0 */
    bool is_binary;
    bool length_given; /* nothing is missing from the end */
    bool from_memory;  /* the addresses are a debugger's */
    bool unaddressed;  /* a lost row would not show */
    bool is_our_own;   /* the rows are as rtctool prints them */
};

void dump_free(struct dump *dump);

/* Forgets what has been read, for another attempt. */
void dump_clear(struct dump *dump);

/* `byte` may be DUMP_UNKNOWN. Two values for one offset are an error. */
enum status dump_put(struct dump *dump, unsigned line, size_t offset, int byte);

/* Remembers a line for a warning. 0 is no line. */
void dump_pass_over(struct dump *dump, unsigned line);

enum status dump_refuse_line(const struct dump *dump, unsigned line);
