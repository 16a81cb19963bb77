/* Backups; docs/formats.md describes them. */
#pragma once

#include "parts/image.h"

void backup_put(struct sink *sink, const struct image *image);

/* Writes the registers from 00h, with no extended RAM. It writes nothing if it fails. */
enum status backup_put_raw(struct diag *diag, struct sink *sink, const struct image *image);

/*
 * Pads the image to the 256 bytes that `nvramtool -B` writes. `upper_is_alias` says that ports 72h
 * and 73h reach the lower bank.
 */
void backup_pad_for_nvramtool(struct diag *diag, struct image *image, bool upper_is_alias);

/* An existing file is replaced only if `replace` is set, and is then kept under a numbered name. */
enum status backup_save(struct diag *diag, const char *path, const struct image *image, bool raw,
                        bool replace, bool dry_run);
