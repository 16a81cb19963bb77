#include "cli/dispatch.h"

#include "base/escape.h"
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

/* Makes `words` the command line of the stand-in that is in `call`. The first is its name. */
static enum status prepare_stand_in(struct call *call, struct arguments *arguments, char **words,
                                    size_t count)
{
    arguments->words = words;
    arguments->word_count = count;
    words[0] = (char *)call->command->noun;
    if (call_has(call, OPT_JSON))
        return BAD_INPUT(&call->diag, "--json is not supported, as it prints util-linux's lines");
    call->diag.terminal = call->diag.colour = false;
    if (!call_has(call, OPT_TRACE))
        call->diag.stream = NULL; /* OpenRC takes any text on standard error for a failure */
    return STATUS_OK;
}

/* The first `own` words of argv are rtctool's. Any others are a stand-in's name and arguments. */
static enum status run(struct call *call, const struct command_group *const *groups, int argc,
                       char **argv, int own, struct sink *hint_options)
{
    struct arguments arguments;
    size_t used;
    if (own > 2 && strcmp(argv[1], COMPLETE_COMMAND) == 0) {
        complete_words(&call->out, groups, argv + 2, (size_t)argc - 2);
        return STATUS_OK;
    }
    TRY(options_parse(&call->diag, own, argv, &arguments));
    memcpy(call->option, arguments.option, sizeof call->option);
    call->facts.request = arguments.board;
    if (own < argc)
        TRY(prepare_stand_in(call, &arguments, argv + own, (size_t)(argc - own)));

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

/*
 * Finds the stand-in that the program was called as, or that its first word names. `*at` is the
 * place of that name in argv: rtctool's own options come before it.
 */
static const struct command *find_stand_in(const struct command_group *const *groups, int argc,
                                           char **argv, int *at)
{
    const struct command *command;
    int word = 1;
    for (; word < argc && argv[word][0] == '-'; word++) {
        const enum option_id id = option_named(argv[word]);
        word += id < OPTION_COUNT && option_specs[id].argument && !strchr(argv[word], '=');
    }
    const char *program = argc ? argv[0] : "";
    program = strrchr(program, '/') ? strrchr(program, '/') + 1 : program;
    for (size_t i = 0; (command = command_at(groups, i)); i++) {
        *at = text_is(program, command->noun) ? 0 : word;
        if (command->stands_in && (*at == 0 || (word < argc && text_is(argv[word], command->noun))))
            return command;
    }
    *at = argc;
    return NULL;
}

static void print_failure(const struct command *stand_in, struct sink *errors, struct diag *diag,
                          enum status status)
{
    if (!stand_in) {
        diag_print_failure(diag, status);
        return;
    }
    sink_format(errors, "%s: ", stand_in->noun);
    escape_terminal(errors, hint_complete(&diag->hints, diag->message).text);
    sink_put(errors, "\n");
    sink_flush(errors);
}

/* Sends the output and the error, and returns whichever failure matters more. */
static enum status report(struct call *call, const struct command *stand_in, struct sink *errors,
                          enum status status)
{
    struct diag output = call->diag;
    const enum status sent = out_close(&call->out, status, &output);
    if (status != STATUS_OK)
        print_failure(stand_in, errors, &call->diag, status);
    if (sent == STATUS_OK)
        return status;
    if (status == STATUS_OK && (call->writes || call->acts) && !call_is_dry(call))
        diag_append(&output, ". The write was made all the same");
    print_failure(stand_in, errors, &output, sent);
    return status > STATUS_NO ? status : sent;
}

enum status dispatch(const struct command_group *const *groups, int argc, char **argv)
{
    const char *no_colour = getenv("NO_COLOR");
    const bool colour = !(no_colour && *no_colour);
    const bool completing = argc > 1 && strcmp(argv[1], COMPLETE_COMMAND) == 0;
    struct sink errors = {.drain = console_drain_error};
    struct sink warnings = {0}, hint_options = {0};
    int own;
    const struct command *stand_in = find_stand_in(groups, argc, argv, &own);
    struct call call = {.command = stand_in, .diag = {.stream = &errors, .warnings = &warnings}};

    enum status status = process_start(&call.diag);
    call.diag.terminal = console_is_terminal(CONSOLE_ERROR);
    call.diag.colour = colour && call.diag.terminal && console_takes_escapes();
    out_open(&call.out, !completing && options_ask_for_json(own, argv),
             colour && console_takes_escapes());
    status =
        report(&call, stand_in, &errors,
               status == STATUS_OK ? run(&call, groups, argc, argv, own, &hint_options) : status);
    free(errors.data);
    free(warnings.data);
    free(hint_options.data);
    return stand_in && status != STATUS_OK ? STATUS_NO : status;
}
