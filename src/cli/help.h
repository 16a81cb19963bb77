/* Help, from the command and option tables. */
#pragma once

#include "cli/command.h"

void help_overview(struct out *out, const struct command_group *const *groups, bool full);

/* With `whole_noun`, `command` is a noun's first verb and the help covers them all. */
void help_command(struct out *out, const struct command_group *const *groups,
                  const struct command *command, bool whole_noun);

/* The parts of a command's help, for a command that has a table of options of its own. */
void help_usage(struct out *out, const struct command *command);
void help_option(struct out *out, const struct option_spec *spec, const char *argument);
void help_examples(struct out *out, const struct command *command);
