/* A stand-in's flags: one table drives the parser, the help and completion. */
#pragma once

#include "cli/complete.h"

enum { MOST_FLAGS = 32 };

/* Every table starts with these two. */
enum { FLAG_HELP, FLAG_VERSION, FIRST_OWN_FLAG };
#define COMMON_FLAGS                                                                               \
    [FLAG_HELP] = {{"help", 'h', NULL, "show this help"}, 0}, [FLAG_VERSION] = {                   \
                                                                  {"version", 'V', NULL,           \
                                                                   "show the version"},            \
                                                                  0}

struct flag {
    struct option_spec spec; /* one that has no help is refused by name */
    uint8_t rivals;          /* two flags that share a bit here exclude each other */
};

struct flag_table {
    const struct flag *flags;
    size_t count;
};

struct given_flags {
    const char *value[MOST_FLAGS]; /* by place in the table: NULL if absent, "" for a switch */
    const char *stray;             /* the first word that is no flag, or NULL */
    bool answered;                 /* --help or --version was given, and its text is printed */
};

/* Parses the call's operands as util-linux would: prefixes are taken, and the last value counts. */
enum status flags_parse(struct call *call, const struct flag_table *table,
                        struct given_flags *given);

void flags_complete(const struct completer *completer, const struct flag_table *table);
