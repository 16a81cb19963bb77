/* Binary images, whose size says where they start. */
#pragma once

#include "parts/image.h"

enum { BINARY_LARGEST_PLAIN = 512, BINARY_LARGEST = 192 + IMAGE_EXT_SIZE };

#define BINARY_SIZES "48, 50, 64, 112, 114, 128, 152, 240, 242, 256, 320, 512, 2240, 4288 or 8384"

bool binary_size_is_known(size_t size);

/* The name of a common format whose signature the bytes start with, or NULL. */
const char *binary_foreign_kind(const uint8_t *bytes, size_t size);

/* The location of byte `offset` in a file of `size`; IMAGE_SIZE if it is not the chip's. */
size_t binary_location(size_t size, size_t offset);

/* `known` has the offsets that are; without it, every byte is. A size that is not a known one
 * starts at register 0. */
enum status binary_to_image(struct diag *diag, const uint8_t *bytes, const struct locations *known,
                            size_t size, struct image *image);

/* The reverse; bytes that are not the chip's stay as they are. True if any byte has changed. */
bool binary_from_image(const struct image *image, uint8_t *bytes, size_t size);
