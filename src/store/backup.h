/* Backups, and reading any image, dump or backup; docs/formats.md describes them. */
#pragma once

#include "base/file.h"
#include "chip/rtc.h"

enum source_kind { SOURCE_BINARY, SOURCE_DUMP, SOURCE_BACKUP };

struct source {
    struct image image;
    enum source_kind kind;
};

/* Recognises the kind of file by its content. `name` is for messages. */
enum status source_parse(struct diag *diag, const struct blob *blob, const char *name,
                         struct source *source);

/* "-" is standard input. */
enum status source_load(struct diag *diag, const char *path, struct source *source);

/* Everything that the chip holds, except register C. */
enum status backup_capture(struct rtc *rtc, struct image *image);

/* For both, the caller frees `blob->data`. */
enum status backup_format(struct diag *diag, const struct image *image, struct blob *blob);
enum status backup_format_raw(struct diag *diag, const struct image *image, struct blob *blob);
