/* Each file here defines one group: it parses, calls the layers below, and emits the result. */
#pragma once

#include "cli/command.h"

extern const struct command_group status_commands, time_commands, alarm_commands, dump_commands,
    nvram_commands, serial_commands, power_commands, config_commands, wait_commands, sleep_commands,
    counters_commands, probe_commands, chips_commands, reg_commands, cmos_commands, setup_commands,
    backup_commands, export_commands, diff_commands, fake_commands;
