#include "rom/ami_modules.h"

#include "base/bytes.h"

/* The header of a module in the chain. It starts with the link to the next: offset and segment. */
enum { STORED_SIZE = 4, ID = 6, FLAGS = 7, LOAD_OFFSET = 8, STORED_DATA = 12 };
enum { PACKED_SIZE = 12, SIZE = 16, PACKED_DATA = 20, IS_STORED = 0x80 };
enum { FIRST_LINK = 0x12, LINK_SIZE = 4, NO_LINK = 0xffff, ROM_END = 0x100000, LONGEST_CHAIN = 64 };

/* A module of WinBIOS starts with its packed size, which includes these bytes, and its size. */
enum { SIZES = 8, MOST_UNUSED = 40, SMALLEST = 64, LARGEST_WINBIOS = 0x80000, WINDOW = 2048 };

const char winbios_ports[] = "\xf8\x03\xf8\x02\xe8\x03\xe8\x02\xbc\x03\x78\x03\x78\x02";

static bool unpack_from_chain(struct reading *reading, enum ami_module id, struct segment *segment)
{
    uint8_t header[PACKED_DATA];
    if (!reading_get(reading, reading->ami_mark + FIRST_LINK, header, LINK_SIZE))
        return false;
    for (int links = 0; links < LONGEST_CHAIN && little16(header) != NO_LINK; links++) {
        const uint32_t at = little16(header + 2) * 16U + little16(header) - ROM_END + reading->size;
        if (!reading_get(reading, at, header, sizeof header))
            return false;
        if (header[ID] != id)
            continue;
        struct module module = {.offset = at + PACKED_DATA,
                                .packed_size = little32(header + PACKED_SIZE),
                                .size = little32(header + SIZE)};
        if (header[FLAGS] & IS_STORED)
            module = (struct module){.offset = at + STORED_DATA,
                                     .packed_size = little16(header + STORED_SIZE),
                                     .size = little16(header + STORED_SIZE),
                                     .is_stored = true};
        if (module.size > ROM_SEGMENT_SIZE || !segment_unpack(segment, reading, &module))
            return false;
        if (id == AMI_RUNTIME)
            segment->first = little16(header + LOAD_OFFSET);
        return true;
    }
    return false;
}

/* The runtime does not say where it is loaded, but its table of ports has a fixed place. */
static bool place_runtime(struct segment *segment)
{
    uint32_t at = 0;
    if (!segment_find(segment, winbios_ports, &at) || at > WINBIOS_PORTS)
        return false;
    segment->first = WINBIOS_PORTS - at;
    return true;
}

/* Whether these sizes are followed by a stream that bears them out, and that is this module. */
static bool try_module(struct reading *reading, uint32_t offset, const uint8_t *sizes,
                       enum ami_module id, struct segment *segment)
{
    const uint32_t packed_size = little32(sizes), size = little32(sizes + 4);
    if (packed_size < SMALLEST || size < packed_size || size > ROM_SEGMENT_SIZE)
        return false;
    uint8_t start[sizeof "AMIBIOSS" - 1];
    struct module module = {
        .offset = offset + SIZES, .packed_size = packed_size - SIZES, .size = sizeof start};
    if (!lh5_unpack(reading, &module, start, 0) ||
        (memcmp(start, "AMIBIOSS", sizeof start) == 0) != (id == AMI_SETUP))
        return false;
    module.size = size;
    return segment_unpack(segment, reading, &module) && module.unused <= MOST_UNUSED &&
           (id == AMI_SETUP || place_runtime(segment));
}

/* WinBIOS's directory differs from one release to the next, so every offset is tried. */
static bool search(struct reading *reading, enum ami_module id, struct segment *segment)
{
    uint8_t window[WINDOW + SIZES];
    for (uint32_t start = 0; start < MIN(reading->size, LARGEST_WINBIOS); start += WINDOW) {
        const uint32_t count = MIN(sizeof window, reading->size - start);
        if (!reading_get(reading, start, window, count))
            break;
        for (uint32_t at = 0; at + SIZES < count; at++)
            if (!window[at + 3] && !window[at + 2] &&
                try_module(reading, start + at, window + at, id, segment))
                return true;
    }
    return false;
}

/* The earliest WinBIOS has its runtime unpacked, in the 64 KiB that start with its mark. */
static bool load_plain_runtime(struct reading *reading, struct segment *segment)
{
    const uint32_t mark = reading->ami_mark;
    return segment_load(segment, reading, mark, MIN(reading->size - mark, ROM_SEGMENT_SIZE)) &&
           place_runtime(segment);
}

bool ami_unpack(struct reading *reading, enum ami_module id, struct segment *segment)
{
    if (reading->ami_family != ROM_AMI_WINBIOS)
        return reading->ami_family && unpack_from_chain(reading, id, segment);
    if (search(reading, id, segment) || (id == AMI_RUNTIME && load_plain_runtime(reading, segment)))
        return true;
    segment_free(segment);
    return false;
}
