/* Records of what RAM held before each write; docs/formats.md describes them. */
#pragma once

#include <limits.h>

#include "base/file.h"
#include "parts/image.h"

#define UNDO_FOLDER "/var/lib/rtctool"

enum { UNDO_KEPT = 20 };

struct undo_log {
    struct diag *diag;
    char folder[PATH_MAX]; /* empty if the target has no place for records */
    struct label prefix;   /* keeps apart the chips that share a folder */
};

struct undo_record {
    unsigned number;
    bool pending; /* the write never finished */
    int64_t made_s;
    struct image before, after; /* the bytes that change; `after` may be empty */
    struct image rest;          /* the other settings, by which to know the machine; may be empty */
};

/* Saves a pending record durably, and gives it its number. */
enum status undo_save(const struct undo_log *log, struct undo_record *record);

/* Marks a record finished or pending. A finished one pushes the oldest out. */
void undo_mark(const struct undo_log *log, struct undo_record *record, bool pending);
void undo_discard(const struct undo_log *log, const struct undo_record *record);
void undo_discard_all(const struct undo_log *log);

/* The records in FILE.undo follow a file that has become FILE.`number`. */
void undo_follow_file(const struct undo_log *log, unsigned number);

/* STATUS_NO if there is none. */
enum status undo_load_latest(const struct undo_log *log, struct undo_record *record);

/* How many undos it takes to get back past the oldest unfinished write; 0 if there is none. */
unsigned undo_unfinished_depth(const struct undo_log *log);

/* Loads that write's record. False if there is none, or it cannot be read. */
bool undo_load_unfinished(const struct undo_log *log, struct undo_record *record);

/* Cuts up `text`. */
enum status undo_parse(struct diag *diag, char *text, struct undo_record *record);
