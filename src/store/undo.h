/* Records of what RAM held before each write; docs/formats.md describes them. */
#pragma once

#include "files/ledger.h"
#include "parts/image.h"

enum { UNDO_KEPT = LEDGER_KEPT };

struct undo_record {
    int64_t made_s;
    struct image before, after; /* the bytes that change; `after` may be empty */
    struct image rest;          /* unchanged settings, to recognise the machine by; may be empty */
};

void undo_record_free(struct undo_record *record);

/*
 * Saves the `changed` bytes as a pending record. `after` is NULL if the write is temporary, and the
 * old bytes will be put back.
 */
enum status undo_save(struct diag *diag, const struct journal *journal, const struct image *before,
                      const struct image *after, const struct locations *changed,
                      struct journal_entry *entry);

/*
 * These do nothing for entry 0, and only warn if they fail. Call undo_finish() when a write is
 * complete, undo_reopen() before putting its old bytes back, and undo_discard() once they are back.
 * For a fake or an image, the disk follows when the file is saved.
 */
void undo_finish(struct diag *diag, const struct journal *journal, struct journal_entry *entry);
void undo_reopen(struct diag *diag, const struct journal *journal, struct journal_entry *entry);
void undo_discard(struct diag *diag, const struct journal *journal, struct journal_entry entry);

/* STATUS_NO if there is no record. */
enum status undo_find_latest(struct diag *diag, const struct journal *journal,
                             struct journal_entry *entry);

/* For both, the caller zeroes `record` first. undo_parse() modifies `text`. */
enum status undo_load(struct diag *diag, const struct journal *journal, struct journal_entry entry,
                      struct undo_record *record);
enum status undo_parse(struct diag *diag, char *text, struct undo_record *record);

/* As ledger_census(), but a journal that cannot be read is empty. */
struct journal_census undo_census(const struct journal *journal);

/* How many undos it takes to get back past the oldest unfinished write; 0 if there is none. */
unsigned undo_unfinished_depth(const struct journal *journal);
