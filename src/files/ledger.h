/*
 * Decides when changes to undo records reach the disk. A write to the machine's chip takes effect
 * at once, so its record changes at once too. A write to a fake or an image takes effect only when
 * that file is saved, so until then the changes to its records wait in a backlog.
 */
#pragma once

#include "os/journal.h"

enum { LEDGER_KEPT = 20, BACKLOG_SIZE = 32 };

enum ledger_state { LEDGER_GONE, LEDGER_PENDING, LEDGER_FINISHED };

/* All zeros is an empty backlog. */
struct backlog {
    size_t count;
    struct backlog_item {
        struct journal_entry on_disk;
        enum ledger_state if_saved, if_unsaved;
    } item[BACKLOG_SIZE];
};

/* The records as they will be once the file is saved. */
struct journal_census {
    struct journal_entry oldest, oldest_pending, latest;
    unsigned highest_number; /* of any record that is still on the disk */
};

/* A journal that does not exist is empty, and so is the census after a failure. */
enum status ledger_census(struct diag *diag, const struct journal *journal,
                          struct journal_census *census);

/* Call this for a new record, so that it is removed if the fake or image is not saved. */
void ledger_add(const struct journal *journal, struct journal_entry entry);

/*
 * Changes a record's state. Does nothing for entry 0, and only warns if it fails. Finishing a
 * record deletes those older than the last LEDGER_KEPT, but never a pending one, nor the later ones
 * that `undo` needs to reach it.
 */
void ledger_change(struct diag *diag, const struct journal *journal, struct journal_entry *entry,
                   enum ledger_state state);

/*
 * Applies the backlog. Call this while the file is still locked, with the status of saving it.
 * After STATUS_MISBEHAVED the disk may hold either the old file or the new, so the records stay
 * pending.
 */
void ledger_settle(struct diag *diag, const struct journal *journal, enum status saving);
