/* Binary images: the sizes that they come in, and which byte of a file is which register. */
#pragma once

#include "parts/image.h"

enum { BINARY_LARGEST_PLAIN = 512, BINARY_LARGEST = 192 + IMAGE_EXT_SIZE };

#define BINARY_SIZES "48, 50, 64, 112, 114, 128, 152, 240, 242, 256, 320, 512, 2240, 4288 or 8384"

/* What a file of some size usually holds. */
struct binary_shape {
    uint16_t size;
    uint16_t count; /* of bytes that are registers or RAM, in order */
    uint8_t first;  /* the register at offset 0 */
    uint8_t model;  /* MAME's Dallas parts go on with bank 1 and extended RAM */
};

/* What one file holds. */
struct placement {
    uint16_t skip;      /* the offset of the first byte that is a register */
    uint16_t count;     /* of such bytes */
    uint8_t first;      /* the register at `skip` */
    uint8_t model;      /* as in the shape */
    uint8_t swap;       /* 1, 3 or 7 if the bytes come as little-endian words; else 0 */
    bool wraps;         /* register 00h follows register `count` - 1 */
    bool was_told;      /* by --image-start */
    bool was_explained; /* in a note, because it is not the usual one */
    const char *ground; /* what it rests on, as words to follow "going by" */
};

/* NULL for a size that no image has. */
const struct binary_shape *binary_shape_of(size_t size);

/* The shape that is left without the bytes that a saver adds at the end; NULL if there is none. */
const struct binary_shape *binary_shape_before_extras(size_t size);

/* The name of a common format whose signature the bytes start with, or NULL. */
const char *binary_foreign_kind(const uint8_t *bytes, size_t size);

/* The location of the byte at `offset`; IMAGE_SIZE if it is not the chip's. */
size_t placement_location(const struct placement *placement, size_t offset);

/* Puts an image back into its file, whose own bytes stay. True if any byte has changed. */
bool binary_from_image(const struct image *image, const struct placement *placement,
                       const struct blob *file);
