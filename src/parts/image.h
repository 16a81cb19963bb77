/* The bytes of a chip at one moment, by location. Any of them may be unknown. */
#pragma once

#include "parts/location.h"
#include "parts/part.h"

/* All zeros is an empty image. Only one that has extended RAM owns any memory. */
struct image {
    const struct part *part; /* NULL if the source does not say */
    size_t ext_size;
    uint8_t *ext;
    uint8_t byte[IMAGE_EXT];
    struct locations known;
};

/* Makes room for `size` bytes of extended RAM. Call this before setting any of them. */
enum status image_add_ext(struct diag *diag, struct image *image, size_t size);
void image_free(struct image *image);

/* A copy without the extended RAM, which therefore needs no image_free(). */
struct image image_without_ext(const struct image *image);

static inline bool image_has(const struct image *image, size_t location)
{
    return locations_has(&image->known, location);
}

/* The byte at any location; 0 past the end of the image's extended RAM. */
uint8_t image_get(const struct image *image, size_t location);

void image_set(struct image *image, size_t location, uint8_t value);
void image_set_bytes(struct image *image, size_t location, const uint8_t *bytes, size_t count);
void image_forget(struct image *image, size_t first, size_t count);

/* The bytes of the two banks of RAM that `before` has and `after` changes, with their new values.
 */
struct image image_changes(const struct image *before, const struct image *after);

/* How many of `count` bytes from `first` are known. */
size_t image_count(const struct image *image, size_t first, size_t count);

/* Whether every known byte in the range has this value. */
bool image_is_all(const struct image *image, size_t first, size_t count, uint8_t value);

/* 64, 128 or 256: the smallest chip that has room for what is known. */
size_t image_cmos_size(const struct image *image);
