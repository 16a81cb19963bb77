#include "rom/segment.h"

static bool allocate(struct segment *segment, struct reading *reading, uint32_t size)
{
    segment_free(segment);
    segment->bytes = segment->memory = size ? reading_allocate(reading, NULL, size) : NULL;
    segment->size = segment->memory ? size : 0;
    return segment->memory != NULL;
}

bool segment_load(struct segment *segment, struct reading *reading, uint32_t offset, uint32_t size)
{
    if (reading->medium->view) {
        segment_free(segment);
        *segment = (struct segment){reading->medium->view(reading->first + offset), 0, size, NULL};
        return true;
    }
    if (allocate(segment, reading, size) && reading_get(reading, offset, segment->memory, size))
        return true;
    segment_free(segment);
    return false;
}

bool segment_unpack(struct segment *segment, struct reading *reading, struct module *module)
{
    if (allocate(segment, reading, MIN(module->size, ROM_SEGMENT_SIZE)) &&
        lh5_unpack(reading, module, segment->memory, 0))
        return true;
    segment_free(segment);
    return false;
}

void segment_free(struct segment *segment)
{
    free(segment->memory);
    segment->bytes = segment->memory = NULL;
    segment->first = segment->size = 0;
}

uint32_t segment_room(const struct segment *segment, uint32_t address)
{
    const uint32_t offset = address - segment->first;
    return offset < segment->size ? segment->size - offset : 0;
}

uint8_t segment_byte(const struct segment *segment, uint32_t address)
{
    const uint32_t offset = address - segment->first;
    return offset < segment->size ? segment->bytes[offset] : 0;
}

uint16_t segment_word(const struct segment *segment, uint32_t address)
{
    return (uint16_t)(segment_byte(segment, address + 1) << 8 | segment_byte(segment, address));
}

bool segment_has(const struct segment *segment, uint32_t address, const char *mark)
{
    for (; *mark; mark++)
        if (segment_byte(segment, address++) != (uint8_t)*mark)
            return false;
    return true;
}

bool segment_find(const struct segment *segment, const char *mark, uint32_t *address)
{
    uint32_t at = MAX(*address, segment->first);
    for (uint32_t room; (room = segment_room(segment, at)) != 0; at++) {
        const uint8_t *found = memchr(segment->bytes + (at - segment->first), (uint8_t)*mark, room);
        if (!found)
            break;
        at = segment->first + (uint32_t)(found - segment->bytes);
        if (segment_has(segment, at + 1, mark + 1)) {
            *address = at;
            return true;
        }
    }
    return false;
}

bool segment_contains(const struct segment *segment, const char *mark)
{
    return segment_find(segment, mark, &(uint32_t){0});
}
