/* Somewhere to put text: a buffer that grows, and that can pass its contents on as it fills. */
#pragma once

#include "base/util.h"

/* All zeros is an empty sink that keeps everything. Its owner frees `data`. */
struct sink {
    char *data;
    size_t used, capacity;
    int error;                       /* the errno of the first failure; later text is dropped */
    int (*drain)(struct sink *sink); /* sends `data` on, and returns 0 or an errno value */
};

void sink_write(struct sink *sink, const char *bytes, size_t count);
void sink_put(struct sink *sink, const char *text);

/* The formatted text is cut off at 255 characters. */
void sink_format(struct sink *sink, const char *format, ...) PRINTF_LIKE(2, 3);

/* Passes the contents to `drain`, if there is one. Returns `error`. */
int sink_flush(struct sink *sink);
