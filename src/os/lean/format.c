/*
 * vsnprintf for RTCTOOL.EXE. musl's has floating-point instructions, which fault on a PC with no
 * coprocessor. This one has all of ISO C's conversions for integers, characters and strings. At
 * any other conversion it stops, and returns -1.
 */
#include "base/util.h"

struct output {
    char *text;
    size_t size, length;
};

/* What stands between the % and the conversion's letter. */
struct form {
    bool left, zeros, plus, space, alternate;
    int width, precision; /* the precision is negative if there is none */
    bool sized;           /* it has a letter such as l or z */
    size_t bytes;         /* the size of an integer argument */
};

static void put_text(struct output *out, const char *text, int length)
{
    for (int i = 0; i < length; i++, out->length++)
        if (out->length + 1 < out->size)
            out->text[out->length] = text[i];
}

static void put_copies(struct output *out, char c, int count)
{
    for (int i = 0; i < count; i++)
        put_text(out, &c, 1);
}

static void put_field(struct output *out, const struct form *form, const char *prefix, int zeros,
                      const char *text, int length)
{
    const int spaces = form->width - (int)strlen(prefix) - zeros - length;
    put_copies(out, ' ', form->left ? 0 : spaces);
    put_text(out, prefix, (int)strlen(prefix));
    put_copies(out, '0', zeros);
    put_text(out, text, length);
    put_copies(out, ' ', form->left ? spaces : 0);
}

/* `prefix` is the sign or the 0x. */
static void put_number(struct output *out, const struct form *form, char letter, const char *prefix,
                       uint64_t value)
{
    const unsigned base = letter == 'x' || letter == 'X' ? 16 : letter == 'o' ? 8 : 10;
    char digits[22];
    int length = 0;
    for (; value; value /= base)
        digits[sizeof digits - (size_t)++length] =
            (letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[value % base];
    int fewest_digits = form->precision >= 0 ? form->precision : 1;
    if (form->zeros && !form->left && form->precision < 0)
        fewest_digits = MAX(form->width - (int)strlen(prefix), 1);
    if (form->alternate && letter == 'o')
        fewest_digits = MAX(fewest_digits, length + 1);
    put_field(out, form, prefix, MAX(fewest_digits - length, 0), digits + sizeof digits - length,
              length);
}

static void put_integer(struct output *out, const struct form *form, char letter, va_list *args)
{
    const uint64_t all_bits = UINT64_MAX >> (64 - 8 * form->bytes);
    uint64_t value =
        form->bytes == sizeof value ? va_arg(*args, uint64_t) : va_arg(*args, unsigned) & all_bits;
    const char *prefix = "";
    if (letter == 'd' || letter == 'i') {
        const bool negative = value > all_bits / 2;
        prefix = negative ? "-" : form->plus ? "+" : form->space ? " " : "";
        value = negative ? -value & all_bits : value;
    } else if (form->alternate && value) {
        prefix = letter == 'x' ? "0x" : letter == 'X' ? "0X" : "";
    }
    put_number(out, form, letter, prefix, value);
}

/* A width or a precision: digits, or * for an argument. */
static int take_count(const char **at, va_list *args)
{
    int count = 0;
    if (**at == '*') {
        ++*at;
        return va_arg(*args, int);
    }
    for (; **at >= '0' && **at <= '9'; ++*at)
        count = count * 10 + (**at - '0');
    return count;
}

static size_t take_size(const char **at)
{
    const char letter = **at;
    const bool doubled = (*at)[1] == letter;
    *at += doubled ? 2 : 1;
    if (letter == 'h')
        return doubled ? sizeof(char) : sizeof(short);
    return doubled || letter == 'j' ? sizeof(long long) : sizeof(long);
}

static struct form take_form(const char **at, va_list *args)
{
    struct form form = {.precision = -1};
    for (; **at && strchr("-0+ #", **at); ++*at) {
        form.left |= **at == '-';
        form.zeros |= **at == '0';
        form.plus |= **at == '+';
        form.space |= **at == ' ';
        form.alternate |= **at == '#';
    }
    form.width = take_count(at, args);
    form.left |= form.width < 0;
    form.width = abs(form.width);
    if (**at == '.') {
        ++*at;
        form.precision = take_count(at, args);
    }
    form.sized = **at && strchr("hljzt", **at);
    form.bytes = form.sized ? take_size(at) : sizeof(int);
    return form;
}

static bool convert(struct output *out, const struct form *form, char letter, va_list *args)
{
    if (!letter || !strchr(form->sized ? "diouxX" : "diouxXcs%", letter))
        return false;
    if (letter == 's') {
        const char *text = va_arg(*args, const char *);
        int length = 0;
        while (length != form->precision && text[length])
            length++;
        put_field(out, form, "", 0, text, length);
    } else if (letter == 'c' || letter == '%') {
        const char c = (char)(letter == 'c' ? va_arg(*args, int) : '%');
        put_field(out, form, "", 0, &c, 1);
    } else {
        put_integer(out, form, letter, args);
    }
    return true;
}

int vsnprintf(char *restrict s, size_t maxlen, const char *format, va_list arg)
{
    struct output out = {s, maxlen, 0};
    bool understood = true;
    va_list args;
    va_copy(args, arg);
    while (understood && *format) {
        if (*format == '%') {
            format++;
            const struct form form = take_form(&format, &args);
            understood = convert(&out, &form, *format++, &args);
        } else {
            put_text(&out, format++, 1);
        }
    }
    va_end(args);
    if (maxlen)
        s[MIN(out.length, maxlen - 1)] = '\0';
    return understood ? (int)out.length : -1;
}
