/* Where a target's undo records are kept: numbered files, each pending or finished. */
#pragma once

#include "base/diag.h"
#include "base/label.h"

struct backlog;

struct journal {
    const char *beside; /* the path of a fake or an image, borrowed; NULL for this machine's RTC */
    uint16_t port;      /* the index port of the machine's chip; 0 for the usual one */
    struct backlog *backlog; /* of a fake or an image that is open: see files/ledger.h */
};

struct journal_entry {
    unsigned number; /* from 1; 0 for none */
    bool pending;    /* the write never finished */
};

struct journal_visitor {
    void (*visit)(struct journal_visitor *visitor, struct journal_entry entry);
};

/* Visits the records in any order. A journal that does not exist is empty. */
enum status journal_scan(struct diag *diag, const struct journal *journal,
                         struct journal_visitor *visitor);

/* As file_begin() and file_read(). */
enum status journal_begin(struct diag *diag, const struct journal *journal,
                          struct journal_entry entry, struct sink **sink);
enum status journal_read(struct diag *diag, const struct journal *journal,
                         struct journal_entry entry, struct blob *blob);

/*
 * These three return 0 once the change is on the disk, or else a value for journal_error_text().
 * Even after a failure, `entry` has the record's present name.
 */
int journal_mark(const struct journal *journal, struct journal_entry *entry, bool pending);
int journal_remove(const struct journal *journal, struct journal_entry entry);

/*
 * Call this after replacing a fake or an image. If the old file was kept under the number `kept`,
 * its records move with it. If `kept` is 0, they are deleted.
 */
int journal_retire(const struct journal *journal, unsigned kept);

const char *journal_error_text(int error);

/* A record's path, for a message. For entry 0, the place where all the records are. */
struct label journal_label(const struct journal *journal, struct journal_entry entry);
