#include "base/escape.h"

struct character {
    uint32_t code;
    size_t length;
    bool well_formed;
};

static struct character next_character(const char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)text[0];
    const struct character lone = {lead, 1, lead < 0x80};
    if (lead < 0xc2 || lead > 0xf4)
        return lone;

    const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    uint32_t code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return lone;
        code = code << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    if (code < smallest[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return lone;
    return (struct character){code, length, true};
}

/* False for C0 and C1 controls, and for Unicode's line separators and direction marks. */
static bool is_harmless(struct character c)
{
    return c.well_formed && c.code >= 0x20 && !(c.code >= 0x7f && c.code <= 0x9f) &&
           !(c.code >= 0x2028 && c.code <= 0x202e) && !(c.code >= 0x2066 && c.code <= 0x2069);
}

void escape_terminal(struct sink *sink, const char *text)
{
    while (*text) {
        const struct character c = next_character(text);
        for (size_t i = 0; i < c.length; i++, text++) {
            if (is_harmless(c))
                sink_write(sink, text, 1);
            else
                sink_format(sink, "\\x%02x", (uint8_t)*text);
        }
    }
}

void escape_json(struct sink *sink, const char *text)
{
    sink_put(sink, "\"");
    while (*text) {
        const struct character c = next_character(text);
        if (c.code == '"' || c.code == '\\')
            sink_put(sink, "\\");
        if (is_harmless(c))
            sink_write(sink, text, c.length);
        else
            sink_format(sink, "\\u%04x", (unsigned)c.code);
        text += c.length;
    }
    sink_put(sink, "\"");
}
