#include "parts/image.h"

enum status image_add_ext(struct diag *diag, struct image *image, size_t size)
{
    if (size <= image->ext_size)
        return STATUS_OK;
    uint8_t *grown = realloc(image->ext, size);
    if (!grown)
        return NO_MEMORY(diag);
    memset(grown + image->ext_size, 0, size - image->ext_size);
    image->ext = grown;
    image->ext_size = size;
    return STATUS_OK;
}

void image_free(struct image *image)
{
    free(image->ext);
    *image = (struct image){0};
}

struct image image_without_ext(const struct image *image)
{
    struct image copy = *image;
    image_forget(&copy, IMAGE_EXT, image->ext_size);
    copy.ext = NULL;
    copy.ext_size = 0;
    return copy;
}

uint8_t image_get(const struct image *image, size_t location)
{
    if (location < IMAGE_EXT)
        return image->byte[location];
    return location - IMAGE_EXT < image->ext_size ? image->ext[location - IMAGE_EXT] : 0;
}

void image_set(struct image *image, size_t location, uint8_t value)
{
    *(location < IMAGE_EXT ? &image->byte[location] : &image->ext[location - IMAGE_EXT]) = value;
    locations_put(&image->known, location, true);
}

void image_set_bytes(struct image *image, size_t location, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        image_set(image, location + i, bytes[i]);
}

void image_forget(struct image *image, size_t first, size_t count)
{
    for (size_t at = first; at < first + count; at++)
        locations_put(&image->known, at, false);
}

struct image image_changes(const struct image *before, const struct image *after)
{
    struct image changes = {0};
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(before, at) && after->byte[at] != before->byte[at])
            image_set(&changes, at, after->byte[at]);
    return changes;
}

size_t image_count(const struct image *image, size_t first, size_t count)
{
    return locations_count(&image->known, first, count);
}

bool image_is_all(const struct image *image, size_t first, size_t count, uint8_t value)
{
    for (size_t at = first; at < first + count; at++)
        if (image_has(image, at) && image_get(image, at) != value)
            return false;
    return true;
}

size_t image_cmos_size(const struct image *image)
{
    if (image_count(image, IMAGE_UPPER, IMAGE_UPPER))
        return IMAGE_CMOS_SIZE;
    return image_count(image, IMAGE_WINDOW, IMAGE_WINDOW) ? IMAGE_UPPER : IMAGE_WINDOW;
}
