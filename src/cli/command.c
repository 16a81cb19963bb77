#include "cli/command.h"

#include <string.h>

#include "base/suggest.h"
#include "cli/complete.h"
#include "cli/help.h"

static const struct command *const groups[] = {
    status_commands, time_commands,   alarm_commands,    dump_commands,   nvram_commands,
    cmos_commands,   backup_commands, diff_commands,     serial_commands, power_commands,
    config_commands, wait_commands,   counters_commands, probe_commands,  chips_commands,
    reg_commands,    fake_commands,
};

const struct command *command_at(size_t index)
{
    for (size_t i = 0; i < COUNT(groups); i++)
        for (const struct command *command = groups[i]; command->noun; command++)
            if (index-- == 0)
                return command;
    return NULL;
}

struct label command_name(const struct command *command)
{
    return command->verb ? label_of("%s %s", command->noun, command->verb)
                         : label_of("%s", command->noun);
}

static enum status refuse_noun(struct diag *diag, const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (suggest_offer(&suggestion, command->noun))
            suggestion = (struct suggestion){.typed = typed, .best = command->noun};
        if (command->verb && strcmp(command->verb, typed) == 0 && !suggestion.best)
            return FAIL(diag, STATUS_USAGE, "unknown command '%s': did you mean '%s'?", typed,
                        command_name(command).text);
    }
    suggestion.all = label_of("those that 'rtctool --help' lists");
    suggest_explain(diag, &suggestion, "command");
    return STATUS_USAGE;
}

enum status command_find(struct diag *diag, char *const *words, size_t count,
                         const struct command **command, size_t *used)
{
    size_t index = 0;
    *used = 1;
    while ((*command = command_at(index)) && strcmp((*command)->noun, words[0]) != 0)
        index++;
    if (!*command)
        return refuse_noun(diag, words[0]);
    if (!(*command)->verb || count == 1)
        return STATUS_OK;

    struct suggestion suggestion = {.typed = words[1]};
    for (const struct command *verb = *command; verb->noun && strcmp(verb->noun, words[0]) == 0;
         verb++) {
        if (suggest_offer(&suggestion, verb->verb)) {
            *command = verb;
            *used = 2;
            return STATUS_OK;
        }
    }
    suggest_explain(diag, &suggestion, label_of("%s command", words[0]).text);
    return STATUS_USAGE;
}

static enum status check_usage(struct call *call)
{
    const struct command *command = call->command;
    const struct label name = command_name(command);
    for (enum option_id id = OPT_FIRST_SPECIFIC; id < OPTION_COUNT; id++)
        if (call->option[id] && !(command->options & WITH(id)))
            return FAIL(&call->diag, STATUS_USAGE,
                        "'%s' has no option --%s; see 'rtctool %s --help'", name.text,
                        option_specs[id].name, name.text);
    if (call->count < command->fewest)
        return FAIL(&call->diag, STATUS_USAGE, "'%s' needs %s; see 'rtctool %s --help'", name.text,
                    command->operands, name.text);
    if (command->most != ANY_NUMBER && call->count > command->most)
        return FAIL(&call->diag, STATUS_USAGE,
                    "unexpected '%.60s' after '%s'; see 'rtctool %s --help'",
                    call->operands[command->most], name.text, name.text);
    return STATUS_OK;
}

static enum status show_help(struct call *call, char *const *words, size_t count)
{
    size_t used;
    if (count == 0) {
        help_overview(&call->out, call->option[OPT_HELP] != NULL);
        return STATUS_OK;
    }
    TRY(command_find(&call->diag, words, count, &call->command, &used));
    help_command(&call->out, call->command, used == 1);
    return STATUS_OK;
}

enum status command_dispatch(struct call *call, int argc, char **argv)
{
    struct arguments arguments;
    size_t used;
    if (argc > 2 && strcmp(argv[1], COMPLETE_COMMAND) == 0) {
        complete_words(&call->out, argv + 2, (size_t)argc - 2);
        return STATUS_OK;
    }
    TRY(options_parse(&call->diag, argc, argv, &arguments));
    memcpy(call->option, arguments.option, sizeof call->option);

    if (call->option[OPT_VERSION]) {
        out_string(&call->out, "version", RTCTOOL_VERSION);
        out_line(&call->out, "rtctool {version}");
        return STATUS_OK;
    }
    const bool help_word = arguments.word_count && strcmp(arguments.words[0], "help") == 0;
    if (help_word)
        call->option[OPT_HELP] = "";
    if (call->option[OPT_HELP] || arguments.word_count == 0)
        return show_help(call, arguments.words + help_word, arguments.word_count - help_word);

    TRY(command_find(&call->diag, arguments.words, arguments.word_count, &call->command, &used));
    call->operands = arguments.words + used;
    call->count = arguments.word_count - used;
    call->writes = call->command->writes;
    call->diag.hint_options = call->hint_options = options_for_hints(call->option);
    TRY(check_usage(call));
    return call_finish(call, call->command->run(call));
}
