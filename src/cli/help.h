/* Help, from the command and option tables. */
#pragma once

#include "cli/command.h"

void help_overview(struct out *out, const struct command_group *const *groups, bool full);

/* With `whole_noun`, `command` is a noun's first verb and the help covers them all. */
void help_command(struct out *out, const struct command_group *const *groups,
                  const struct command *command, bool whole_noun);
