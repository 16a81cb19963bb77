/* Taking back the latest write, from its undo record. */
#pragma once

#include "store/store.h"

/* Plans the way back. RAM that has changed since, or is another machine's, stops it unless `force`.
 */
enum status rewind_plan(struct store *store, bool force, struct plan *plan);
enum status rewind_apply(struct store *store, struct plan *plan);
