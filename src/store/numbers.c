#include "store/numbers.h"

uint32_t numbers_get(const struct image *image, size_t location, size_t width)
{
    uint32_t value = 0;
    while (width--)
        value = value << 8 | image_get(image, location + width);
    return value;
}

enum status numbers_read(struct rtc *rtc, struct nvram_range range, struct image *image)
{
    TRY(nvram_read(rtc, range, image));
    if (image_count(image, range.first, range.count) != range.count)
        return UNSUPPORTED(rtc->diag, "the image lacks some of those bytes");
    return STATUS_OK;
}

enum status numbers_add(struct store *store, struct nvram_range range, int64_t amount,
                        struct plan *plan)
{
    SCOPED(image) number = {0};
    TRY(numbers_read(store->rtc, range, &number));
    const uint32_t old = numbers_get(&number, range.first, range.count);
    const int64_t sum = old + amount;
    if (sum < 0 || sum > numbers_largest(range.count))
        return FAIL(store->rtc->diag, STATUS_NO,
                    "the number stays at %u, because %lld is outside 0 to %u", (unsigned)old,
                    (long long)sum, (unsigned)numbers_largest(range.count));
    for (size_t i = 0; i < range.count; i++)
        image_set(&number, range.first + i, (uint8_t)((uint32_t)sum >> 8 * i));
    return store_write(store, &number, plan);
}
