/* Which bytes go into an export, and saving it. */
#pragma once

#include "dumps/export.h"
#include "store/plan.h"

/*
 * Reads into the empty `ram` what an export may write: 0Eh-7Fh, less the bytes that are the
 * clock's, which are marked in `spared`. Warns of what the program would not put right.
 */
enum status export_choose(struct store *store, struct image *ram, struct locations *spared);

/* If the file exists it is replaced only given `replace`, and then kept under a numbered name. */
enum status export_save(struct diag *diag, const char *path, enum export_format format,
                        const struct image *ram, bool replace, bool dry_run);
