/* The headers and the few definitions that every layer uses. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Prints the arguments after `format` into the array `text`, from `offset` on. */
#define FORMAT_INTO(text, offset, format)                                                          \
    do {                                                                                           \
        const size_t start = (offset);                                                             \
        va_list args;                                                                              \
        va_start(args, format);                                                                    \
        vsnprintf((text) + start, sizeof(text) - start, format, args);                             \
        va_end(args);                                                                              \
    } while (0)

/*
 * Declares a variable that TYPE_free() frees when it goes out of scope, so always initialise it.
 * The cleanup attribute is a GNU extension, which gcc and clang have.
 */
#define SCOPED(type) __attribute__((cleanup(type##_free))) struct type
#define SCOPED_TEXT __attribute__((cleanup(text_free))) char *

struct blob {
    uint8_t *data;
    size_t size;
};

static inline void blob_free(struct blob *blob)
{
    free(blob->data);
}

static inline void text_free(char **text)
{
    free(*text);
}
