#include "dumps/binary.h"

enum { MAME_REGISTERS = 192 }; /* bank 0, then bank 1 from 40h */

static const struct shape {
    uint16_t size;
    uint8_t first;  /* the register at offset 0 */
    uint16_t count; /* of bytes that are registers or RAM, in order */
    uint8_t model;  /* MAME's Dallas parts go on with bank 1 and extended RAM */
} shapes[] = {
    {64, 0, 64, 0},
    {128, 0, 128, 0},
    {256, 0, 256, 0},
    {512, 0, 256, 0},
    {152, 0, 128, 0}, /* early 86Box adds six numbers of its own */
    {50, 0x0e, 50, 0},
    {114, 0x0e, 114, 0},
    {242, 0x0e, 242, 0},
    {48, 0x10, 48, 0},
    {112, 0x10, 112, 0},
    {240, 0x10, 240, 0},
    {MAME_REGISTERS + 128, 0, 128, 0x71},
    {MAME_REGISTERS + 2048, 0, 128, 0x72},
    {MAME_REGISTERS + 4096, 0, 128, 0x74},
    {MAME_REGISTERS + 8192, 0, 128, 0x78},
};

static const struct shape *shape_of(size_t size)
{
    for (size_t i = 0; i < COUNT(shapes); i++)
        if (shapes[i].size == size)
            return &shapes[i];
    return NULL;
}

bool binary_size_is_known(size_t size)
{
    return shape_of(size) != NULL;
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

size_t binary_location(size_t size, size_t offset)
{
    const struct shape *shape = shape_of(size);
    if (!shape)
        return offset < IMAGE_CMOS_SIZE ? offset : IMAGE_SIZE;
    if (offset < shape->count)
        return shape->first + offset;
    if (!shape->model)
        return IMAGE_SIZE;
    return offset < MAME_REGISTERS ? IMAGE_BANK1 + IMAGE_WINDOW + offset - shape->count
                                   : IMAGE_EXT + offset - MAME_REGISTERS;
}

enum status binary_to_image(struct diag *diag, const uint8_t *bytes, const struct locations *known,
                            size_t size, struct image *image)
{
    *image = (struct image){.part = shape_of(size) ? part_by_model(shape_of(size)->model) : NULL};
    TRY(image_add_ext(diag, image, image->part ? image->part->ext_size : 0));
    for (size_t offset = 0; offset < size; offset++) {
        const size_t location = binary_location(size, offset);
        if (location < IMAGE_SIZE && (!known || locations_has(known, offset)))
            image_set(image, location, bytes[offset]);
    }
    return STATUS_OK;
}

bool binary_from_image(const struct image *image, uint8_t *bytes, size_t size)
{
    bool changed = false;
    for (size_t offset = 0; offset < size; offset++) {
        const size_t location = binary_location(size, offset);
        if (location < IMAGE_SIZE && bytes[offset] != image_get(image, location)) {
            bytes[offset] = image_get(image, location);
            changed = true;
        }
    }
    return changed;
}
