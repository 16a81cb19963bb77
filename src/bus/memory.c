#include "bus/memory.h"

enum { EXT_ADDRESS = IMAGE_BANK1 | 0x50, EXT_DATA = IMAGE_BANK1 | 0x53 };

static enum status resolve(const struct memory_bus *memory, uint16_t location, size_t *at)
{
    const size_t ext_address =
        (size_t)memory->steered[EXT_ADDRESS + 1] << 8 | memory->steered[EXT_ADDRESS];
    *at = location == EXT_DATA ? IMAGE_EXT + ext_address % IMAGE_EXT_SIZE : location;
    if (memory->image->known[*at])
        return STATUS_OK;
    return FAIL(memory->bus.diag, STATUS_UNSUPPORTED, "the image does not hold byte %s",
                location_label(*at).text);
}

static enum status memory_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    const struct memory_bus *memory = (struct memory_bus *)bus;
    const uint8_t steering = memory->steering[location];
    size_t at;
    TRY(resolve(memory, location, &at));
    *value = (uint8_t)((memory->image->byte[at] & ~steering) | memory->steered[location]);
    return STATUS_OK;
}

static enum status memory_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    struct memory_bus *memory = (struct memory_bus *)bus;
    memory->steering[location] = steering;
    memory->steered[location] = value & steering;
    if (steering)
        return STATUS_OK;
    size_t at;
    TRY(resolve(memory, location, &at));
    memory->image->byte[at] = value;
    return STATUS_OK;
}

void memory_open(struct memory_bus *memory, struct diag *diag, struct image *image)
{
    static const struct bus_ops ops = {.read = memory_read, .write = memory_write};
    *memory = (struct memory_bus){
        .bus = {&ops, NULL, diag, {.frozen = true, .known = image->known}},
        .image = image,
    };
}
