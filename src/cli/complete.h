/*
 * Shell completion. The scripts in completions/ pass the words so far, the last one unfinished,
 * and get one candidate on each line. The line ":files" asks the shell to offer file names too.
 */
#pragma once

#include "cli/command.h"

#define COMPLETE_COMMAND "__complete"

struct completer {
    struct out *out;
    const struct command *command; /* NULL until one has been named */
    const char *typed;
    size_t operand;     /* which operand is being typed, from 0 */
    const char *prefix; /* "--name=" when the word is an option with its value */
    const char *layout; /* the value of --layout so far, or NULL */
};

void complete_words(struct out *out, const struct command_group *const *groups, char *const *words,
                    size_t count);

void complete_offer(const struct completer *completer, const char *candidate);
