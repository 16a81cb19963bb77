#include "dumps/place.h"

#include "chip/regs.h"
#include "cmos/checksum.h"

enum { SETTINGS = 0x10 };

/* Puts the byte at offset `from` at location `to`, and so on. True if a checksum then holds. */
static bool lay_out(const struct dump_bytes *dump, size_t from, size_t to, struct image *image)
{
    struct checksum_set set;
    *image = (struct image){0};
    for (; from < dump->end && to < IMAGE_CMOS_SIZE; from++, to++)
        if (locations_has(&dump->known, from))
            image_set(image, to, dump->bytes[from]);
    checksum_set_builtin(&set);
    for (size_t i = 0; i < set.count; i++)
        if (set.schemes[i].kind != CHECKSUM_AMSTRAD && checksum_holds(&set.schemes[i], image))
            return true;
    return false;
}

/* DEBUG shows a buffer wherever it happens to lie. */
static void place_by_addresses(const struct dump_bytes *dump, size_t first, struct image *image)
{
    if (lay_out(dump, 0, 0, image) || !dump->from_memory)
        return;
    if (!lay_out(dump, first, 0, image) && first < IMAGE_UPPER)
        lay_out(dump, 0, 0, image);
}

/* Nearly every PC has 26h in register A, and 80h in D. */
static bool starts_with_clock(const struct dump_bytes *dump)
{
    return (dump->bytes[REG_A] & ~A_UIP) == 0x26 && dump->bytes[REG_D] == D_VRT;
}

/* A dump that may have been cut short has no size to go by, so a checksum decides. */
static void place_by_checksum(struct diag *diag, const struct dump_bytes *dump, struct image *image)
{
    static const uint8_t starts[] = {0, IMAGE_RAM, SETTINGS};
    size_t likeliest = binary_location(dump->end, 0);
    if (likeliest == SETTINGS && !dump->length_given)
        likeliest = 0;
    if (starts_with_clock(dump))
        likeliest = 0;
    if (lay_out(dump, 0, likeliest, image) || starts_with_clock(dump))
        return;
    for (size_t i = 0; i < COUNT(starts); i++) {
        if (!lay_out(dump, 0, starts[i], image))
            continue;
        if (starts[i] != binary_location(dump->end, 0))
            diag_note(diag, "taking this dump to start at %02xh, as its checksum then holds",
                      starts[i]);
        return;
    }
    lay_out(dump, 0, likeliest, image);
}

enum status dump_place(struct diag *diag, const struct dump_bytes *dump, struct image *image)
{
    const size_t size = dump->end;
    const size_t start = binary_location(size, 0);
    const bool whole = binary_size_is_known(size) && start != SETTINGS &&
                       (size > IMAGE_WINDOW || (size == IMAGE_WINDOW && dump->length_given));
    const size_t first = MIN(locations_next(&dump->known, 0), size);
    if (first && size <= BINARY_LARGEST_PLAIN && (start || !whole || dump->from_memory))
        place_by_addresses(dump, first, image);
    else if (whole)
        return binary_to_image(diag, dump->bytes, &dump->known, size, image);
    else
        place_by_checksum(diag, dump, image);
    return STATUS_OK;
}
