#include "base/sink.h"

#include <errno.h>

enum { DRAIN_SIZE = 2048, SMALLEST_CAPACITY = 256 };

int sink_flush(struct sink *sink)
{
    if (sink->drain && sink->used && !sink->error)
        sink->error = sink->drain(sink);
    if (sink->drain)
        sink->used = 0;
    return sink->error;
}

void sink_write(struct sink *sink, const char *bytes, size_t count)
{
    if (sink->used + count > DRAIN_SIZE)
        sink_flush(sink);
    if (sink->used + count > sink->capacity && !sink->error) {
        const size_t capacity = MAX(2 * sink->capacity, MAX(sink->used + count, SMALLEST_CAPACITY));
        char *grown = realloc(sink->data, capacity);
        if (grown)
            *sink = (struct sink){grown, sink->used, capacity, 0, sink->drain};
        else
            sink->error = ENOMEM;
    }
    if (count && !sink->error) {
        memcpy(sink->data + sink->used, bytes, count);
        sink->used += count;
    }
}

void sink_put(struct sink *sink, const char *text)
{
    sink_write(sink, text, strlen(text));
}

void sink_format(struct sink *sink, const char *format, ...)
{
    char text[256];
    FORMAT_INTO(text, 0, format);
    sink_put(sink, text);
}
