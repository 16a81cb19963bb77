/*
 * getopt_long for RTCTOOL.EXE. musl's prints through stdio, whose locks need a 486.
 *
 * This one behaves as libc's does when `shortopts` starts with "+:": it stops at an operand and
 * prints nothing. It takes no abbreviations, and a short option takes no value.
 */
#include <getopt.h>

#include "base/util.h"

char *optarg;
int optind = 1;

/* `word` is "name" or "name=value", and optind is already past it. */
static int take_long(char *word, int argc, char *const *argv, const struct option *options,
                     int *index)
{
    const size_t length = strcspn(word, "=");
    const struct option *option = options;
    while (option->name && (strncmp(word, option->name, length) != 0 || option->name[length]))
        option++;
    if (!option->name || (word[length] && option->has_arg == no_argument))
        return '?';
    if (index)
        *index = (int)(option - options);
    if (word[length])
        optarg = word + length + 1;
    else if (option->has_arg == required_argument && optind == argc)
        return ':';
    else if (option->has_arg == required_argument)
        optarg = argv[optind++];
    return option->val;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): each libc has its own */
int getopt_long(int argc, char *const *argv, const char *shortopts, const struct option *longopts,
                int *longindex)
{
    static size_t letters_done; /* in a group such as -ny */
    optarg = NULL;
    if (optind >= argc || argv[optind][0] != '-' || !argv[optind][1])
        return -1;
    char *word = argv[optind];
    if (word[1] == '-') {
        optind++;
        return word[2] ? take_long(word + 2, argc, argv, longopts, longindex) : -1;
    }
    const char letter = word[++letters_done];
    const bool known = strchr(shortopts + strlen("+:"), letter);
    /* An unknown letter ends its group, so that nothing is left over for the next command. */
    if (!known || !word[letters_done + 1]) {
        letters_done = 0;
        optind++;
    }
    return known ? letter : '?';
}
