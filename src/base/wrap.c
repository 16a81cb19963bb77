#include "base/wrap.h"

enum { COLUMNS = 80, DEEPEST_INDENT = 24 };

/* A colour's escape sequence takes no room, and a UTF-8 character takes one column. */
static const char *skip_columns(const char *at, const char *end, size_t columns)
{
    while (at < end && (columns || *at == '\033' || (*at & 0xc0) == 0x80)) {
        const char *colour_end = *at == '\033' ? memchr(at, 'm', (size_t)(end - at)) : NULL;
        columns -= !colour_end && (*at & 0xc0) != 0x80 && columns;
        at = (colour_end ? colour_end : at) + 1;
    }
    return at;
}

/*
 * The indent for a wrapped line's continuation. After a label, as in "time: ...", it lines up with
 * the value. Otherwise it is two columns more than the line's own.
 */
static size_t find_indent(const char *line)
{
    const size_t label = strcspn(line, ":\n\033"),
                 gap = line[label] == ':' ? strspn(line + label + 1, " ") : 0;
    return MIN(gap > 1 && label + gap < DEEPEST_INDENT ? label + 1 + gap : strspn(line, " ") + 2,
               DEEPEST_INDENT);
}

/* Finds a space to break at, if possible outside a quoted command, so that it can be copied. */
static const char *find_break(const char *start, const char *limit)
{
    const char *any = NULL, *unquoted = NULL;
    bool quoted = false;
    for (const char *at = start + strspn(start, " "); at <= limit; at++) {
        quoted = *at == '\'' ? strncmp(at, "'rtctool ", strlen("'rtctool ")) == 0 : quoted;
        any = *at == ' ' ? at : any;
        unquoted = *at == ' ' && !quoted ? at : unquoted;
    }
    return unquoted ? unquoted : any ? any : limit;
}

/* If the line is a # comment, each continuation line starts with # too. */
static void wrap_line(struct sink *sink, const char *at, const char *end)
{
    const bool comment = *at == '#';
    const size_t indent = find_indent(at);
    for (const char *limit = skip_columns(at, end, COLUMNS); limit < end;
         limit = skip_columns(at, end, COLUMNS - indent)) {
        const char *cut = find_break(at, limit);
        sink_write(sink, at, (size_t)(cut - at));
        at = cut + strspn(cut, " ");
        if (at < end)
            sink_format(sink, "\n%-*s", (int)indent, comment ? "#" : "");
    }
    sink_write(sink, at, (size_t)(end - at));
}

void wrap_into(struct sink *sink, struct sink *text)
{
    sink_write(text, "", 1);
    for (const char *at = text->error ? "" : text->data, *end; *at; at = end + (*end != '\0')) {
        end = at + strcspn(at, "\n");
        wrap_line(sink, at, end);
        sink_write(sink, end, *end != '\0');
    }
    sink->error = sink->error ? sink->error : text->error;
    free(text->data);
    *text = (struct sink){0};
}
