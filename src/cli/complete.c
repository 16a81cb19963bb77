#include "cli/complete.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "cmos/builtin.h"

enum { MOST_WORDS = 2 };

void complete_offer(const struct completer *completer, const char *candidate)
{
    if (text_starts_with(candidate, completer->typed))
        out_text(completer->out, "%s%s", completer->prefix, candidate);
}

void complete_files(const struct completer *completer, size_t operand)
{
    (void)operand;
    out_text(completer->out, ":files");
}

void complete_list(const struct completer *completer, const char *list)
{
    for (const char *at = list; *at; at += *at == '|') {
        const struct label item = label_of("%.*s", (int)strcspn(at, "|"), at);
        at += strlen(item.text);
        if (strcmp(item.text, "FILE") == 0 || strcmp(item.text, "PATH") == 0)
            complete_files(completer, 0);
        else if (!isupper((unsigned char)at[-1]))
            complete_offer(completer, item.text);
    }
}

void complete_names(const struct completer *completer, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        complete_offer(completer, names[i]);
}

static void complete_value(const struct completer *completer, enum option_id id,
                           const struct command *command)
{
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
        if (id < OPT_FIRST_SPECIFIC || (command && command->options & WITH(id)))
            complete_offer(completer, label_of("--%s", option_specs[id].name).text);
}

/* With a noun, its verbs; without, the nouns. */
static void complete_commands(const struct completer *completer,
                              const struct command *const *groups, const char *noun)
{
    const struct command *command;
    for (size_t i = 0; (command = command_at(groups, i)); i++) {
        if (noun && strcmp(command->noun, noun) == 0)
            complete_offer(completer, command->verb);
        if (!noun && (i == 0 || strcmp(command_at(groups, i - 1)->noun, command->noun) != 0))
            complete_offer(completer, command->noun);
    }
}

void complete_words(struct out *out, const struct command *const *groups, char *const *words,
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

    struct diag silent = {0};
    const struct command *command = NULL;
    size_t used = 0;
    if (plain_count &&
        command_find(&silent, groups, plain, plain_count, &command, &used) != STATUS_OK)
        return;
    const enum option_id joined =
        strchr(completer.typed, '=') ? option_named(completer.typed) : OPTION_COUNT;
    const struct label prefix =
        label_of("--%s=", joined < OPTION_COUNT ? option_specs[joined].name : "");

    if (awaiting < OPTION_COUNT) {
        complete_value(&completer, awaiting, command);
    } else if (joined < OPTION_COUNT && option_specs[joined].argument) {
        completer.prefix = prefix.text;
        completer.typed += strlen(prefix.text);
        complete_value(&completer, joined, command);
    } else if (completer.typed[0] == '-') {
        complete_options(&completer, command);
    } else if (!command || (command->verb && used == 1)) {
        complete_commands(&completer, groups, command ? command->noun : NULL);
    } else if (command->complete &&
               (command->most == ANY_NUMBER || plain_count - used < command->most)) {
        command->complete(&completer, plain_count - used);
    }
}
