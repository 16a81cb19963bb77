/* From a command line to a run of rtctool. */
#pragma once

#include "os/pc/editor.h"

struct words {
    int count;
    char *each[LINE_SIZE / 2 + 2]; /* from 1, as in argv */
    char *output;                  /* the name after an unquoted >, or NULL */
};

/* Splits `line` in place. Quotes work as in a Unix shell, so that the manual's examples work. */
void words_split(char *line, struct words *words);

/* Returns the exit status. */
int words_run(struct words *words);

/* Whether the word is an option that asks for help: --help, -h, or DOS's /?, /h and -?. */
bool words_is_help(const char *word);
