#include "cli/dispatch.h"

#include "base/text.h"
#include "cli/complete.h"
#include "cli/help.h"
#include "os/console.h"
#include "os/process.h"

static enum status check_usage(struct call *call)
{
    const struct command *command = call->command;
    const struct label name = command_name(command);
    for (enum option_id id = OPT_FIRST_SPECIFIC; id < OPTION_COUNT; id++)
        if (call->option[id] && !command_lists(command, id))
            return BAD_INPUT(&call->diag, "'%s' has no option --%s; see 'rtctool %s --help'",
                             name.text, option_specs[id].name, name.text);
    if (call->count < command->fewest)
        return BAD_INPUT(&call->diag, "'%s' needs %s; see 'rtctool %s --help'", name.text,
                         command->operands, name.text);
    if (command->most != ANY_NUMBER && call->count > command->most)
        return BAD_INPUT(&call->diag, "unexpected '%.60s' after '%s'; see 'rtctool %s --help'",
                         call->operands[command->most], name.text, name.text);
    return STATUS_OK;
}

static enum status show_help(struct call *call, const struct command_group *const *groups,
                             char *const *words, size_t count)
{
    size_t used;
    if (count == 0) {
        help_overview(&call->out, groups, call_has(call, OPT_HELP));
        return STATUS_OK;
    }
    TRY(command_find(&call->diag, groups, words, count, &call->command, &used));
    help_command(&call->out, groups, call->command, used == 1);
    return STATUS_OK;
}

static enum status run(struct call *call, const struct command_group *const *groups, int argc,
                       char **argv, struct sink *hint_options)
{
    struct arguments arguments;
    size_t used;
    if (argc > 2 && strcmp(argv[1], COMPLETE_COMMAND) == 0) {
        complete_words(&call->out, groups, argv + 2, (size_t)argc - 2);
        return STATUS_OK;
    }
    TRY(options_parse(&call->diag, argc, argv, &arguments));
    memcpy(call->option, arguments.option, sizeof call->option);
    call->facts.request = arguments.board;

    if (call_has(call, OPT_VERSION)) {
        out_string(&call->out, "version", RTCTOOL_VERSION);
        out_line(&call->out, "rtctool {version}");
        return STATUS_OK;
    }
    const bool help_word = arguments.word_count && text_is(arguments.words[0], "help");
    if (help_word)
        call->option[OPT_HELP] = "";
    if (call_has(call, OPT_HELP) || arguments.word_count == 0)
        return show_help(call, groups, arguments.words + help_word,
                         arguments.word_count - help_word);

    TRY(command_find(&call->diag, groups, arguments.words, arguments.word_count, &call->command,
                     &used));
    call->operands = arguments.words + used;
    call->count = arguments.word_count - used;
    call->writes = call->command->writes;
    options_put_for_hints(hint_options, &arguments);
    call->diag.hints.options = hint_options->error ? NULL : hint_options->data;
    TRY(check_usage(call));
    call_begin(call);
    return call_finish(call, call->command->run(call));
}

/* Sends the output and the error, and returns whichever failure matters more. */
static enum status report(struct call *call, enum status status)
{
    struct diag output = call->diag;
    const enum status sent = out_close(&call->out, status, &output);
    if (status != STATUS_OK)
        diag_print_failure(&call->diag, status);
    if (sent == STATUS_OK)
        return status;
    if (status == STATUS_OK && (call->writes || call->acts) && !call_is_dry(call))
        diag_append(&output, ". The write was made all the same");
    diag_print_failure(&output, sent);
    return status > STATUS_NO ? status : sent;
}

enum status dispatch(const struct command_group *const *groups, int argc, char **argv)
{
    const char *no_colour = getenv("NO_COLOR");
    const bool colour = !(no_colour && *no_colour);
    const bool completing = argc > 1 && strcmp(argv[1], COMPLETE_COMMAND) == 0;
    struct sink errors = {.drain = console_drain_error};
    struct sink warnings = {0}, hint_options = {0};
    struct call call = {.diag = {.stream = &errors, .warnings = &warnings}};

    enum status status = process_start(&call.diag);
    call.diag.terminal = console_is_terminal(CONSOLE_ERROR);
    call.diag.colour = colour && call.diag.terminal && console_takes_escapes();
    out_open(&call.out, !completing && options_ask_for_json(argc, argv),
             colour && console_takes_escapes());
    status =
        report(&call, status == STATUS_OK ? run(&call, groups, argc, argv, &hint_options) : status);
    free(errors.data);
    free(warnings.data);
    free(hint_options.data);
    return status;
}
