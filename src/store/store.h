/*
 * The one path for writing RAM: save the old bytes, write only what differs, read back, and roll
 * back what does not hold.
 */
#pragma once

#include "store/plan.h"

/* Plans and applies a write that the user has asked for. */
enum status store_write(struct store *store, const struct image *wanted, struct plan *plan);

enum status store_apply(struct store *store, struct plan *plan);

/*
 * store_apply() in two steps, between which the clock may write its own bytes of the plan.
 * store_begin() saves the undo record, and is the last point at which a signal stops the write.
 * store_end() takes the clock's `status`, and after a failure only tidies up and returns that.
 */
enum status store_begin(struct store *store, struct plan *plan);
enum status store_end(struct store *store, struct plan *plan, enum status status);

/* Saves an undo record; where that is impossible, prints the old bytes as commands. */
void store_protect(struct store *store, const struct image *before, const struct image *after,
                   const struct locations *changed, struct journal_entry *entry);

/* Writes the marked bytes of `target`. After STATUS_MISBEHAVED, those that failed are marked. */
enum status store_settle(struct store *store, const struct image *target, struct locations *marked);

/* Writes a plan and reads it back, with no undo record, no roll-back and no report. */
enum status store_write_plan(struct store *store, struct plan *plan);

/* Adds to an error which bytes may be left changed, and how to get them back. */
void store_explain_leftovers(struct store *store, const struct plan *plan,
                             const struct locations *left);
