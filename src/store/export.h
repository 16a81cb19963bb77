/* Which bytes go into an export, and saving it. */
#pragma once

#include "dumps/export.h"
#include "store/store.h"

/*
 * Fills the empty `ram` with what an export may write: 0Eh-7Fh without the clock's bytes, which are
 * marked in `spared`. Warns of anything that the program would not restore.
 */
enum status export_choose(struct store *store, enum merge_kind kind, struct image *ram,
                          struct locations *spared);

/* An existing file is replaced only if `replace` is set, and is then kept under a numbered name. */
enum status export_save(struct diag *diag, const char *path, enum export_format format,
                        const struct image *ram, bool replace, bool dry_run);
