/* Hex dumps as people paste them; docs/formats.md lists the forms. */
#pragma once

#include "parts/image.h"

/* Cuts up `text`. */
enum status textdump_parse(struct diag *diag, char *text, struct image *image);
