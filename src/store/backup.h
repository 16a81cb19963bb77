/* Backups; docs/formats.md describes them. */
#pragma once

#include "parts/image.h"

void backup_put(struct sink *sink, const struct image *image);

/* The registers from 00h, with no extended RAM. It puts nothing if it fails. */
enum status backup_put_raw(struct diag *diag, struct sink *sink, const struct image *image);

/* `image` starts out empty. Cuts up `text`. */
enum status backup_parse(struct diag *diag, char *text, struct image *image);
