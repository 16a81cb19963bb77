/*
 * vsnprintf for the static builds, with integers and strings only. musl's brings floating point,
 * and with it instructions that fault on a processor without a coprocessor.
 */
#include "base/util.h"

struct output {
    char *text;
    size_t size, length;
};

/* What stands between the % and the conversion. */
struct form {
    bool left, zeros, plus;
    int width, precision; /* the precision is negative if there is none */
    size_t bytes;         /* of an integer argument */
};

static void put(struct output *out, const char *text, int count, bool repeated)
{
    for (int i = 0; i < count; i++, out->length++)
        if (out->length + 1 < out->size)
            out->text[out->length] = text[repeated ? 0 : i];
}

static void put_field(struct output *out, const struct form *form, const char *sign, int zeros,
                      const char *text, int length)
{
    const int spaces = form->width - (*sign != '\0') - zeros - length;
    put(out, " ", form->left ? 0 : spaces, true);
    put(out, sign, *sign != '\0', false);
    put(out, "0", zeros, true);
    put(out, text, length, false);
    put(out, " ", form->left ? spaces : 0, true);
}

static void put_number(struct output *out, const struct form *form, char conversion, uint64_t value)
{
    const bool negative = conversion == 'd' && (int64_t)value < 0;
    const char *sign = negative ? "-" : form->plus ? "+" : "";
    const unsigned base = conversion == 'x' || conversion == 'X' ? 16 : 10;
    char digits[20];
    int length = 0;
    for (value = negative ? -value : value; value; value /= base)
        digits[sizeof digits - (size_t)++length] =
            (conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[value % base];
    const int fewest = form->precision >= 0         ? form->precision
                       : form->zeros && !form->left ? MAX(form->width - (*sign != '\0'), 1)
                                                    : 1;
    put_field(out, form, sign, MAX(fewest - length, 0), digits + sizeof digits - length, length);
}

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

static struct form take_form(const char **at, va_list *args)
{
    struct form form = {.precision = -1, .bytes = sizeof(int)};
    for (; **at == '-' || **at == '0' || **at == '+'; ++*at)
        *(**at == '-' ? &form.left : **at == '0' ? &form.zeros : &form.plus) = true;
    form.width = take_count(at, args);
    form.left = form.left || form.width < 0;
    form.width = abs(form.width);
    if (**at == '.') {
        ++*at;
        form.precision = take_count(at, args);
    }
    for (; **at == 'l' || **at == 'z'; ++*at)
        form.bytes = (*at)[-1] == 'l' ? sizeof(long long) : sizeof(long);
    return form;
}

static void convert(struct output *out, const struct form *form, char conversion, va_list *args)
{
    if (conversion == 's') {
        const char *text = va_arg(*args, const char *);
        int length = 0;
        while (length != form->precision && text[length])
            length++;
        put_field(out, form, "", 0, text, length);
    } else if (conversion == 'c' || conversion == '%') {
        put_field(out, form, "", 0, &(char){(char)(conversion == 'c' ? va_arg(*args, int) : '%')},
                  1);
    } else if (form->bytes == sizeof(uint64_t)) {
        put_number(out, form, conversion, va_arg(*args, uint64_t));
    } else {
        const unsigned value = va_arg(*args, unsigned);
        put_number(out, form, conversion, conversion == 'd' ? (uint64_t)(int)value : value);
    }
}

int vsnprintf(char *restrict s, size_t maxlen, const char *format, va_list arg)
{
    struct output out = {s, maxlen, 0};
    va_list args;
    va_copy(args, arg);
    while (*format) {
        if (*format++ != '%') {
            put(&out, format - 1, 1, false);
            continue;
        }
        const struct form form = take_form(&format, &args);
        convert(&out, &form, *format++, &args);
    }
    va_end(args);
    if (maxlen)
        s[MIN(out.length, maxlen - 1)] = '\0';
    return (int)out.length;
}
