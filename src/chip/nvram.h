/* Battery-backed RAM: bank 0, the upper bank and extended RAM, by location. */
#pragma once

#include "chip/rtc.h"

enum nvram_area {
    NVRAM_MAIN = 1 << 0,
    NVRAM_UPPER = 1 << 1,
    NVRAM_EXT = 1 << 2,
    NVRAM_ALL = NVRAM_MAIN | NVRAM_UPPER | NVRAM_EXT,
};

struct nvram_range {
    size_t first, count;
};

#define NVRAM_IN_EITHER_BANK ((struct nvram_range){IMAGE_RAM, IMAGE_WINDOW - IMAGE_RAM})

/* With DV0 left set on `generic`, there is no telling what 40h-7Fh show. */
static inline bool nvram_is_hidden(const struct rtc *rtc)
{
    return rtc->part == part_generic() && rtc->dv0;
}

/* Where one area lies on this chip; the count is 0 if it has none. */
enum status nvram_find(struct rtc *rtc, enum nvram_area area, struct nvram_range *range);

/* Reads a range into `image`. What the back end does not know stays unknown. */
enum status nvram_read(struct rtc *rtc, struct nvram_range range, struct image *image);

/* Reads whichever of `areas` the chip has. */
enum status nvram_read_areas(struct rtc *rtc, unsigned areas, struct image *image);

/* Reads, or writes without checking, each marked location. */
enum status nvram_read_marked(struct rtc *rtc, const struct locations *marked, struct image *image);
enum status nvram_write_marked(struct rtc *rtc, const struct locations *marked,
                               const struct image *image);
