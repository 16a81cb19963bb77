/*
 * The one path for writing RAM: save the old bytes, write only what differs, read back, and roll
 * back what does not hold.
 */
#pragma once

#include "store/store.h"

/* What an error says in place of the way back, if the user wanted no record. */
#define STORE_NOTHING_KEPT "with --no-undo, the old bytes were not kept"

/* Plans and applies a write that the user has asked for. */
enum status store_write(struct store *store, const struct image *wanted, struct plan *plan);

enum status store_apply(struct store *store, struct plan *plan);

/*
 * store_apply() in two steps, for the century and the date alarms: the clock writes its own bytes
 * of the plan in between. store_begin() protects the plan, as below. store_end() takes the clock's
 * `status`, and after a failure only tidies up and returns that. After a success it drops the
 * record, as `undo` does not cover the clock.
 */
enum status store_begin(struct store *store, const struct plan *plan);
enum status store_end(struct store *store, struct plan *plan, enum status status);

/*
 * The last step before a write, and the last at which a signal stops it. It notes the time, and
 * saves an undo record as `store->undo`; where that is impossible, it prints the old bytes unless
 * they are secret. With --no-undo it neither saves nor prints them.
 */
enum status store_protect(struct store *store, const struct image *before,
                          const struct image *after, const struct locations *changed,
                          bool is_secret);

/* Writes the marked bytes of `target`. After STATUS_MISBEHAVED, those that failed are marked. */
enum status store_settle(struct store *store, const struct image *target, struct locations *marked);

/* Writes a plan and reads it back, with no undo record, no roll-back and no report. */
enum status store_write_plan(struct store *store, struct plan *plan);

/* Adds to an error which bytes may be left changed, and how to get them back. */
void store_explain_leftovers(const struct store *store, const struct locations *left);

/*
 * Adds `words` to an error, to say that the old bytes are back. If the time is not, it says that
 * instead.
 */
void store_explain_return(struct store *store, const char *words);
