#include "dumps/textdump.h"

#include "base/number.h"
#include "dumps/place.h"
#include "dumps/style.h"

enum { FEWEST_IN_BARE_ROW = 8, FEWEST_BYTES = 14, SMALLEST_FILE = 48 };

struct dump {
    struct diag *diag;
    struct paste paste;
    struct dump_style style;
    struct dump_bytes got;
    unsigned passed_over; /* the first line that looks like a row, and was not read as one */
};

static enum status put(struct dump *dump, const struct paste_line *line, size_t at, int byte)
{
    if (at >= BINARY_LARGEST)
        return BAD_INPUT(dump->diag, "line %u: address %zx is beyond any CMOS", line->number, at);
    dump->got.end = MAX(dump->got.end, at + 1);
    if (byte == ROW_UNKNOWN)
        return STATUS_OK;
    if (locations_has(&dump->got.known, at) && dump->got.bytes[at] != byte)
        return BAD_INPUT(
            dump->diag,
            "line %u: address %02zx is given twice, as %02x and as %02x; keep one dump to a file",
            line->number, at, dump->got.bytes[at], (unsigned)byte);
    dump->got.bytes[at] = (uint8_t)byte;
    locations_put(&dump->got.known, at, true);
    return STATUS_OK;
}

/* What has been read so far that the next row depends on. */
struct previous {
    struct dump_row row;
    const struct paste_line *line;
    size_t end;
    bool repeats; /* a "*" has come since */
};

static enum status refuse_count(const struct dump *dump, const struct paste_line *line,
                                size_t count)
{
    const size_t usual = dump->style.model.count;
    return BAD_INPUT(
        dump->diag,
        "line %u has %zu bytes where other rows have %zu, so there is no telling which is %s",
        line->number, count, usual, count < usual ? "missing" : "one too many");
}

static enum status bridge(struct dump *dump, const struct previous *previous, size_t offset)
{
    const size_t count = previous->row.count;
    const size_t usual = dump->style.model.count;
    if (!count || offset <= previous->end)
        return STATUS_OK;
    if (!previous->repeats && count < usual && previous->end % usual)
        return refuse_count(dump, previous->line, count);
    for (size_t at = previous->end; previous->repeats && at < offset; at++)
        TRY(put(dump, previous->line, at, previous->row.bytes[(at - previous->end) % count]));
    return STATUS_OK;
}

/* The bytes in those words of a line that are hex through and through. */
static size_t count_hex_bytes(const char *text)
{
    size_t bytes = 0;
    for (size_t length; *text; text += length + strspn(text + length, " ,-|")) {
        length = strcspn(text, " ,-|");
        if (length % 2 == 0 && length <= 8 && hex_length(text) == length)
            bytes += length / 2;
    }
    return bytes;
}

/* A row of the dump that has been mistyped, rather than a line of prose or a time stamp. */
static bool is_spoilt_row(const struct dump *dump, const char *text, const struct dump_row *row)
{
    const struct dump_row *model = &dump->style.model;
    const size_t whole_groups = count_hex_bytes(text) / MAX(model->group_digits / 2, 1);
    return row->damaged && dump_style_offset(&dump->style, row) % model->count == 0 &&
           whole_groups + 2 >= model->count * 2 / model->group_digits && whole_groups > 0;
}

/* Logs also hold long numbers, and dumps of other memory. */
static bool full_row_belongs(const struct dump_row *model, const struct dump_row *row)
{
    return (row->group_digits == model->group_digits || row->count >= 16) &&
           (dump_row_is_like(row, model) || dump_row_address(row, 16) < IMAGE_CMOS_SIZE);
}

/* A short row has to carry on from the one before, or to lead up to a full one. */
static bool short_row_belongs(const struct dump *dump, const struct previous *previous,
                              const struct dump_row *row)
{
    const size_t offset = dump_style_offset(&dump->style, row);
    if (row->damaged || row->group_digits > dump->style.model.group_digits)
        return false;
    if (row->count)
        return row->address_digits >= 4 || (previous->row.count && offset == previous->end) ||
               (offset == IMAGE_RAM && row->count == 2);
    /* The length, which can fall within a last word that was padded. */
    return row->address_digits >= 4 && previous->row.count &&
           offset + previous->row.group_digits / 2 > previous->end &&
           (offset <= previous->end || previous->repeats || binary_size_is_known(offset));
}

static enum status take_row(struct dump *dump, struct previous *previous,
                            const struct paste_line *line, struct dump_row *row)
{
    const size_t offset = dump_style_offset(&dump->style, row);
    if (row->count == dump->style.model.count + 1)
        return refuse_count(dump, line, row->count);
    if (dump_style_is_backwards(&dump->style, row))
        dump_row_reverse_groups(row);
    TRY(bridge(dump, previous, offset));
    for (size_t i = 0; i < row->count; i++)
        TRY(put(dump, line, offset + i, row->bytes[i]));
    dump->got.length_given = row->count == 0;
    if (dump->got.length_given)
        dump->got.end = MIN(offset, (size_t)BINARY_LARGEST + 1);
    *previous = (struct previous){*row, line, offset + row->count, false};
    return STATUS_OK;
}

static bool is_star(const char *text, bool may_be_prefixed)
{
    const size_t length = strlen(text);
    return text[length - 1] == '*' &&
           (length == 1 || (may_be_prefixed && strchr(" :+", text[length - 2])));
}

static enum status read_line(struct dump *dump, struct previous *previous,
                             const struct paste_line *line)
{
    const struct dump_row *model = &dump->style.model;
    struct dump_row row;
    bool taken = dump_row_find_full(line->text, &row) && full_row_belongs(model, &row);
    if (!taken && dump_row_find_like(line->text, model, &row)) {
        if (is_spoilt_row(dump, line->text, &row))
            return BAD_INPUT(dump->diag, "line %u: after %zu bytes comes something that is not hex",
                             line->number, row.count);
        taken = short_row_belongs(dump, previous, &row);
    }
    const bool wrapped = !taken && previous->line + 1 == line && previous->row.count &&
                         dump_row_parse_bare(line->text, &row) &&
                         row.group_digits == model->group_digits;
    if (!dump->passed_over &&
        (wrapped || count_hex_bytes(line->text) >= 12 + (taken ? 2 * row.count : 0)))
        dump->passed_over = line->number;
    previous->repeats = previous->repeats || (!taken && is_star(line->text, model->prefixed));
    return taken ? take_row(dump, previous, line, &row) : STATUS_OK;
}

static enum status read_addressed(struct dump *dump)
{
    struct previous previous = {.line = dump->paste.lines};
    for (const struct paste_line *line = dump->paste.lines; line < dump->paste.end; line++)
        if (!dump_row_is_header(line->text))
            TRY(read_line(dump, &previous, line));
    if (previous.row.count && previous.row.count + 1 == dump->style.model.count &&
        previous.row.spelling == SPELT_NOT && !binary_size_is_known(dump->got.end))
        return refuse_count(dump, previous.line, previous.row.count);
    return STATUS_OK;
}

/* Returns how many bytes the run of bare rows at `line` has, and moves past it. */
static size_t measure_run(const struct dump *dump, const struct paste_line **line,
                          struct dump_row *first)
{
    struct dump_row row;
    if (!dump_row_parse_bare((*line)++->text, first) || first->count < FEWEST_IN_BARE_ROW)
        return 0;
    size_t bytes = first->count;
    for (; *line < dump->paste.end && dump_row_parse_bare((*line)->text, &row); ++*line)
        bytes += row.count;
    return bytes;
}

static enum status take_run(struct dump *dump, const struct paste_line *line,
                            const struct paste_line *end)
{
    struct dump_row row;
    if (end < dump->paste.end && is_star(end->text, false))
        return BAD_INPUT(dump->diag,
                         "line %u: without addresses, '*' could stand for any number of rows; dump "
                         "again with -v",
                         end->number);
    /* A first row that counts to 0F is a grid's header, unless the next one counts on. */
    if (line + 1 < end && dump_row_is_header(line->text) &&
        dump_row_parse_bare(line[1].text, &row) &&
        !(row.count > 1 && row.bytes[0] == 0x10 && row.bytes[1] == 0x11))
        line++;
    for (; line < end && dump_row_parse_bare(line->text, &row); line++)
        for (size_t i = 0; i < row.count; i++)
            TRY(put(dump, line, dump->got.end, row.bytes[i]));
    return STATUS_OK;
}

/* Runs that look like the longest are parts of one dump. Others may be anything, such as a hash. */
static enum status read_bare(struct dump *dump)
{
    struct dump_row *model = &dump->style.model;
    struct dump_row first;
    size_t longest = 0;
    for (const struct paste_line *line = dump->paste.lines; line < dump->paste.end;) {
        const size_t bytes = measure_run(dump, &line, &first);
        if (bytes > longest)
            *model = first;
        longest = MAX(longest, bytes);
    }
    for (const struct paste_line *line = dump->paste.lines; line < dump->paste.end;) {
        const struct paste_line *start = line;
        if (measure_run(dump, &line, &first) && first.count == model->count &&
            first.group_digits == model->group_digits)
            TRY(take_run(dump, start, line));
    }
    if (dump->got.end && !binary_size_is_known(dump->got.end))
        return BAD_INPUT(dump->diag,
                         "it has %zu bytes of hex and no addresses: expected " BINARY_SIZES,
                         dump->got.end);
    dump->got.length_given = true;
    return STATUS_OK;
}

static enum status read_dump(struct dump *dump, struct image *image)
{
    dump_style_find(&dump->paste, &dump->style);
    TRY(dump->style.model.count ? read_addressed(dump) : read_bare(dump));
    if (!binary_size_is_known(dump->got.end) &&
        (dump->got.end > BINARY_LARGEST_PLAIN ||
         (dump->got.length_given && dump->got.end && dump->got.end < SMALLEST_FILE)))
        return BAD_INPUT(dump->diag, "it is a dump of %zu bytes: expected " BINARY_SIZES,
                         dump->got.end);
    dump->got.from_memory = dump->style.model.separator == 's';
    TRY(dump_place(dump->diag, &dump->got, image));
    if (image_count(image, 0, IMAGE_CMOS_SIZE) < FEWEST_BYTES)
        return BAD_INPUT(
            dump->diag, "it is text with no hex dump in it: expected rows such as '10: 40 00 f0 "
                        "...', from hexdump, xxd, od, nvramtool -x or DEBUG, or an rtctool backup");
    if (dump->passed_over)
        diag_warn(dump->diag, "line %u has hex that was not read, as it is no row of this dump",
                  dump->passed_over);
    return STATUS_OK;
}

enum status textdump_parse(struct diag *diag, char *text, struct image *image)
{
    struct dump dump = {.diag = diag};
    if (!paste_split(text, &dump.paste))
        return NO_MEMORY(diag);
    const enum status status = read_dump(&dump, image);
    free(dump.paste.lines);
    return status;
}
