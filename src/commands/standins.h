/* The commands that stand in for other programs. The build takes them from linux/ or pc/. */
#pragma once

#include "cli/command.h"

extern const struct command_group standin_commands;
