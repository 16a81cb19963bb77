/* Planning the write of a BIOS's defaults, with what this machine can tell about itself. */
#pragma once

#include "board/defaults.h"
#include "store/store.h"

struct defaults_report {
    enum origin origins[ITEM_COUNT];
    struct label drives[SECONDARY_MASTER]; /* the model that answered, or why none did; or "" */
};

/* Fills an empty plan, for `ram` that has just been read. It writes nothing. */
enum status defaults_plan(struct store *store, const struct image *ram, bool is_fail_safe,
                          struct defaults_report *report, struct plan *plan);
