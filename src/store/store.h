/*
 * The one path for writing RAM: plan, keep the checksums, save the old bytes, write only what
 * differs, read back, and roll back what does not hold.
 */
#pragma once

#include "chip/nvram.h"
#include "cmos/checksum.h"
#include "store/undo.h"

struct store {
    struct rtc *rtc;
    struct checksum_set checksums;
    bool keep_checksums;
    bool no_century; /* the user has said that RAM holds none */
    struct undo_log undo;
};

struct plan {
    struct image before, after;
    bool wanted[IMAGE_SIZE];  /* what the caller asked for */
    bool changed[IMAGE_SIZE]; /* what differs, the checksums included */
    size_t count;             /* of changed bytes */
    struct undo_record record;
    bool for_clock; /* the bytes belong with the time or the alarm, so `undo` must not take them
                       back */
};

/* Reads bank 0's RAM, and the upper bank's if asked or if a checksum lies there. */
enum status store_read_settings(struct store *store, bool with_upper, struct image *image);

/* Works out what it takes for RAM to hold the known bytes of `wanted`. Writes nothing. */
enum status store_plan(struct store *store, const struct image *wanted, struct plan *plan);

/* The same for the century and the date alarms. It is cheap if the bytes are there already. */
enum status store_plan_for_clock(struct store *store, const struct image *wanted,
                                 struct plan *plan);

/*
 * store_begin() saves the undo record, and is the last point at which a signal stops the
 * write. Between it and store_commit() the clock may write its own bytes of the plan.
 */
enum status store_begin(struct store *store, struct plan *plan);
enum status store_commit(struct store *store, struct plan *plan);
enum status store_apply(struct store *store, struct plan *plan);

/* In place of store_commit(), when the clock's part failed with `status`, which it returns. */
enum status store_abandon(struct store *store, struct plan *plan, enum status status);

/* Saves `record`; where that is impossible, prints its old bytes as commands. */
void store_protect(struct store *store, struct undo_record *record);

/*
 * Writes the marked bytes of `target` until all that it knows of bank 0, and all that is
 * marked, reads back. On STATUS_MISBEHAVED, `marked` holds the bytes that would not.
 */
enum status store_settle(struct store *store, const struct image *target, bool marked[IMAGE_SIZE]);

/* Writes a plan and reads it back, with no undo record, no roll-back and no report. */
enum status store_write_plan(struct store *store, struct plan *plan);

/* Says what a plan does to the checksums. */
void store_report_checksums(const struct store *store, const struct plan *plan);

/* Adds to an error which bytes may be left changed, and how to get them back. */
void store_explain_leftovers(struct store *store, const struct plan *plan,
                             const bool left[IMAGE_SIZE]);
