/* What it takes for RAM to hold certain bytes, checksums included. Planning writes nothing. */
#pragma once

#include "chip/nvram.h"
#include "cmos/checksum.h"
#include "store/undo.h"

/* A chip's RAM, and the rules for writing it. */
struct store {
    struct rtc *rtc;
    struct checksum_set checksums;
    bool keep_checksums;
    bool no_century;        /* the user has said that RAM holds none */
    bool guards_sums;       /* the user has named its byte, and might be wrong */
    bool drops_clock_bytes; /* the back end ignores writes to the century and the date alarms */
    const struct journal *journal; /* NULL if the target has no place for undo records */
};

/* All zeros is an empty plan. */
struct plan {
    struct image before, after;
    struct locations wanted;  /* what the caller asked for */
    struct locations changed; /* what differs, the checksums included */
    size_t count;             /* of changed bytes */
    struct journal_entry undo;
    bool for_clock;       /* the bytes go with the time or the alarm, and not with `undo` */
    bool voids_checksums; /* on purpose, so there is nothing to warn of */
};

void plan_free(struct plan *plan);

/* Reads bank 0's RAM, and the upper bank's if asked or if a checksum lies there. */
enum status store_read_settings(struct store *store, bool with_upper, struct image *image);

/* Fills an empty plan, for the known bytes of `wanted`. */
enum status plan_make(struct store *store, const struct image *wanted, struct plan *plan);

/* The same for the century and the date alarms. It is cheap if the bytes are there already. */
enum status plan_for_clock(struct store *store, const struct image *wanted, struct plan *plan);

/* Due after a change to `plan->after`. */
void plan_list_changes(struct plan *plan);

/* Says what the plan does to the checksums. */
void plan_report_checksums(const struct store *store, const struct plan *plan);
