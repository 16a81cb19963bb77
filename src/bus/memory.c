#include "bus/memory.h"

enum {
    CONTROL_4A = IMAGE_BANK1 | 0x4a,
    BURST = 0x20,
    EXT_ADDRESS = IMAGE_BANK1 | 0x50,
    EXT_DATA = IMAGE_BANK1 | 0x53
};

static enum status resolve(struct memory_bus *memory, uint16_t location, size_t *at)
{
    uint8_t *latch = &memory->steered[EXT_ADDRESS];
    *at = location == EXT_DATA ? IMAGE_EXT + ((size_t)latch[1] << 8 | latch[0]) % IMAGE_EXT_SIZE
                               : location;
    if (location == EXT_DATA && memory->steered[CONTROL_4A] & BURST && ++latch[0] == 0)
        latch[1]++;
    if (image_has(memory->image, *at))
        return STATUS_OK;
    return UNSUPPORTED(memory->bus.diag, "the image does not hold byte %s",
                       location_label(*at).text);
}

static enum status memory_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    struct memory_bus *memory = (struct memory_bus *)bus;
    const uint8_t steering = memory->steering[location];
    size_t at;
    TRY(resolve(memory, location, &at));
    *value = (uint8_t)((image_get(memory->image, at) & ~steering) | memory->steered[location]);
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
    image_set(memory->image, at, value);
    return STATUS_OK;
}

static bool memory_knows(const struct bus *bus, size_t location)
{
    return image_has(((const struct memory_bus *)bus)->image, location);
}

void memory_open(struct memory_bus *memory, struct diag *diag, struct image *image)
{
    static const struct bus_ops ops = {
        .read = memory_read, .write = memory_write, .knows = memory_knows};
    *memory = (struct memory_bus){
        .bus = {&ops,
                NULL,
                diag,
                {.virtual_time = true, .inert = true, .lacking = "this image does not hold"}},
        .image = image,
    };
}
