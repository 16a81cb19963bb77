#include "cmos/textdump.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "cmos/binary.h"
#include "cmos/checksum.h"
#include "cmos/dumprow.h"

enum { FULL_ROW = 8, FEWEST_BYTES = 14, LARGEST_PLAIN = 512 };

struct line {
    const char *text;
    unsigned number;
};

struct dump {
    struct diag *diag;
    struct line *lines;
    size_t line_count;

    struct dump_row model; /* the first of the longest rows: the style of the dump */
    bool octal, backwards;
    uint32_t origin; /* DEBUG shows a file from 0100 */

    uint8_t bytes[BINARY_LARGEST];
    bool known[BINARY_LARGEST];
    size_t end;
    bool length_given;
};

static void strip_colours(char *line)
{
    char *out = line;
    while (*line) {
        if (line[0] == '\033' && line[1] == '[') {
            line += 2 + strspn(line + 2, "0123456789;");
            line += *line != '\0';
        } else {
            *out++ = *line++;
        }
    }
    *out = '\0';
}

static void split_lines(struct dump *dump, char *text)
{
    struct lines lines = lines_of(text);
    for (char *line; (line = lines_next(&lines));) {
        strip_colours(line);
        line = text_unquote(line);
        if (*line)
            dump->lines[dump->line_count++] = (struct line){line, lines.number};
    }
}

/* In "52 ff 25 .." the first byte could pass for an address, but then one is missing. */
static bool is_full(const struct dump_row *row)
{
    if (row->separator == ' ' && row->address_digits <= 2)
        return !row->damaged && row->count >= FULL_ROW && row->count % FULL_ROW == 0;
    return !row->damaged && row->count >= FULL_ROW;
}

static bool in_style(const struct dump *dump, const struct dump_row *row)
{
    const struct dump_row *model = &dump->model;
    return row->separator == model->separator &&
           (row->address_digits == model->address_digits ||
            (row->address_digits <= 3 && model->address_digits <= 3));
}

static uint32_t number_in(const struct dump_row *row, uint32_t base)
{
    uint32_t value = 0;
    for (size_t i = 0; i < row->address_digits; i++)
        value = value * base + (uint32_t)hex_digit(row->address[i]);
    return value;
}

/* od's addresses have seven digits, as hexdump's do, but are octal unless it is given -Ax. */
static bool addresses_are_octal(const struct dump *dump)
{
    struct dump_row row;
    uint32_t next_in_octal = UINT32_MAX;
    if (dump->model.separator != ' ' || dump->model.address_digits != 7)
        return false;
    for (size_t i = 0; i < dump->line_count; i++) {
        if (!dump_row_parse(dump->lines[i].text, &row) || !in_style(dump, &row) || row.damaged) {
            next_in_octal = UINT32_MAX;
            continue;
        }
        if (strspn(row.address, "01234567") < row.address_digits)
            return false;
        if (next_in_octal != UINT32_MAX)
            return number_in(&row, 8) == next_in_octal;
        next_in_octal = row.count ? number_in(&row, 8) + (uint32_t)row.count : UINT32_MAX;
    }
    return dump->model.group_digits == 2;
}

static void find_style(struct dump *dump)
{
    struct dump_row row;
    uint32_t lowest = UINT32_MAX;
    for (size_t i = 0; i < dump->line_count; i++) {
        if (!dump_row_is_header(dump->lines[i].text) && dump_row_parse(dump->lines[i].text, &row) &&
            row.count && (is_full(&row) || (!row.damaged && row.address_digits >= 6))) {
            if (row.count > dump->model.count)
                dump->model = row;
            dump->backwards = dump->backwards || row.spelt_backwards;
            if (row.separator == 's')
                lowest = MIN(lowest, number_in(&row, 16));
        }
    }
    dump->origin = dump->model.separator == 's' ? lowest & ~0xffU : 0;
    dump->octal = addresses_are_octal(dump);
}

static size_t address_of(const struct dump *dump, const struct dump_row *row)
{
    if (row->address_digits == 1 && row->count == 16) /* a grid that labels rows 0 to 7 */
        return (size_t)number_in(row, 16) * 16;
    return number_in(row, dump->octal && in_style(dump, row) ? 8 : 16) - dump->origin;
}

static enum status put(struct dump *dump, const struct line *line, size_t at, int byte)
{
    if (at >= BINARY_LARGEST)
        return FAIL(dump->diag, STATUS_USAGE, "line %u: address %zx is beyond any CMOS",
                    line->number, at);
    dump->end = MAX(dump->end, at + 1);
    if (byte == ROW_UNKNOWN)
        return STATUS_OK;
    if (dump->known[at] && dump->bytes[at] != byte)
        return FAIL(
            dump->diag, STATUS_USAGE,
            "line %u: address %02zx is given twice, as %02x and as %02x; keep one dump to a file",
            line->number, at, dump->bytes[at], (unsigned)byte);
    dump->bytes[at] = (uint8_t)byte;
    dump->known[at] = true;
    return STATUS_OK;
}

/* What has been read so far that the next row depends on. */
struct previous {
    struct dump_row row;
    const struct line *line;
    size_t end;
    bool repeats; /* a "*" has come since */
};

static enum status bridge(struct dump *dump, const struct previous *previous, size_t address,
                          bool has_bytes)
{
    const size_t count = previous->row.count;
    if (!count || address <= previous->end)
        return STATUS_OK;
    for (size_t at = previous->end; previous->repeats && at < address; at++)
        TRY(put(dump, previous->line, at, previous->row.bytes[(at - previous->end) % count]));
    if (!previous->repeats && has_bytes && count < dump->model.count &&
        previous->end % dump->model.count)
        return FAIL(dump->diag, STATUS_USAGE,
                    "line %u has %zu bytes where other rows have %zu, so there is no telling which "
                    "is missing",
                    previous->line->number, count, dump->model.count);
    return STATUS_OK;
}

/* A row of the dump that has been mistyped, rather than a line of prose or a time stamp. */
static bool is_spoilt_row(const struct dump *dump, const struct line *line,
                          const struct dump_row *row)
{
    size_t hex = 0;
    for (const char *at = line->text; *at; at++)
        hex += hex_digit(*at) >= 0;
    return row->damaged && in_style(dump, row) && hex >= 2 * dump->model.count - 2 &&
           address_of(dump, row) % dump->model.count == 0;
}

/* A short row has to carry on from the one before, or to lead up to a full one. */
static bool belongs(const struct dump *dump, const struct previous *previous,
                    const struct dump_row *row)
{
    if (is_full(row))
        return true;
    if (row->damaged || !in_style(dump, row))
        return false;
    const size_t address = address_of(dump, row);
    if (!row->count)
        return row->address_digits >= 4 && previous->row.count && address + 1 >= previous->end;
    return row->address_digits >= 4 || (previous->row.count && address == previous->end) ||
           (address == IMAGE_RAM && row->count == 2);
}

static enum status read_addressed(struct dump *dump)
{
    struct previous previous = {.line = dump->lines};
    struct dump_row row;
    for (const struct line *line = dump->lines; line < dump->lines + dump->line_count; line++) {
        previous.repeats = previous.repeats || strcmp(line->text, "*") == 0;
        if (dump_row_is_header(line->text) || !dump_row_parse(line->text, &row))
            continue;
        if (is_spoilt_row(dump, line, &row))
            return FAIL(dump->diag, STATUS_USAGE,
                        "line %u: after %zu bytes comes something that is not hex", line->number,
                        row.count);
        if (!belongs(dump, &previous, &row))
            continue;

        if (dump->backwards && in_style(dump, &row))
            dump_row_reverse_groups(&row);
        const size_t address = address_of(dump, &row);
        TRY(bridge(dump, &previous, address, row.count > 0));
        for (size_t i = 0; i < row.count; i++)
            TRY(put(dump, line, address + i, row.bytes[i]));
        dump->length_given = row.count == 0;
        if (dump->length_given)
            dump->end = MIN(address, (size_t)BINARY_LARGEST + 1);
        previous = (struct previous){row, line, address + row.count, false};
    }
    return STATUS_OK;
}

static enum status read_bare(struct dump *dump)
{
    struct dump_row row;
    bool in_run = false;
    bool header_counted = false;
    for (const struct line *line = dump->lines; line < dump->lines + dump->line_count; line++) {
        if (in_run && strcmp(line->text, "*") == 0)
            return FAIL(dump->diag, STATUS_USAGE,
                        "line %u: without addresses, '*' could stand for any number of rows; dump "
                        "again with -v",
                        line->number);
        in_run = dump_row_parse_bare(line->text, &row) && (in_run || row.count >= FULL_ROW);
        header_counted = header_counted || (in_run && !dump->end && dump_row_is_header(line->text));
        for (size_t i = 0; in_run && i < row.count; i++)
            TRY(put(dump, line, dump->end, row.bytes[i]));
    }
    /* A first row that counts to 0F is a grid's header if the rest is a whole chip. */
    if (header_counted && dump->end % IMAGE_WINDOW == 16) {
        dump->end -= 16;
        memmove(dump->bytes, dump->bytes + 16, dump->end);
        memmove(dump->known, dump->known + 16, dump->end);
    }
    if (dump->end && !binary_size_is_known(dump->end))
        return FAIL(dump->diag, STATUS_USAGE,
                    "it has %zu bytes of hex and no addresses: expected " BINARY_SIZES, dump->end);
    dump->length_given = true;
    return STATUS_OK;
}

static bool has_firm_checksum(const struct image *image)
{
    struct checksum_set set;
    checksum_set_builtin(&set);
    for (size_t i = 0; i < set.count; i++)
        if (checksum_is_kept(&set.schemes[i], image))
            return true;
    return false;
}

/*
 * 112 bytes from address 0 are a file that starts at 10h, or a dump that lost its last row.
 * A checksum decides; failing that, a line that gives the length means a whole file.
 */
static void place(const struct dump *dump, struct image *image)
{
    const size_t first = binary_location(dump->end, 0);
    const size_t unshifted = dump->end + 1; /* no known size is odd */
    binary_to_image(dump->bytes, dump->known, first ? unshifted : dump->end, image);
    if (!first || !dump->known[0] || (first != IMAGE_RAM && has_firm_checksum(image)))
        return;
    binary_to_image(dump->bytes, dump->known, dump->end, image);
    if (first != IMAGE_RAM && !dump->length_given && !has_firm_checksum(image))
        binary_to_image(dump->bytes, dump->known, unshifted, image);
}

static enum status read_dump(struct dump *dump, struct image *image)
{
    find_style(dump);
    TRY(dump->model.count ? read_addressed(dump) : read_bare(dump));
    const bool odd_size = !binary_size_is_known(dump->end);
    if (odd_size &&
        (dump->end > LARGEST_PLAIN || (dump->length_given && dump->end && dump->end < 48)))
        return FAIL(dump->diag, STATUS_USAGE, "it is a dump of %zu bytes: expected " BINARY_SIZES,
                    dump->end);
    place(dump, image);
    if (image_count(image, 0, IMAGE_CMOS_SIZE) < FEWEST_BYTES)
        return FAIL(dump->diag, STATUS_USAGE,
                    "it is text with no hex dump in it: expected rows such as '10: 40 00 f0 ...', "
                    "from hexdump, xxd, od, nvramtool -x or DEBUG, or an rtctool backup");
    return STATUS_OK;
}

enum status textdump_parse(struct diag *diag, char *text, struct image *image)
{
    struct dump dump = {.diag = diag, .lines = calloc(strlen(text) / 2 + 1, sizeof *dump.lines)};
    if (!dump.lines)
        return FAIL(diag, STATUS_UNREACHABLE, "out of memory");
    split_lines(&dump, text);
    const enum status status = read_dump(&dump, image);
    free(dump.lines);
    return status;
}
