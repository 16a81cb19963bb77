/* The bytes of a file or a text by their offset in it, before they are placed. */
#pragma once

#include "dumps/binary.h"

enum { DUMP_UNKNOWN = -1 };

struct dump {
    struct diag *diag;
    bool start_given; /* the user has vouched for the file, with --image-start */
    bool two_banks;   /* a second block that counts from 00 is the upper bank */

    struct image bytes; /* its locations are offsets */
    size_t end;
    size_t bank;          /* what is added to addresses: 80h in that second block, else 0 */
    unsigned last_line;   /* that gave a byte */
    unsigned passed_over; /* the first line that looks like data, and was not read */
    uint8_t word_size;    /* of groups whose byte order is not known; else 0 */
    bool is_binary;
    bool length_given; /* nothing is missing from the end */
    bool from_memory;  /* the addresses are a debugger's */
    bool unaddressed;  /* a lost row would not show */
    bool clashed;      /* it failed because an address had two values */
};

void dump_free(struct dump *dump);

/* Forgets what has been read, for another attempt. */
void dump_clear(struct dump *dump);

/* `byte` may be DUMP_UNKNOWN. Two values for one offset are an error. */
enum status dump_put(struct dump *dump, unsigned line, size_t offset, int byte);

/* Notes that groups of this many bytes may be words, in either order. */
void dump_set_word_size(struct dump *dump, size_t bytes);

/* Remembers a line for a warning. 0 is no line. */
void dump_pass_over(struct dump *dump, unsigned line);

enum status dump_refuse_line(const struct dump *dump, unsigned line);
enum status dump_refuse_count(const struct dump *dump, unsigned line, size_t count, size_t usual);
