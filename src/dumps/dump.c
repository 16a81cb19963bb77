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
    if (dump->two_banks && offset == 0 && dump->end == IMAGE_UPPER && line > dump->last_line + 1)
        dump->bank = IMAGE_UPPER;
    if (offset >= BINARY_LARGEST - dump->bank)
        return BAD_INPUT(dump->diag, "line %u: address %zx is beyond any CMOS", line, offset);
    const size_t at = dump->bank + offset;
    dump->last_line = line;
    dump->end = MAX(dump->end, at + 1);
    if (byte == DUMP_UNKNOWN)
        return STATUS_OK;
    dump->clashed = image_has(bytes, at) && image_get(bytes, at) != byte;
    if (dump->clashed)
        return BAD_INPUT(
            dump->diag,
            "line %u: address %02zx is given twice, as %02x and as %02x; keep one dump to a file",
            line, offset, image_get(bytes, at), (unsigned)byte);
    if (at >= IMAGE_EXT)
        TRY(image_add_ext(dump->diag, bytes, at / IMAGE_EXT * IMAGE_EXT));
    image_set(bytes, at, (uint8_t)byte);
    return STATUS_OK;
}

void dump_set_word_size(struct dump *dump, size_t bytes)
{
    if (bytes == 2 || bytes == 4 || bytes == 8)
        dump->word_size = (uint8_t)bytes;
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

enum status dump_refuse_count(const struct dump *dump, unsigned line, size_t count, size_t usual)
{
    return BAD_INPUT(
        dump->diag,
        "line %u has %zu bytes where other rows have %zu, so there is no telling which is %s", line,
        count, usual, count < usual ? "missing" : "one too many");
}
