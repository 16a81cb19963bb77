/* From a command line to its exit status. */
#pragma once

#include "cli/command.h"

enum status dispatch(const struct command_group *const *groups, int argc, char **argv);
