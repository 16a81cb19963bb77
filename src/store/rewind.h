/* Taking back the latest write, from its undo record. */
#pragma once

#include "store/store.h"

/* Fills in `plan`. Short of `force`, it refuses RAM that has changed or is another machine's. */
enum status rewind_latest(struct store *store, bool force, struct plan *plan, int64_t *written_s);
