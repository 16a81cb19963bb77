#include "base/number.h"

#include <ctype.h>

int hex_digit(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    const int lower = tolower((unsigned char)c);
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

size_t hex_length(const char *text)
{
    size_t length = 0;
    while (hex_digit(text[length]) >= 0)
        length++;
    return length;
}

uint32_t hex_value(const char *text, size_t digits)
{
    uint32_t value = 0;
    for (size_t i = 0; i < digits; i++)
        value = value << 4 | (uint32_t)hex_digit(text[i]);
    return value;
}

enum scan { SCAN_OK, SCAN_MALFORMED, SCAN_TOO_LARGE };

static enum scan scan(const char *text, uint8_t *bytes, size_t size)
{
    while (isspace((unsigned char)*text))
        text++;
    size_t length = strlen(text);
    while (length && isspace((unsigned char)text[length - 1]))
        length--;

    int base = 10;
    if (length > 2 && text[0] == '0' && tolower((unsigned char)text[1]) == 'x') {
        base = 16;
        text += 2;
        length -= 2;
    } else if (length > 1 && tolower((unsigned char)text[length - 1]) == 'h') {
        base = 16;
        length--;
    }

    memset(bytes, 0, size);
    for (size_t i = 0; i < length; i++) {
        int carry = hex_digit(text[i]);
        if (carry < 0 || carry >= base)
            return SCAN_MALFORMED;
        for (size_t at = 0; at < size; at++) {
            carry += bytes[at] * base;
            bytes[at] = (uint8_t)carry;
            carry >>= 8;
        }
        if (carry)
            return SCAN_TOO_LARGE;
    }
    return length ? SCAN_OK : SCAN_MALFORMED;
}

bool number_scan_wide(const char *text, uint8_t *bytes, size_t size)
{
    return scan(text, bytes, size) == SCAN_OK;
}

enum status number_parse(struct diag *diag, const char *what, const char *text, uint32_t max,
                         uint32_t *value)
{
    uint8_t bytes[4];
    const enum scan result = scan(text, bytes, sizeof bytes);
    if (result == SCAN_MALFORMED && *text && !text[hex_length(text)])
        return BAD_INPUT(diag, "bad %s '%.40s': if that is hex, write 0x%.40s", what, text, text);
    if (result == SCAN_MALFORMED)
        return BAD_INPUT(diag, "bad %s '%.40s': write a number as 46, 0x2e or 2Eh", what, text);
    *value =
        (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
    if (result == SCAN_TOO_LARGE || *value > max)
        return BAD_INPUT(diag, "%s %.40s is too large: the most is %u (0x%x)", what, text,
                         (unsigned)max, (unsigned)max);
    return STATUS_OK;
}

enum status byte_parse(struct diag *diag, const char *text, uint8_t *value)
{
    uint32_t wide;
    TRY(number_parse(diag, "byte", text, UINT8_MAX, &wide));
    *value = (uint8_t)wide;
    return STATUS_OK;
}

bool fixed_scan(const char *text, int decimals, int64_t limit, int64_t *value)
{
    static const char digits[] = "0123456789";
    const char *at = text + (*text == '-' || *text == '+');
    const size_t whole = strspn(at, digits);
    const size_t fraction = at[whole] == '.' ? strspn(at + whole + 1, digits) : 0;
    const char *end = at + whole + (at[whole] == '.') + fraction;
    long exponent = 0;
    if (tolower((unsigned char)*end) == 'e' && end[1]) {
        char *after;
        exponent = strtol(end + 1, &after, 10);
        end = after;
    }
    if (*end || whole + fraction == 0 || exponent < -99 || exponent > 99)
        return false;

    /* One digit more than is wanted, for rounding. */
    uint64_t tenths = 0;
    for (long i = 0; i <= (long)whole + exponent + decimals; i++) {
        const size_t place = (size_t)i;
        if (tenths > (uint64_t)limit)
            return false;
        tenths = tenths * 10 +
                 (place < whole + fraction ? (uint64_t)(at[place + (place >= whole)] - '0') : 0);
    }
    *value = (int64_t)((tenths + 5) / 10) * (*text == '-' ? -1 : 1);
    return llabs(*value) <= limit;
}

int64_t round_div(int64_t dividend, int64_t divisor)
{
    return (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
}
