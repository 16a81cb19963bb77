#include "base/hint.h"

#include "base/label.h"

static void add(struct hinted *result, const char *text, size_t length)
{
    const size_t used = strlen(result->text);
    snprintf(result->text + used, sizeof result->text - used, "%.*s", (int)length, text);
}

/*
 * Whether to add the target's options to a quoted command. Help and `chips` have no target, and
 * some commands already name their own.
 */
static bool takes_target(const char *command)
{
    return !strstr(command, "--help") && !strstr(command, "rtctool chips") &&
           !strstr(command, "fake create") && !strstr(command, "rtctool --");
}

static bool names_timescale(const char *text)
{
    return strstr(text, "--utc") || strstr(text, "--localtime");
}

static void add_options(struct hinted *result, const char *options, const char *command)
{
    for (const char *option = options; option && *option; option += strcspn(option, "\n") + 1) {
        const struct label name = label_of("%.*s", (int)strcspn(option, " \n"), option);
        if (names_timescale(name.text) ? names_timescale(command)
                                       : strstr(command, name.text) != NULL)
            continue;
        add(result, " ", 1);
        add(result, option, strcspn(option, "\n"));
    }
}

struct hinted hint_complete(const struct hints *hints, const char *text)
{
    static const char opening[] = "'rtctool ";
    struct hinted result = {""};
    /* A text that is just one command has no quotes round it. */
    const bool bare = strstr(text, opening + 1) == text && strstr(text, " --");
    for (const char *at = bare ? text : strstr(text, opening); at; at = strstr(text, opening)) {
        const size_t length = 1 + strcspn(at + 1, "'");
        const struct label command = label_of("%.*s", (int)length, at);
        const bool closed = at[length] != '\0';
        add(&result, text, (size_t)(at - text) + length);
        if (takes_target(command.text))
            add_options(&result, hints->options, command.text);
        add(&result, "'", closed);
        if (takes_target(command.text) && hints->aside)
            add(&result, hints->aside, strlen(hints->aside));
        text = at + length + closed;
    }
    add(&result, text, strlen(text));
    return result;
}
