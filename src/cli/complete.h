/*
 * Shell completion. The scripts in completions/ pass the words so far, the last one unfinished,
 * and get a candidate a line; the line ":files" asks the shell to offer file names too.
 */
#pragma once

#include "cli/command.h"

#define COMPLETE_COMMAND "__complete"

struct completer {
    struct out *out;
    const char *typed;
    const char *prefix; /* "--name=" when the word is an option with its value */
    const char *layout; /* the value of --layout so far, or NULL */
};

void complete_words(struct out *out, const struct command *const *groups, char *const *words,
                    size_t count);

void complete_offer(const struct completer *completer, const char *candidate);

/* Offers each of "a|b|c". FILE and PATH ask for files; other capitals are placeholders. */
void complete_list(const struct completer *completer, const char *list);
void complete_names(const struct completer *completer, const char *const *names, size_t count);

/* For commands whose operands are all files. */
void complete_files(const struct completer *completer, size_t operand);
