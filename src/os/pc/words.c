#include "os/pc/words.h"

#include <getopt.h>

int main(int argc, char **argv);

/* A backslash is part of a path, except before what a hint escapes within double quotes. */
static char *cut_word(char *at)
{
    char *out = at;
    for (char quote = 0; *at && (quote || (*at != ' ' && *at != '\t' && *at != '>')); at++) {
        if (quote ? *at == quote : (*at == '"' || *at == '\'') && strchr(at + 1, *at)) {
            quote = (char)(quote ? 0 : *at);
            continue;
        }
        at += quote == '"' && *at == '\\' && at[1] && strchr("\\$`", at[1]);
        *out++ = *at;
    }
    if (out < at)
        *out = '\0';
    return at;
}

void words_split(char *line, struct words *words)
{
    *words = (struct words){1, {"rtctool"}, NULL};
    for (bool redirecting = false; *line;) {
        if (strchr(" \t>", *line)) {
            redirecting = redirecting || *line == '>';
            *line++ = '\0';
            continue;
        }
        *(redirecting ? &words->output : &words->each[words->count++]) = line;
        redirecting = false;
        line = cut_word(line);
    }
}

int words_run(struct words *words)
{
    for (int i = 1; i < words->count; i++)
        if (strcmp(words->each[i], "/?") == 0)
            words->each[i] = "--help";
    optind = 1;
    return main(words->count, words->each);
}
