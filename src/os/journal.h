/* Where a target's undo records are kept: numbered files, each pending or finished. */
#pragma once

#include "base/diag.h"
#include "base/label.h"

struct journal {
    const char *beside; /* the path of a fake or an image, borrowed; NULL for this machine's RTC */
    uint16_t port;      /* keeps apart the machine's chips; 0 for the usual one */
};

struct journal_entry {
    unsigned number; /* from 1; 0 for none */
    bool pending;    /* the write never finished */
};

struct journal_census {
    struct journal_entry latest, oldest_pending;
};

/* Also removes the records numbered below `keep_from`. A journal that does not exist is empty. */
enum status journal_scan(struct diag *diag, const struct journal *journal, unsigned keep_from,
                         struct journal_census *census);

/* Counts a record that a scan has found. */
static inline void journal_count(struct journal_census *census, struct journal_entry entry)
{
    if (entry.pending &&
        (!census->oldest_pending.number || entry.number < census->oldest_pending.number))
        census->oldest_pending = entry;
    if (entry.number > census->latest.number)
        census->latest = entry;
}

/* As file_begin() and file_read(). */
enum status journal_begin(struct diag *diag, const struct journal *journal,
                          struct journal_entry entry, struct sink **sink);
enum status journal_read(struct diag *diag, const struct journal *journal,
                         struct journal_entry entry, struct blob *blob);

/* These do nothing for entry 0. The change is on the disk when they return. */
void journal_mark(const struct journal *journal, struct journal_entry *entry, bool pending);
void journal_remove(const struct journal *journal, struct journal_entry entry);

/* Due when the file is replaced: its records follow the old one if that was `kept`, or go. */
void journal_retire(const struct journal *journal, unsigned kept);

/* Where a record is, or with entry 0 where all are, for a message. */
struct label journal_label(const struct journal *journal, struct journal_entry entry);
