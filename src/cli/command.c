#include "cli/command.h"

#include "base/suggest.h"
#include "base/text.h"

const struct command *command_at(const struct command_group *const *groups, size_t index)
{
    for (; *groups && index >= (*groups)->count; groups++)
        index -= (*groups)->count;
    return *groups ? &(*groups)->commands[index] : NULL;
}

const struct command *command_next_verb(const struct command_group *const *groups,
                                        const struct command *command)
{
    size_t index = 0;
    while (command_at(groups, index) != command)
        index++;
    const struct command *next = command_at(groups, index + 1);
    return next && strcmp(next->noun, command->noun) == 0 ? next : NULL;
}

bool command_lists(const struct command *command, enum option_id id)
{
    for (const enum option_id *own = command->options; own && *own != OPTION_COUNT; own++)
        if (*own == id)
            return true;
    return false;
}

struct label command_name(const struct command *command)
{
    return command->verb ? label_of("%s %s", command->noun, command->verb)
                         : label_of("%s", command->noun);
}

static enum status refuse_noun(struct diag *diag, const struct command_group *const *groups,
                               const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    const struct command *command;
    for (size_t i = 0; (command = command_at(groups, i)); i++) {
        if (suggest_offer(&suggestion, command->noun))
            suggestion = (struct suggestion){.typed = typed, .best = command->noun};
        if (command->verb && text_is(typed, command->verb) && !suggestion.best)
            return BAD_INPUT(diag, "unknown command '%s': did you mean '%s'?", typed,
                             command_name(command).text);
    }
    suggestion.all = label_of("those that 'rtctool --help' lists");
    suggest_explain(diag, &suggestion, "command");
    return STATUS_USAGE;
}

enum status command_find(struct diag *diag, const struct command_group *const *groups,
                         char *const *words, size_t count, const struct command **command,
                         size_t *used)
{
    size_t index = 0;
    *used = 1;
    while ((*command = command_at(groups, index)) && !text_is(words[0], (*command)->noun))
        index++;
    if (!*command)
        return refuse_noun(diag, groups, words[0]);
    if (!(*command)->verb || count == 1)
        return STATUS_OK;

    struct suggestion suggestion = {.typed = words[1]};
    for (const struct command *verb = *command; verb; verb = command_next_verb(groups, verb)) {
        if (suggest_offer(&suggestion, verb->verb)) {
            *command = verb;
            *used = 2;
            return STATUS_OK;
        }
    }
    suggest_explain(diag, &suggestion, TEXT("%s command", words[0]));
    return STATUS_USAGE;
}
