#include "parts/image.h"

void image_set(struct image *image, size_t location, uint8_t value)
{
    image->byte[location] = value;
    image->known[location] = true;
}

void image_set_bytes(struct image *image, size_t location, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        image_set(image, location + i, bytes[i]);
}

size_t image_count(const struct image *image, size_t first, size_t count)
{
    size_t known = 0;
    for (size_t at = first; at < first + count; at++)
        known += image->known[at];
    return known;
}

bool image_is_all(const struct image *image, size_t first, size_t count, uint8_t value)
{
    for (size_t at = first; at < first + count; at++)
        if (image->known[at] && image->byte[at] != value)
            return false;
    return true;
}

size_t image_cmos_size(const struct image *image)
{
    if (image_count(image, IMAGE_UPPER, IMAGE_UPPER))
        return IMAGE_CMOS_SIZE;
    return image_count(image, IMAGE_WINDOW, IMAGE_WINDOW) ? IMAGE_UPPER : IMAGE_WINDOW;
}

bool location_is_ram(size_t location)
{
    return (location >= IMAGE_RAM && location < IMAGE_CMOS_SIZE) || location >= IMAGE_EXT;
}

struct label location_label(size_t location)
{
    if (location >= IMAGE_EXT)
        return label_of("ext:%04zx", location - IMAGE_EXT);
    if (location >= IMAGE_BANK1)
        return label_of("bank1:%02zx", location - IMAGE_BANK1);
    return label_of("%02zx", location);
}

struct label locations_label(const bool marked[IMAGE_SIZE])
{
    struct label label = {""};
    for (size_t first = 0; first < IMAGE_SIZE; first++) {
        if (!marked[first])
            continue;
        size_t last = first;
        while (last + 1 < IMAGE_SIZE && marked[last + 1])
            last++;
        label_list(&label, location_label(first).text);
        if (last > first)
            label_append(&label, "-%s", location_label(last).text);
        first = last;
    }
    return label;
}
