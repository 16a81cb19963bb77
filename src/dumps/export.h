/* Programs that put RAM back on any AT; docs/export.md describes them. */
#pragma once

#include "parts/image.h"

enum export_format { EXPORT_COM, EXPORT_FLOPPY, EXPORT_BASIC, EXPORT_DEBUG };

#define EXPORT_FORMAT_NAMES "com|floppy|basic|debug"

const char *export_format_name(enum export_format format);

static inline bool export_is_binary(enum export_format format)
{
    return format == EXPORT_COM || format == EXPORT_FLOPPY;
}

/* The format that a file's extension stands for. */
enum status export_format_of(struct diag *diag, const char *path, enum export_format *format);

/* The program writes the known bytes of `ram` in 0Eh-7Fh, and no others. */
void export_put(struct sink *sink, enum export_format format, const struct image *ram);
