/* What it takes for RAM to hold certain bytes, checksums included. A plan needs no chip. */
#pragma once

#include "board/board.h"

enum plan_sums {
    SUMS_KEPT,   /* those of the board's that are right stay right */
    SUMS_LEFT,   /* they are left as they are, with a warning for each that breaks */
    SUMS_VOIDED, /* they are meant to break */
};

/* All zeros is an empty plan. */
struct plan {
    const struct board *board;
    enum plan_sums sums;
    struct image before, after;
    struct locations wanted;  /* what the caller asked for */
    struct locations changed; /* what differs, the checksums included */
    size_t count;             /* of changed bytes */
    bool is_secret;           /* the old bytes must not be printed */
    bool is_final;            /* no undo record will be kept, so no message may offer `undo` */
};

/* Fills an empty plan, for the known bytes of `wanted`. The plan takes over the memory of `ram`. */
enum status plan_make(struct diag *diag, const struct board *board, struct image *ram,
                      const struct image *wanted, enum plan_sums sums, struct plan *plan);
void plan_free(struct plan *plan);

/* Call this after changing `plan->after`: it brings the sums and the changes up to date. */
void plan_settle(struct plan *plan);

/* The bytes that the plan changes, and that a checksum which the board does not know may cover. */
struct locations plan_exposed(const struct plan *plan);

/* Warns if there are any such bytes. */
void plan_warn_of_unknown_checksum(struct diag *diag, const struct plan *plan);

/* Says what the plan does to the checksums. */
void plan_report_checksums(struct diag *diag, const struct plan *plan);
