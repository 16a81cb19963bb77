#include "dumps/rows.h"

#include "base/number.h"

enum { FEWEST_TO_MENTION = 7 }; /* bytes, in a line that is no row */

struct reader {
    struct dump *dump;
    const struct dump_style *style;
};

/* What has been read so far that the next row depends on. */
struct previous {
    struct dump_row row;
    const struct paste_line *line;
    size_t end;
    bool repeats;    /* a "*" has come since */
    unsigned unread; /* the first other line since; or 0 */
};

static enum status refuse_count(const struct reader *reader, const struct paste_line *line,
                                size_t count)
{
    return dump_refuse_count(reader->dump, line->number, count, reader->style->model.count);
}

static enum status bridge(const struct reader *reader, const struct previous *previous,
                          size_t offset)
{
    const size_t count = previous->row.count;
    const size_t usual = reader->style->model.count;
    if (!count || offset <= previous->end)
        return STATUS_OK;
    if (!previous->repeats && count < usual && previous->end % usual)
        return refuse_count(reader, previous->line, count);
    if (previous->unread && previous->repeats)
        return dump_refuse_line(reader->dump, previous->unread);
    dump_pass_over(reader->dump, previous->unread);
    for (size_t at = previous->end; previous->repeats && at < offset; at++)
        TRY(dump_put(reader->dump, previous->line->number, at,
                     previous->row.bytes[(at - previous->end) % count]));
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
static bool is_spoilt_row(const struct reader *reader, const char *text, const struct dump_row *row)
{
    const struct dump_row *model = &reader->style->model;
    const size_t whole_groups = count_hex_bytes(text) / MAX(model->group_digits / 2, 1);
    return row->damaged && dump_style_offset(reader->style, row) % model->count == 0 &&
           whole_groups + 2 >= model->count * 2 / model->group_digits && whole_groups > 0;
}

/* Logs also hold long numbers, other dumps, and the rest of a wrapped row. */
static bool full_row_belongs(const struct dump_row *model, const struct dump_row *row)
{
    return (row->group_digits == model->group_digits || row->count >= 16) &&
           (dump_row_is_like(row, model) ||
            (dump_row_address(row, 16) < IMAGE_CMOS_SIZE &&
             (row->separator != ' ' || row->address_digits > 2 || row->count == model->count)));
}

/* A short row has to carry on from the one before, or to lead up to a full one. */
static bool short_row_belongs(const struct reader *reader, const struct previous *previous,
                              const struct dump_row *row)
{
    const size_t offset = dump_style_offset(reader->style, row);
    if (row->damaged || row->group_digits > reader->style->model.group_digits)
        return false;
    if (row->count)
        return row->address_digits >= 4 || (previous->row.count && offset == previous->end) ||
               (offset == IMAGE_RAM && row->count == 2);
    /* The length, which can fall within a last word that was padded. */
    return row->address_digits >= 4 && previous->row.count &&
           offset + previous->row.group_digits / 2 > previous->end &&
           (offset <= previous->end || previous->repeats || binary_shape_of(offset));
}

static enum status take_row(const struct reader *reader, struct previous *previous,
                            const struct paste_line *line, struct dump_row *row)
{
    const size_t offset = dump_style_offset(reader->style, row);
    if (row->count == reader->style->model.count + 1 ||
        row->count == reader->style->model.count + reader->style->model.group_digits / 2)
        return refuse_count(reader, line, row->count);
    if (dump_style_is_backwards(reader->style, row))
        dump_row_reverse_groups(row);
    TRY(bridge(reader, previous, offset));
    for (size_t i = 0; i < row->count; i++)
        TRY(dump_put(reader->dump, line->number, offset + i, row->bytes[i]));
    reader->dump->length_given = row->count == 0;
    if (reader->dump->length_given)
        reader->dump->end = reader->dump->bank + MIN(offset, (size_t)BINARY_LARGEST + 1);
    reader->dump->last_line = line->number;
    previous->row = *row;
    previous->line = line;
    previous->end = offset + row->count;
    previous->repeats = false;
    previous->unread = 0;
    return STATUS_OK;
}

static bool is_star(const char *text, bool may_be_prefixed)
{
    const size_t length = strlen(text);
    return text[length - 1] == '*' &&
           (length == 1 || (may_be_prefixed && strchr(" :+", text[length - 2])));
}

static enum status read_line(const struct reader *reader, struct previous *previous,
                             const struct paste_line *line)
{
    const struct dump_row *model = &reader->style->model;
    struct dump_row row;
    bool taken = dump_row_find_full(line->text, &row) && full_row_belongs(model, &row);
    if (!taken && dump_row_find_like(line->text, model, &row)) {
        if (is_spoilt_row(reader, line->text, &row))
            return BAD_INPUT(reader->dump->diag,
                             "line %u: after %zu bytes comes something that is not hex",
                             line->number, row.count);
        taken = short_row_belongs(reader, previous, &row);
    }
    const size_t hex_bytes = count_hex_bytes(line->text);
    const bool wrapped =
        !taken && previous->line + 1 == line && previous->row.count &&
        ((dump_row_parse_bare(line->text, &row) && row.group_digits == model->group_digits) ||
         (previous->row.count < model->count && hex_length(line->text) == model->group_digits));
    if (wrapped ||
        hex_bytes >= (taken ? 12 + 2 * row.count : MIN((size_t)FEWEST_TO_MENTION, model->count)))
        dump_pass_over(reader->dump, line->number);
    if (!taken && is_star(line->text, model->prefixed))
        previous->repeats = true;
    else if (!taken && !previous->unread && hex_bytes)
        previous->unread = line->number;
    return taken ? take_row(reader, previous, line, &row) : STATUS_OK;
}

enum status rows_read(struct dump *dump, const struct paste *paste, const struct dump_style *style)
{
    const struct reader *reader = &(struct reader){dump, style};
    struct previous previous = {.line = paste->lines};
    for (const struct paste_line *line = paste->lines; line < paste->end; line++)
        if (!dump_row_is_header(line->text))
            TRY(read_line(reader, &previous, line));
    if (previous.row.count &&
        previous.row.count + style->model.group_digits / 2 == style->model.count &&
        previous.row.spelling == SPELT_NOT && !binary_shape_of(dump->end))
        return refuse_count(reader, previous.line, previous.row.count);
    dump->from_memory = style->model.separator == 's';
    if (style->spelling < SPELT_FORWARDS)
        dump_set_word_size(dump, style->model.group_digits / 2);
    return STATUS_OK;
}
