/* A short string that is returned by value, so that nobody has to own it. */
#pragma once

#include "base/util.h"

struct label {
    char text[256];
};

struct label label_of(const char *format, ...) PRINTF_LIKE(1, 2);
/* The same as a string, which lasts to the end of the full expression. */
#define TEXT(...) (label_of(__VA_ARGS__).text)

void label_append(struct label *label, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends an item to a list, after ", " unless it is the first. */
void label_list(struct label *label, const char *item);

/* Bytes in hex with a separator: "71:01:02". */
struct label label_hex(const uint8_t *bytes, size_t count, const char *separator);

/* A number with a decimal point: 1250 with 3 decimals is "1.250". */
struct label label_fixed(int64_t value, int decimals);

/* The same without trailing zeros: "1.25". */
struct label label_decimal(int64_t value, int decimals);
