/* RAM as unsigned little-endian numbers that are 1, 2 or 4 bytes wide. */
#pragma once

#include "store/write.h"

static inline uint32_t numbers_largest(size_t width)
{
    return (uint32_t)((UINT64_C(1) << 8 * width) - 1);
}

uint32_t numbers_get(const struct image *image, size_t location, size_t width);

/* Like nvram_read(), but it fails if the target lacks any of the bytes. */
enum status numbers_read(struct rtc *rtc, struct nvram_range range, struct image *image);

/*
 * Adds `amount` to the one number that fills `range`. If the result does not fit, it writes nothing
 * and returns STATUS_NO. The target stays locked from the read to the end of the write.
 */
enum status numbers_add(struct store *store, struct nvram_range range, int64_t amount,
                        struct plan *plan);
