/* Writing a draft, by the functions behind `time set`, `power`, `config set` and `cmos set`. */
#pragma once

#include "screen/draft.h"

/* What a write did, or on a dry run's bus what it would do. */
struct outcome {
    struct snapshot before, after;
    struct plan plan; /* for the settings; empty if the draft changes none */
};

/*
 * Reads the chip into `outcome->before`. If something else has changed the RAM since the draft last
 * saw it, this warns, moves the draft onto the new RAM, and sets `*has_moved`.
 */
enum status save_look_again(struct clock *clock, struct draft *draft, struct outcome *outcome,
                            bool *has_moved);

/*
 * Call this next, with the target still open. The settings are written last, as one plan, so that
 * their undo record is not put out of date by a new century.
 */
enum status save_write(struct clock *clock, const struct draft *draft, struct outcome *outcome);

/* Whether the write changed a topic. */
bool save_has_changed(const struct draft *draft, const struct outcome *outcome, enum topic_id id);

/* Adds a line for each value that the write changed, and says what `undo` takes back. */
void save_list(const struct draft *draft, const struct outcome *outcome, struct sink *text);
