/* Reading a chip's RAM, making its board, and planning a write from the two. */
#pragma once

#include "board/facts.h"
#include "board/merge.h"
#include "board/plan.h"
#include "chip/nvram.h"
#include "store/time_note.h"
#include "store/undo.h"

struct store {
    struct rtc *rtc;
    struct facts *facts;           /* see store_facts() */
    enum plan_sums sums;           /* for the writes that have no rule of their own */
    bool force;                    /* --force */
    bool no_undo;                  /* --no-undo */
    struct driver *driver;         /* if it keeps the clock, and only the RAM is on the bus */
    const struct journal *journal; /* NULL if the target has no place for undo records */

    struct board board; /* see store_board(); its `facts` are NULL until it is made */

    /* Of the write that is under way. */
    struct journal_entry undo;
    struct time_note time_before;
};

/* The facts. The first call may read this machine's firmware. */
const struct board_facts *store_facts(struct store *store);

/* The board. The first call makes it, from RAM that the caller has just read. */
const struct board *store_board(struct store *store, const struct image *ram);

/*
 * Reads bank 0's RAM, and the upper bank's if asked or if a checksum lies there. After this,
 * `store->board` has been made.
 */
enum status store_read_settings(struct store *store, bool with_upper, struct image *ram);

/* The same, but it reads only 0Eh-3Fh if the chip was left in a bank that hides the rest. */
enum status store_read_visible_settings(struct store *store, struct image *ram);

/* Reads the RAM, and fills an empty plan for the known bytes of `wanted`. It writes nothing. */
enum status store_plan(struct store *store, const struct image *wanted, enum plan_sums sums,
                       struct plan *plan);

/* Fills in the chip's side of a merge; `now` is its RAM. The caller adds the file's side. */
enum status store_begin_merge(struct store *store, enum merge_kind kind, const struct image *now,
                              struct merge *merge);
