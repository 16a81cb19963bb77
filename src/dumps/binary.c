#include "dumps/binary.h"

enum { MOST_SAVERS_BYTES = 16 };
enum { MAME_REGISTERS = 192 }; /* bank 0, then bank 1 from 40h */

static const struct binary_shape shapes[] = {
    {64, 64, 0, 0},
    {128, 128, 0, 0},
    {256, 256, 0, 0},
    {512, 256, 0, 0},
    {152, 128, 0, 0}, /* early 86Box adds six numbers of its own */
    {50, 50, 0x0e, 0},
    {114, 114, 0x0e, 0},
    {242, 242, 0x0e, 0},
    {48, 48, 0x10, 0},
    {112, 112, 0x10, 0},
    {240, 240, 0x10, 0},
    {MAME_REGISTERS + 128, 128, 0, 0x71},
    {MAME_REGISTERS + 2048, 128, 0, 0x72},
    {MAME_REGISTERS + 4096, 128, 0, 0x74},
    {MAME_REGISTERS + 8192, 128, 0, 0x78},
};

const struct binary_shape *binary_shape_of(size_t size)
{
    for (size_t i = 0; i < COUNT(shapes); i++)
        if (shapes[i].size == size)
            return &shapes[i];
    return NULL;
}

const struct binary_shape *binary_shape_before_extras(size_t size)
{
    if (size == 256 + 128)
        return binary_shape_of(256);
    for (size_t extras = 1; extras <= MOST_SAVERS_BYTES; extras++) {
        const struct binary_shape *shape = binary_shape_of(size - extras);
        if (shape && shape->count == shape->size && (extras <= 2 || !shape->first))
            return shape;
    }
    return NULL;
}

const char *binary_foreign_kind(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *signature, *kind;
    } signatures[] = {
        {"\177ELF", "a program"},          {"\211PNG", "a picture"}, {"GIF8", "a picture"},
        {"\377\330\377\340", "a picture"}, {"%PDF", "a PDF file"},   {"PK\3\4", "a ZIP archive"},
        {"\037\213\010", "gzip data"},
    };
    for (size_t i = 0; i < COUNT(signatures) && size >= 4; i++)
        if (memcmp(bytes, signatures[i].signature, strlen(signatures[i].signature)) == 0)
            return signatures[i].kind;
    return size == 512 && bytes[510] == 0x55 && bytes[511] == 0xaa ? "a boot sector" : NULL;
}

size_t placement_location(const struct placement *placement, size_t offset)
{
    offset = (offset ^ placement->swap) - placement->skip;
    if (offset < placement->count) {
        const size_t location = placement->first + offset;
        return placement->wraps             ? location % placement->count
               : location < IMAGE_CMOS_SIZE ? location
                                            : IMAGE_SIZE;
    }
    if (!placement->model)
        return IMAGE_SIZE;
    return offset < MAME_REGISTERS ? IMAGE_BANK1 + IMAGE_WINDOW + offset - placement->count
                                   : IMAGE_EXT + offset - MAME_REGISTERS;
}

bool binary_from_image(const struct image *image, const struct placement *placement,
                       const struct blob *file)
{
    bool changed = false;
    for (size_t offset = 0; offset < file->size; offset++) {
        const size_t location = placement_location(placement, offset);
        if (location < IMAGE_SIZE && file->data[offset] != image_get(image, location)) {
            file->data[offset] = image_get(image, location);
            changed = true;
        }
    }
    return changed;
}
