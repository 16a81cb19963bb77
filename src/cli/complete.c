#include "cli/complete.h"

#include <ctype.h>

#include "base/suggest.h"
#include "base/text.h"
#include "board/builtin.h"

enum { MOST_WORDS = 2 };

void complete_offer(const struct completer *completer, const char *candidate)
{
    if (text_starts_with(candidate, completer->typed))
        out_text(completer->out, "%s%s", completer->prefix, candidate);
}

/* Offers the words of "a|b". FILE and PATH offer file names; other words in capitals, nothing. */
static void complete_list(const struct completer *completer, const char *list)
{
    struct label item;
    for (size_t i = 0; (item = choice_at(list, i)).text[0]; i++) {
        if (strcmp(item.text, "FILE") == 0 || strcmp(item.text, "PATH") == 0)
            out_text(completer->out, ":files");
        else if (!isupper((unsigned char)item.text[strlen(item.text) - 1]))
            complete_offer(completer, item.text);
    }
}

static void complete_value(const struct completer *completer, enum option_id id)
{
    const struct command *command = completer->command;
    struct checksum_set set;
    checksum_set_builtin(&set);
    for (size_t i = 0; id == OPT_CHIP && part_at(i); i++)
        complete_offer(completer, part_at(i)->name);
    for (size_t i = 0; id == OPT_LAYOUT && builtin_layout_at(i); i++)
        complete_offer(completer, builtin_layout_at(i)->name);
    for (size_t i = 0; (id == OPT_CHECKSUM || id == OPT_FIX) && i < set.count; i++)
        complete_offer(completer, set.schemes[i].name);
    complete_list(completer, id == OPT_FORMAT && command && command->formats
                                 ? command->formats
                                 : option_specs[id].argument);
}

static void complete_options(const struct completer *completer, const struct command *command)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (id < OPT_FIRST_SPECIFIC || (command && command_lists(command, id)))
            complete_offer(completer, TEXT("--%s", option_specs[id].name));
}

/* Offers the verbs of `noun`, or all the nouns if it is NULL. */
static void complete_commands(const struct completer *completer,
                              const struct command_group *const *groups, const char *noun)
{
    const struct command *command;
    for (size_t i = 0; (command = command_at(groups, i)); i++) {
        if (noun && strcmp(command->noun, noun) == 0)
            complete_offer(completer, command->verb);
        if (!noun && (i == 0 || strcmp(command_at(groups, i - 1)->noun, command->noun) != 0))
            complete_offer(completer, command->noun);
    }
}

void complete_words(struct out *out, const struct command_group *const *groups, char *const *words,
                    size_t count)
{
    struct completer completer = {.out = out, .typed = words[count - 1], .prefix = ""};
    char *plain[MOST_WORDS] = {0};
    size_t plain_count = 0;
    enum option_id awaiting = OPTION_COUNT;
    for (size_t i = 0; i + 1 < count; i++) {
        const enum option_id id = option_named(words[i]);
        const char *equals = strchr(words[i], '=');
        if (awaiting == OPT_LAYOUT || (id == OPT_LAYOUT && equals))
            completer.layout = awaiting == OPT_LAYOUT ? words[i] : equals + 1;
        if (awaiting == OPTION_COUNT && words[i][0] != '-' && plain_count++ < MOST_WORDS)
            plain[plain_count - 1] = words[i];
        awaiting =
            awaiting == OPTION_COUNT && id < OPTION_COUNT && option_specs[id].argument && !equals
                ? id
                : OPTION_COUNT;
    }

    const struct command *command = NULL;
    size_t used = 0;
    if (plain_count &&
        command_find(SILENT, groups, plain, plain_count, &command, &used) != STATUS_OK)
        return;
    completer.command = command;
    const enum option_id joined =
        strchr(completer.typed, '=') ? option_named(completer.typed) : OPTION_COUNT;
    const struct label prefix =
        label_of("--%s=", joined < OPTION_COUNT ? option_specs[joined].name : "");

    if (command && command->stands_in) {
        command->complete(&completer);
    } else if (awaiting < OPTION_COUNT) {
        complete_value(&completer, awaiting);
    } else if (joined < OPTION_COUNT && option_specs[joined].argument) {
        completer.prefix = prefix.text;
        completer.typed += strlen(prefix.text);
        complete_value(&completer, joined);
    } else if (completer.typed[0] == '-') {
        complete_options(&completer, command);
    } else if (!command || (command->verb && used == 1)) {
        complete_commands(&completer, groups, command ? command->noun : NULL);
    } else if (command->most == ANY_NUMBER || plain_count - used < command->most) {
        completer.operand = plain_count - used;
        if (command->complete)
            command->complete(&completer);
        else if (command->choices && (!completer.operand || command->most != ANY_NUMBER))
            complete_list(&completer, command->choices);
    }
}
