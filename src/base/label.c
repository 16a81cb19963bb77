#include "base/label.h"

struct label label_of(const char *format, ...)
{
    struct label label;
    FORMAT_INTO(label.text, 0, format);
    return label;
}

void label_append(struct label *label, const char *format, ...)
{
    const size_t used = strlen(label->text);
    const size_t room = sizeof label->text - used;
    va_list args;
    va_start(args, format);
    const int wanted = vsnprintf(label->text + used, room, format, args);
    va_end(args);
    if (wanted >= (int)room)
        memcpy(label->text + sizeof label->text - sizeof "...", "...", sizeof "...");
}

void label_list(struct label *label, const char *item)
{
    label_append(label, "%s%s", label->text[0] ? ", " : "", item);
}

struct label label_hex(const uint8_t *bytes, size_t count, const char *separator)
{
    struct label label = {""};
    for (size_t i = 0; i < count; i++)
        label_append(&label, "%s%02x", i ? separator : "", bytes[i]);
    return label;
}

struct label label_fixed(int64_t value, int decimals)
{
    const struct label digits =
        label_of("%0*lld", decimals + 1, (long long)(value < 0 ? -value : value));
    const int whole = (int)strlen(digits.text) - decimals;
    return label_of("%s%.*s.%s", value < 0 ? "-" : "", whole, digits.text, digits.text + whole);
}

struct label label_decimal(int64_t value, int decimals)
{
    for (; decimals && value % 10 == 0; decimals--)
        value /= 10;
    return decimals ? label_fixed(value, decimals) : label_of("%lld", (long long)value);
}
