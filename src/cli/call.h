/* One run of one command: its arguments, its output and, once it asks for it, its target. */
#pragma once

#include "cli/out.h"
#include "cli/target.h"
#include "cmos/firmware.h"

struct command;

/* The small members come first, where the code that reaches them is shortest. */
struct call {
    const struct command *command;
    char **operands;
    size_t count;
    bool writes;     /* from the table; a command may change it before it opens the target */
    bool acts;       /* it changes something else: a file, or the system clock */
    bool reads_rom;  /* set before the target is opened, to learn of the machine's BIOS */
    bool has_loaded; /* --layout and --rom */

    /* A command parses what it can first, and then calls call_open() for these. */
    struct target *target;
    struct rtc *rtc;
    struct store *store;
    struct clock *clock;
    const struct layout *layout; /* NULL unless --layout names one, or coreboot has one */

    struct diag diag;
    struct out out;
    const char *option[OPTION_COUNT];
    struct coreboot_layout loaded_layout;
    struct firmware firmware;
};

/* Reaches the target and checks that a chip answers. Output is held until it is closed. */
enum status call_open(struct call *call);

/* The same, and learns the clock's timescale. */
enum status call_open_timed(struct call *call);
enum status call_load_timescale(struct call *call);

/* Reaches the target without touching a register. If `raw`, each access is made just once. */
enum status call_reach(struct call *call, bool raw);

/* Closes the target early. Due before output that is too long to hold. */
enum status call_close(struct call *call);

/* Loads --layout and --rom, once. call_open() does it too. */
enum status call_load_layout(struct call *call);

/* For a command that opens no target: --rom, or else the machine's ROM if that is the target. */
enum status call_load_rom(struct call *call);

/* The layout that was named, or the built-in one that suits the RAM and the ROM. */
const struct layout *call_layout_for(const struct call *call, const struct image *ram);

/* Puts the chip at rest, closes the target and frees the call's memory. */
enum status call_finish(struct call *call, enum status status);

/* Passes with --yes or --dry-run, asks at a terminal, and refuses elsewhere. */
enum status call_confirm(struct call *call, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether call_confirm() will put its question to somebody. */
bool call_will_ask(const struct call *call);

/* Where the clock has no other to go by, asks for the time that "now" stands for. */
enum status call_ask_for_now(struct call *call, struct label *typed);

/* The operands as one text, for times typed without quotes. */
struct label call_joined(const struct call *call);

/* The value of an option, as an index into its "a|b" list; unchanged if it is absent. */
enum status call_choice(struct call *call, enum option_id id, size_t *index);

/* The index of --format's value among the command's formats; 0 if it is absent. */
enum status call_format(struct call *call, size_t *index);

static inline bool call_has(const struct call *call, enum option_id id)
{
    return call->option[id] != NULL;
}

static inline bool call_is_dry(const struct call *call)
{
    return call_has(call, OPT_DRY_RUN);
}
