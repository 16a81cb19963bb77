/* One run of one command: its arguments, its output and, once it asks for it, its target. */
#pragma once

#include "cli/out.h"
#include "cli/target.h"

struct command;

struct call {
    const struct command *command;
    char **operands;
    size_t count;
    bool writes; /* from the table; a command may change it before it opens the target */
    bool acts;   /* it changes something else: a file, or the system clock */

    /* A command parses what it can first, and then calls call_open() for these. */
    struct target *target;
    struct rtc *rtc;
    struct store *store;
    struct clock *clock;

    struct diag diag;
    struct out out;
    const char *option[OPTION_COUNT];
    struct facts facts;
};

/* Call this once the options are parsed, before the command runs. It applies --quiet. */
void call_begin(struct call *call);

/* Reaches the target and checks that a chip answers. Output is held until it is closed. */
enum status call_open(struct call *call);

/* The same, and learns the clock's timescale. */
enum status call_open_timed(struct call *call);
enum status call_load_timescale(struct call *call);

/* Reaches the target without touching a register. If `raw`, each access is made just once. */
enum status call_reach(struct call *call, bool raw);

/* Closes the target early. Call this before printing more than can be held in memory. */
enum status call_close(struct call *call);

/*
 * Closes the target if it is open, and forgets it, so that it can be opened afresh. The facts stay.
 * Returns `status`, unless closing fails.
 */
enum status call_release(struct call *call, enum status status);

/* Call this before opening the target, if the command needs more of the ROM than its checksums. */
static inline void call_want_rom(struct call *call, enum rom_depth depth)
{
    call->facts.request.depth = depth;
}

/* Gathers the facts about the board, for a command that opens no target. */
enum status call_load_facts(struct call *call);

/* Puts the bank back, closes the target and frees the call's memory. */
enum status call_finish(struct call *call, enum status status);

/* Succeeds at once with --yes or --dry-run. Otherwise it asks, or fails if it cannot ask. */
enum status call_confirm(struct call *call, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether call_confirm() will put its question to somebody. */
bool call_will_ask(const struct call *call);

/* If `typed` is "now" and the machine has no other clock to go by, asks the user for the time. */
enum status call_ask_for_now(struct call *call, struct label *typed);

/* The operands joined by spaces, for a time that was typed without quotes. */
struct label call_joined(const struct call *call);

/* The value of an option, as an index into its "a|b" list; unchanged if it is absent. */
enum status call_choice(struct call *call, enum option_id id, size_t *index);

/* The index of --format's value among the command's formats; 0 if it is absent. */
enum status call_format(struct call *call, size_t *index);

static inline bool call_has(const struct call *call, enum option_id id)
{
    return call->option[id] != NULL;
}

/* How saved RAM is to be put back. */
static inline enum merge_kind call_merge_kind(const struct call *call)
{
    return call_has(call, OPT_EXACT) ? MERGE_EXACT : MERGE_RESTORE;
}

static inline bool call_is_dry(const struct call *call)
{
    return call_has(call, OPT_DRY_RUN);
}
