/* Tells a table's rows from the other lines, and decides which of those may be left out. */
#include <ctype.h>

#include "dumps/reader.h"

/* Whether the row starts with an address like the others'. One with no bytes is the length. */
bool reader_has_address(const struct reader *reader)
{
    const struct table *table = reader->table;
    const struct row *row = &reader->scanner.row;
    if (!row->count || !table->addressed || table->by_first_column)
        return row->count && table->by_first_column;
    const size_t digits = reader->scanner.cells->each->length;
    if (!row->address_mark)
        return row->count == 1 && table->address_mark == ' ' && digits == table->address_digits &&
               digits >= GROUP_DIGITS && reader->row_line && !reader->other.number;
    return row->bytes >= FULL_ROW || digits == table->address_digits ||
           MAX(digits, table->address_digits) < GROUP_DIGITS || table->one_per_line;
}

/* Logs and prose have numbers too, even between the rows of a dump. */
bool reader_is_at_row(const struct reader *reader)
{
    const struct table *table = reader->table;
    const struct row *row = &reader->scanner.row;
    if (reader_line(reader) < table->first || reader_line(reader) > table->last ||
        row->kind != ROW_DATA || (row->has_words && !table->one_per_line) ||
        table->usual.has_keyword != row->has_keyword)
        return false;
    if (!table->addressed)
        return !row->address_mark;
    if (!reader_has_address(reader)) /* then it can only be the rest of a row that was wrapped */
        return !row->address_mark && reader->run_line && !reader->other.number &&
               (row->width <= table->width || !table->padded) &&
               (!table->padded || row->in_code ||
                (reader->run ? reader->run != reader->last_run : row->count > 1));
    if (row->count == 1 || table->one_per_line || table->by_first_column)
        return true;
    const struct cell *cell = reader->scanner.cells->each;
    const size_t address = table_address(row, cell, table->address_base);
    if (row->bytes >= FULL_ROW)
        return row->width == table->width || (row->width < table->width && row->count == 2);
    /* A short row has to carry on from the one before, or to be the first of the RAM. */
    return row->width <= table->width &&
           (table->usual.bytes < FULL_ROW || cell->length >= GROUP_DIGITS || row->in_code ||
            address == reader->offset || address == IMAGE_RAM);
}

/* Whether the line of words next to `row` may be a damaged row. */
bool reader_other_may_be_row(const struct reader *reader, const char *row)
{
    const struct other *other = &reader->other;
    const bool ends_in_value =
        reader->table->one_per_line && *other->text && isdigit((uint8_t)strchr(other->text, 0)[-1]);
    return other->is_suspect || ends_in_value || line_resembles(other->text, row) ||
           (reader->table->addressed && line_starts_like(other->text, row));
}

static bool looks_like_data(const struct reader *reader)
{
    const struct row *row = &reader->scanner.row;
    const char *text = reader->scanner.line.text;
    return (row->in_code && row->has_words && row->count) ||
           (row->kind == ROW_DATA && !row->has_prefix && !row->has_words) ||
           (line_is_mostly_hex(text) && !row->declares &&
            strlen(text) >= reader->table->usual.bytes);
}

enum status reader_take_other(struct reader *reader)
{
    const struct table *table = reader->table;
    const struct row *row = &reader->scanner.row;
    const struct line *line = &reader->scanner.line;
    const bool is_label = row->has_prefix && !row->count && !strchr(line->text, ' ');
    if (row->kind == ROW_STAR && reader->row_line && !reader->other.number) {
        reader->repeats = true;
        return table->addressed ? STATUS_OK
                                : BAD_INPUT(reader->dump->diag,
                                            "line %u: without addresses, '*' could stand for any "
                                            "number of rows; dump again with -v",
                                            line->number);
    }
    if (row->kind == ROW_EMPTY || (table->usual.has_keyword && is_label)) {
        if (!reader->aside && reader->row_line && line->number < table->last)
            reader->aside = line->number;
        /* A row can pass for a comment, as ";23" does in a CSV that has lost an address. */
        if (!reader->dump->comment && line_is_mostly_hex(line->text) && !line_is_header(line) &&
            (table->addressed || strlen(line->text) >= table->usual.bytes))
            reader->dump->comment = line->number;
        return STATUS_OK;
    }
    const bool makes_bytes = row->kind == ROW_DIRECTIVE
                                 ? table->usual.has_keyword || *line->text == '#'
                                 : row->has_keyword && table->usual.has_keyword;
    const bool is_suspect = makes_bytes || looks_like_data(reader);
    const bool has_bad_value = row->has_words && row->address_mark && reader_has_address(reader) &&
                               row->width == table->width && (is_suspect || row->in_code);
    /* A line break may have split an unpadded value, and left the rest of it on this line. */
    const bool ends_in_digit = reader->row_line && !reader->other.number &&
                               isxdigit((uint8_t)strchr(reader->row_text, 0)[-1]);
    const bool is_fragment = !table->padded && ends_in_digit && !makes_bytes &&
                             isalnum((uint8_t)*line->text) &&
                             (is_suspect || tolower((uint8_t)*line->text) == 'x');
    /* A plain hex dump can lose a row, as the others still show where they belong. */
    const bool is_plain = table->padded && !table->by_first_column && !table->one_per_line;
    const bool is_lost_row = is_suspect && table->addressed && reader->row_line;
    if (has_bad_value || is_fragment || (is_lost_row && !is_plain && line->number < table->last))
        return dump_refuse_line(reader->dump, line->number);
    if (is_lost_row && row->bytes >= LONG_RUN)
        dump_pass_over(reader->dump, line->number);
    if (!reader->row_line || !reader->other.number || (is_suspect && line->number < table->last))
        reader->other = (struct other){line->text, line->number, is_suspect,
                                       makes_bytes || reader->other.makes_bytes};
    return STATUS_OK;
}
