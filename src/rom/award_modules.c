#include "rom/award_modules.h"

#include "base/bytes.h"

/* A header. Its length and its sum leave out its first two bytes. The CRC follows the name. */
enum { LENGTH, SUM, COUNTED, METHOD_DIGIT = 5, PACKED_SIZE = 7, SIZE = 11, LOAD_OFFSET = 15 };
enum { TYPE = 17, NAME_LENGTH = 21, NAME = 22 };

enum { SYSTEM_SIZE = 2 * ROM_SEGMENT_SIZE };

struct header {
    struct module module;
    uint16_t type, crc;
    uint32_t address; /* the type is also the segment that the module is loaded to */
};

static bool read_header(struct reading *reading, size_t index, struct header *header)
{
    uint8_t bytes[COUNTED + UINT8_MAX], sum = 0;
    const uint32_t offset = reading->award_modules[index];
    if (!reading_get(reading, offset, bytes, NAME))
        return false;
    const uint32_t length = COUNTED + (uint32_t)bytes[LENGTH];
    const uint32_t crc_at = NAME + (uint32_t)bytes[NAME_LENGTH];
    if (crc_at + 2 > length || !reading_get(reading, offset, bytes, length))
        return false;
    for (uint32_t i = COUNTED; i < length; i++)
        sum += bytes[i];
    *header = (struct header){
        .module = {.offset = offset + length,
                   .packed_size = little32(bytes + PACKED_SIZE),
                   .size = little32(bytes + SIZE),
                   .is_stored = bytes[METHOD_DIGIT] == '0'},
        .type = little16(bytes + TYPE),
        .crc = little16(bytes + crc_at),
        .address = little16(bytes + TYPE) * 16U + little16(bytes + LOAD_OFFSET),
    };
    return sum == bytes[SUM];
}

/* A few systems fall short of their 128 KiB, and the rest is a module of its own. */
static bool complete_system(struct reading *reading, struct segment *system, uint32_t done)
{
    struct header rest;
    if (done >= SYSTEM_SIZE)
        return done == SYSTEM_SIZE;
    const uint16_t start = (uint16_t)done;
    memset(system->memory + start, 0, SYSTEM_SIZE - done);
    for (size_t i = 0; i < reading->award_module_count; i++)
        if (read_header(reading, i, &rest) && rest.address == AWARD_SYSTEM * 16 + done)
            return rest.module.size <= SYSTEM_SIZE - done &&
                   lh5_unpack(reading, &rest.module, system->memory, start) &&
                   rest.module.crc == rest.crc;
    return true;
}

bool award_unpack(struct reading *reading, enum award_module type, struct segment *segment)
{
    const bool is_system = type == AWARD_SYSTEM;
    struct header header;
    /* Only the system is longer than a segment. A logo can have the system's type too. */
    for (size_t i = 0; i < reading->award_module_count; i++)
        if (read_header(reading, i, &header) && header.type == type &&
            (header.module.size > ROM_SEGMENT_SIZE) == is_system &&
            segment_unpack(segment, reading, &header.module) && header.module.crc == header.crc &&
            (!is_system || complete_system(reading, segment, header.module.size)))
            return true;
    segment_free(segment);
    return false;
}
