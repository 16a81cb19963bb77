/* No DOS script calls hwclock or rtcwake, and memory is short, so this platform has neither. */
#include "commands/standins.h"

const struct command_group standin_commands = {NULL, 0};
