/* The command table, which drives dispatch, help and completion. */
#pragma once

#include "cli/call.h"

enum { ANY_NUMBER = 255 };

struct completer;

struct command {
    const char *noun, *verb; /* no verb for a command of one word */
    const char *operands;    /* as the synopsis shows them */
    uint8_t fewest, most;    /* operands */
    uint64_t options;        /* WITH() each of the specific options that it takes */
    const char *formats;     /* for --format: "a|b", the default first */
    bool writes;
    const char *summary;
    const char *details;  /* lines of help */
    const char *examples; /* lines, without the leading "rtctool " */
    enum status (*run)(struct call *call);
    void (*complete)(const struct completer *completer, size_t operand);
};

/* Each cmd_*.c defines one, ending with a zeroed entry. A noun's first verb is its default. */
extern const struct command status_commands[], time_commands[], alarm_commands[], dump_commands[],
    nvram_commands[], serial_commands[], power_commands[], config_commands[], wait_commands[],
    counters_commands[], probe_commands[], chips_commands[], reg_commands[], cmos_commands[],
    backup_commands[], diff_commands[], fake_commands[];

/* NULL past the end. */
const struct command *command_at(size_t index);

/* "time set" */
struct label command_name(const struct command *command);

/* Finds the command that `words` start with, and how many of them name it. */
enum status command_find(struct diag *diag, char *const *words, size_t count,
                         const struct command **command, size_t *used);

/* Parses the command line and runs it. */
enum status command_dispatch(struct call *call, int argc, char **argv);
