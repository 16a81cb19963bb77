#include "cli/help.h"

#include "base/text.h"

enum { HELP_COLUMN = 24, NOUNS_WIDTH = 64 };

/* Prints lines of help. With --json, each becomes an item of a list. */
static void say(struct out *out, const char *indent, const char *lines)
{
    do {
        const int length = (int)strcspn(lines, "\n");
        const struct label line = label_of("%s%.*s", length ? indent : "", length, lines);
        out_string(out, NULL, line.text);
        out_text(out, "%s", line.text);
        lines += length;
    } while (*lines++);
}

static void say_pair(struct out *out, const char *left, const char *right)
{
    if (strlen(left) >= HELP_COLUMN) {
        say(out, "  ", left);
        left = "";
    }
    say(out, "  ", TEXT("%-*s%s", HELP_COLUMN, left, right));
}

void help_option(struct out *out, const struct option_spec *spec, const char *argument)
{
    struct label left = spec->letter ? label_of("-%c, --%s", spec->letter, spec->name)
                                     : label_of("--%s", spec->name);
    if (argument)
        label_append(&left, " %s", argument);
    say_pair(out, left.text, spec->help);
}

static void say_options(struct out *out, const char *heading, enum option_id first,
                        enum option_id end)
{
    say(out, "", heading);
    for (enum option_id id = first; id < end; id++)
        help_option(out, &option_specs[id], option_specs[id].argument);
}

void help_overview(struct out *out, const struct command_group *const *groups, bool full)
{
    const struct command *command;
    out_list(out, "help");
    say(out, "",
        "Usage: rtctool [OPTION...] COMMAND [ARGUMENT...]\n"
        "Read and set the PC real-time clock, its Dallas successors, and their RAM.\n"
        "\nTry it on a simulated chip, with no risk and no privileges:\n"
        "  rtctool fake create chip.rtc --chip ds17885\n"
        "  rtctool --fake chip.rtc status\n\nCommands:");
    struct label nouns = {""};
    for (size_t i = 0; (command = command_at(groups, i)); i++) {
        if (full) {
            say_pair(out, command_name(command).text, command->summary);
        } else if (!command_next_verb(groups, command)) {
            label_append(&nouns, "%s ", command->noun);
            if (strlen(nouns.text) > NOUNS_WIDTH || !command_at(groups, i + 1)) {
                say(out, "  ", text_trim(nouns.text));
                nouns = (struct label){""};
            }
        }
    }
    if (full) {
        say_options(out, "\nTarget (default: this machine's RTC, which takes root):", 0,
                    OPT_FIRST_GENERAL);
        say_options(out, "\nOptions, before or after the command:", OPT_FIRST_GENERAL,
                    OPT_FIRST_SPECIFIC);
        say(out, "",
            "\nRTCTOOL_FAKE and RTCTOOL_CHIP stand in for --fake and --chip.\n"
            "Numbers are decimal, 0x2e or 2Eh.\n"
            "Exit: 0 done, 1 a check said no, 2 bad usage, 3 unreachable, 4 unsupported,\n"
            "      5 no valid time, 6 a write did not hold.");
    }
    say(out, "",
        full ? "\n'rtctool COMMAND --help' has details and examples; so does rtctool(8)."
             : "\n'rtctool --help' describes them; 'rtctool COMMAND --help' has examples.");
    out_end(out);
}

void help_usage(struct out *out, const struct command *command)
{
    say(out, "Usage: rtctool ",
        TEXT("%s%s%s%s", command_name(command).text, command->options ? " [OPTION...]" : "",
             command->operands ? " " : "", command->operands ? command->operands : ""));
    say(out, "", TEXT("%c%s.", command->summary[0] - 'a' + 'A', command->summary + 1));
    if (command->details) {
        say(out, "", "");
        say(out, "", command->details);
    }
}

void help_examples(struct out *out, const struct command *command)
{
    say(out, "", "\nExamples:");
    say(out, "  rtctool ", command->examples);
}

static void describe(struct out *out, const struct command *command)
{
    help_usage(out, command);
    if (command->options)
        say(out, "", "\nOptions:");
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (command_lists(command, id))
            help_option(out, &option_specs[id],
                        id == OPT_FORMAT ? command->formats : option_specs[id].argument);
    help_examples(out, command);
    say(out, "", "");
}

void help_command(struct out *out, const struct command_group *const *groups,
                  const struct command *command, bool whole_noun)
{
    out_list(out, "help");
    for (; command; command = whole_noun ? command_next_verb(groups, command) : NULL)
        describe(out, command);
    say(out, "", "'rtctool --help' lists the targets (--fake, --image) and the general options.");
    out_end(out);
}
