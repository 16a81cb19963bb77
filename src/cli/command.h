/* The command table, which drives dispatch, help and completion. */
#pragma once

#include "cli/call.h"

enum { ANY_NUMBER = 255 };

/* The options that a command lists as its own. OPTION_COUNT ends the list. */
#define WITH(...) ((const enum option_id[]){__VA_ARGS__, OPTION_COUNT})

struct completer;

struct command {
    const char *noun, *verb;       /* no verb for a command of one word */
    const char *operands;          /* as the synopsis shows them */
    uint8_t fewest, most;          /* how many operands it takes */
    const enum option_id *options; /* WITH(...), or NULL if it has none of its own */
    const char *formats;           /* for --format: "a|b", the default first */
    bool writes;
    /*
     * It stands in for the program of the same name. It parses every word after that name itself,
     * prints nothing on standard error unless it fails, and then exits with 1.
     */
    bool stands_in;
    const char *summary;
    const char *details;  /* lines of help */
    const char *examples; /* lines, without the leading "rtctool " */
    enum status (*run)(struct call *call);
    const char *choices; /* to complete the first operand from: "a|b"; FILE stands for any file */
    void (*complete)(const struct completer *completer); /* for operands that have no fixed list */
};

/* The verbs of one noun must be next to each other. The first is the noun's default. */
struct command_group {
    const struct command *commands;
    size_t count;
};

/* The command at an index that runs through all the groups; NULL past the end. */
const struct command *command_at(const struct command_group *const *groups, size_t index);

/* The next verb of the same noun, or NULL. */
const struct command *command_next_verb(const struct command_group *const *groups,
                                        const struct command *command);

bool command_lists(const struct command *command, enum option_id id);

/* The noun and the verb, such as "time set". */
struct label command_name(const struct command *command);

/* Finds the command that `words` start with, and how many of them name it. */
enum status command_find(struct diag *diag, const struct command_group *const *groups,
                         char *const *words, size_t count, const struct command **command,
                         size_t *used);
