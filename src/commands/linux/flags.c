#include "commands/linux/flags.h"

#include <getopt.h>

#include "cli/help.h"

enum { FIRST_LONG = 256 };

static void print_help(struct call *call, const struct flag_table *table)
{
    struct out *out = &call->out;
    help_usage(out, call->command);
    out_text(out, "%s", "");
    out_text(out, "Options:");
    for (size_t i = 0; i < table->count; i++)
        if (table->flags[i].spec.help)
            help_option(out, &table->flags[i].spec, table->flags[i].spec.argument);
    help_examples(out, call->command);
}

static enum status take(struct call *call, const struct flag_table *table, size_t index,
                        struct given_flags *given)
{
    const struct flag *flag = &table->flags[index];
    if (!flag->spec.help)
        return UNSUPPORTED(&call->diag, "--%s is not supported by rtctool; see rtctool-compat(8)",
                           flag->spec.name);
    for (size_t i = 0; i < table->count; i++)
        if (i != index && given->value[i] && table->flags[i].rivals & flag->rivals)
            return BAD_INPUT(&call->diag, "mutually exclusive arguments: --%s --%s",
                             table->flags[i].spec.name, flag->spec.name);
    given->value[index] = flag->spec.argument ? optarg : "";
    given->answered = index < FIRST_OWN_FLAG;
    if (index == FLAG_HELP)
        print_help(call, table);
    if (index == FLAG_VERSION)
        out_text(&call->out, "%s from rtctool %s", call->command->noun, RTCTOOL_VERSION);
    return STATUS_OK;
}

enum status flags_parse(struct call *call, const struct flag_table *table,
                        struct given_flags *given)
{
    struct option longs[MOST_FLAGS + 1] = {{0}};
    struct label letters = {""};
    for (size_t i = 0; i < table->count; i++) {
        const struct option_spec *spec = &table->flags[i].spec;
        longs[i] = (struct option){spec->name, spec->argument ? required_argument : no_argument,
                                   NULL, spec->letter ? spec->letter : FIRST_LONG + (int)i};
        if (spec->letter)
            label_append(&letters, "%c%s", spec->letter, spec->argument ? ":" : "");
    }

    /* getopt_long() prints its own complaints, under the name that comes before the operands. */
    char **argv = call->operands - 1;
    const int argc = (int)call->count + 1;
    *given = (struct given_flags){0};
    optind = 0; /* starts it afresh, after rtctool's own options */
    for (int found;
         !given->answered && (found = getopt_long(argc, argv, letters.text, longs, NULL)) != -1;) {
        size_t index = 0;
        while (index < table->count && longs[index].val != found)
            index++;
        if (index == table->count)
            return BAD_INPUT(&call->diag, "see '%s --help'", call->command->noun);
        TRY(take(call, table, index, given));
    }
    given->stray = optind < argc ? argv[optind] : NULL;
    return STATUS_OK;
}

void flags_complete(const struct completer *completer, const struct flag_table *table)
{
    for (size_t i = 0; i < table->count && completer->typed[0] == '-'; i++)
        if (table->flags[i].spec.help)
            complete_offer(completer, TEXT("--%s", table->flags[i].spec.name));
}
