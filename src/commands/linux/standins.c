/* hwclock, rtcwake */
#include "commands/standins.h"

#include "commands/linux/hwclock.h"
#include "commands/linux/rtcwake.h"

static const struct command commands[] = {
    {"hwclock", NULL, "[ARGUMENT...]", 0, ANY_NUMBER, .stands_in = true, .run = hwclock_run,
     .complete = hwclock_complete, .summary = "take the command line of util-linux's hwclock",
     .details = "It does the same when it is called through a link named hwclock.\n"
                "See rtctool-compat(8).",
     .examples =
         "hwclock --show\nhwclock --systohc --utc\nhwclock --set --date '2031-07-04 15:30'"},
    {"rtcwake", NULL, "[ARGUMENT...]", 0, ANY_NUMBER, .stands_in = true, .run = rtcwake_run,
     .complete = rtcwake_complete, .summary = "take the command line of util-linux's rtcwake",
     .details = "It does the same when it is called through a link named rtcwake.\n"
                "See rtctool-compat(8).",
     .examples = "rtcwake -m mem -s 600\nrtcwake -m no --date +5min\nrtcwake -m show"},
};

const struct command_group standin_commands = {commands, COUNT(commands)};
