/* Records of what RAM held before each write; docs/formats.md describes them. */
#pragma once

#include "os/journal.h"
#include "parts/image.h"

enum { UNDO_KEPT = 20 };

struct undo_record {
    int64_t made_s;
    struct image before, after; /* the bytes that change; `after` may be empty */
    struct image rest;          /* the other settings, by which to know the machine; may be empty */
};

void undo_record_free(struct undo_record *record);

/* Saves the `changed` bytes as a pending record. `after` is NULL if they are to come back. */
enum status undo_save(struct diag *diag, const struct journal *journal, const struct image *before,
                      const struct image *after, const struct locations *changed,
                      struct journal_entry *entry);

/* Marks a record finished, which pushes the oldest out. */
void undo_finish(const struct journal *journal, struct journal_entry *entry);

/* For both, `record` starts out zeroed. Parsing cuts up `text`. */
enum status undo_load(struct diag *diag, const struct journal *journal, struct journal_entry entry,
                      struct undo_record *record);
enum status undo_parse(struct diag *diag, char *text, struct undo_record *record);

/* As journal_scan(), but a journal that cannot be read is empty. */
struct journal_census undo_census(const struct journal *journal);

/* How many undos it takes to get back past the oldest unfinished write; 0 if there is none. */
unsigned undo_unfinished_depth(const struct journal *journal);
