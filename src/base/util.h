/* The headers and the few definitions that every layer uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Declares a variable that is freed when it goes out of scope. It has to be initialised. */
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
