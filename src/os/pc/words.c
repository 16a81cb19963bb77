#include "os/pc/words.h"

#include <getopt.h>

#include "base/text.h"

int main(int argc, char **argv);

/*
 * Removes one word's quotes in place, and returns its end. A backslash is an ordinary character, as
 * in a DOS path. Only inside double quotes does it escape \, $ and `, as in the commands that our
 * messages suggest.
 */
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

static bool is_dos_help(const char *word)
{
    return text_is(word, "/?") || text_is(word, "/h") || text_is(word, "-?");
}

bool words_is_help(const char *word)
{
    return is_dos_help(word) || text_is(word, "--help") || text_is(word, "-h");
}

int words_run(struct words *words)
{
    static char help[] = "--help";
    /* With no words the program prints its short help, which is one screen, as /? should be. */
    if (words->count == 2 && is_dos_help(words->each[1]))
        words->each[--words->count] = NULL;
    for (int i = 1; i < words->count; i++)
        if (is_dos_help(words->each[i]))
            words->each[i] = help;
    optind = 1;
    return main(words->count, words->each);
}
