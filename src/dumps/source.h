/* Reading any image, dump or backup, which is recognised by its content. */
#pragma once

#include "dumps/place.h"

enum source_kind { SOURCE_BINARY, SOURCE_DUMP, SOURCE_BACKUP, SOURCE_VM };
enum { BACKUP_VERSION = 1 };

/* Zero it before use, and then set `request` if there is one. */
struct source {
    struct place_request request;
    struct placement placement; /* of a binary image or a dump */
    struct image image;
    enum source_kind kind;
    struct label how; /* how a text or a virtual machine's file was read; else "" */
};

void source_free(struct source *source);

/* The blob is as from file_read(), and is cut up if it is text. `name` is for messages. */
enum status source_parse(struct diag *diag, struct blob *blob, const char *name,
                         struct source *source);

/* "-" is standard input. */
enum status source_load(struct diag *diag, const char *path, struct source *source);

/* Says in notes how the file was read. Call this before writing what it holds anywhere. */
void source_explain(struct diag *diag, const struct source *source, const char *path);
