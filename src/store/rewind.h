/* Taking back the latest write, from its undo record. */
#pragma once

#include "store/store.h"

/* `plan` says what it did. RAM that has changed since, or is another machine's, stops it unless
 * `force`.
 */
enum status rewind_latest(struct store *store, bool force, struct plan *plan, int64_t *written_s);
