/* Taking back the latest write, from its undo record. */
#pragma once

#include "store/write.h"

/*
 * Fills in `plan`. Without --force, it refuses RAM that has changed since, or is another machine's.
 */
enum status undo_last_write(struct store *store, struct plan *plan, int64_t *written_s);
