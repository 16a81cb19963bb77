/* The command table, which drives dispatch, help and completion. */
#pragma once

#include "cli/call.h"

enum { ANY_NUMBER = 255 };

struct completer;

struct PACKED command {
    const char *noun, *verb; /* no verb for a command of one word */
    const char *operands;    /* as the synopsis shows them */
    uint8_t fewest, most;    /* operands */
    uint64_t options;        /* WITH() each of the specific options that it takes */
    const char *formats;     /* for --format: "a|b", the default first */
    bool writes;
    const char *summary;
    const char *details;  /* lines of help */
    const char *examples; /* lines, without the leading "rtctool " */
    enum status (*run)(struct call *call);
    const char *choices; /* to complete the first operand from: "a|b"; FILE stands for any file */
    void (*complete)(const struct completer *completer); /* for those that are no fixed list */
};

/* A noun's verbs stand together, and the first is its default. */
struct command_group {
    const struct command *commands;
    size_t count;
};

/* Counts through a NULL-ended list of groups, and is NULL past the end. */
const struct command *command_at(const struct command_group *const *groups, size_t index);

/* The next verb of the same noun, or NULL. */
const struct command *command_next_verb(const struct command_group *const *groups,
                                        const struct command *command);

/* "time set" */
struct label command_name(const struct command *command);

/* Finds the command that `words` start with, and how many of them name it. */
enum status command_find(struct diag *diag, const struct command_group *const *groups,
                         char *const *words, size_t count, const struct command **command,
                         size_t *used);
