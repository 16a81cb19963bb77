#include "dumps/dump.h"

void dump_free(struct dump *dump)
{
    image_free(&dump->bytes);
}

void dump_clear(struct dump *dump)
{
    dump_free(dump);
    memset(&dump->bytes, 0, sizeof *dump - offsetof(struct dump, bytes));
}

enum status dump_put(struct dump *dump, unsigned line, size_t offset, int byte)
{
    struct image *bytes = &dump->bytes;
    if (offset >= BINARY_LARGEST)
        return BAD_INPUT(dump->diag, "line %u: address %zx is beyond any CMOS", line, offset);
    dump->end = MAX(dump->end, offset + 1);
    if (byte == DUMP_UNKNOWN)
        return STATUS_OK;
    if (image_has(bytes, offset) && image_get(bytes, offset) != byte)
        return BAD_INPUT(
            dump->diag,
            "line %u: address %02zx is given twice, as %02x and as %02x; keep one dump to a file",
            line, offset, image_get(bytes, offset), (unsigned)byte);
    if (offset >= IMAGE_EXT)
        TRY(image_add_ext(dump->diag, bytes, offset / IMAGE_EXT * IMAGE_EXT));
    image_set(bytes, offset, (uint8_t)byte);
    return STATUS_OK;
}

void dump_pass_over(struct dump *dump, unsigned line)
{
    if (!dump->passed_over)
        dump->passed_over = line;
}

enum status dump_refuse_line(const struct dump *dump, unsigned line)
{
    return BAD_INPUT(dump->diag,
                     "line %u cannot be read as bytes, and leaving it out could put others in the "
                     "wrong place: mend it, or remove it if it is no data",
                     line);
}
