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
    struct undo_log undo;
};

struct plan {
    struct image before, after;
    bool wanted[IMAGE_SIZE];  /* what the caller asked for */
    bool changed[IMAGE_SIZE]; /* what differs, the checksums included */
    size_t count;             /* of changed bytes */
    struct undo_record record;
};

/* Reads bank 0's RAM, and the upper bank's if asked or if a checksum lies there. */
enum status store_read_settings(struct store *store, bool with_upper, struct image *image);

/* Works out what it takes for RAM to hold the known bytes of `wanted`. Writes nothing. */
enum status store_plan(struct store *store, const struct image *wanted, struct plan *plan);

/* The same, but free if the bytes are there already: for the century and the date alarms. */
enum status store_plan_if_needed(struct store *store, const struct image *wanted,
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

/* Plans the way back from the latest record. Bytes changed since stop it, unless `force`. */
enum status store_plan_undo(struct store *store, bool force, struct plan *plan);
enum status store_apply_undo(struct store *store, struct plan *plan);
