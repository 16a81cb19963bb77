#include "cli/dispatch.h"
#include "commands/commands.h"
#include "commands/standins.h"
#include "os/process.h"

static const struct command_group *const groups[] = {
    &status_commands,  &time_commands,
    &alarm_commands,   &sleep_commands,
    &dump_commands,    &nvram_commands,
    &cmos_commands,    &setup_commands,
    &backup_commands,  &export_commands,
    &diff_commands,    &serial_commands,
    &power_commands,   &config_commands,
    &wait_commands,    &counters_commands,
    &probe_commands,   &chips_commands,
    &reg_commands,     &fake_commands,
    &standin_commands, NULL,
};

int main(int argc, char **argv)
{
    const enum status status = dispatch(groups, argc, argv);
    process_finish();
    return process_exit_code(status);
}
