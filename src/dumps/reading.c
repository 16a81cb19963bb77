#include "dumps/reading.h"

#include "dumps/reader.h"

enum { SHORTEST_HIDDEN_ROW = 36 }; /* characters: more than a text column has */

/* Looks at what has come between the last row and this one. */
static enum status check_gap(struct reader *reader)
{
    struct dump *dump = reader->dump;
    const struct table *table = reader->table;
    const struct other *other = &reader->other;
    const unsigned line = reader_line(reader);
    const size_t offset = reader->offset;
    if (!reader->row_line) {
        reader->suspect =
            reader_other_may_be_row(reader, reader->scanner.line.text) ? other->number : 0;
    } else if (other->number) {
        /* Without addresses, only a bank may have a heading. */
        if (other->makes_bytes || (table->addressed ? reader->repeats : offset % IMAGE_WINDOW))
            return dump_refuse_line(dump, other->number);
        reader->heading = reader->heading ? reader->heading : other->number;
    }
    if (!table->addressed && (offset == IMAGE_WINDOW || offset == IMAGE_UPPER) &&
        line > reader->row_line + 1)
        reader->bank_line[offset / IMAGE_UPPER] = line;
    return STATUS_OK;
}

static enum status take_row(struct reader *reader)
{
    struct dump *dump = reader->dump;
    const struct table *table = reader->table;
    const struct row *row = &reader->scanner.row;
    const unsigned line = reader_line(reader);
    TRY(check_gap(reader));
    if (table->one_per_line && !reader_has_address(reader))
        return dump_refuse_line(dump, line);
    for (size_t i = 0; i < row->count; i++) {
        const struct cell *cell = &reader->scanner.cells->each[i];
        if (cell->kind < CELL_ADDRESS && (i || !reader_has_address(reader))) {
            TRY(reader_take_value(reader, cell));
            continue;
        }
        if (!table->addressed)
            return dump_refuse_line(dump, line);
        const size_t expected = reader->offset;
        TRY(reader_take_address(reader, cell));
        if (reader->row_line && reader->offset > expected)
            dump_pass_over(dump, reader->other.number);
    }
    if (!reader->odd_line && row->count != table->usual.count && line != table->last) {
        reader->odd_line = line;
        reader->odd_bytes = row->bytes;
    }
    /* When two lines are joined, the second can hide behind the comment of the first. */
    if (!row->spelling && strlen(row->rest) >= SHORTEST_HIDDEN_ROW &&
        line_is_mostly_hex(row->rest)) {
        if (!table->addressed)
            return dump_refuse_line(dump, line);
        dump_pass_over(dump, line);
    }
    if (row->has_words && line_starts_like(row->rest, reader->scanner.line.text))
        dump_pass_over(dump, line);
    reader->row_line = line;
    reader->row_text = reader->scanner.line.text;
    reader->row_is_spelt = row->spelling != SPELT_NOT;
    reader->other = (struct other){.text = ""};
    return STATUS_OK;
}

enum status reading_make(struct dump *dump, const struct table *table, uint32_t base)
{
    struct reader reader = {
        .dump = dump, .table = table, .scanner = table->start, .base = base, .other.text = ""};
    if (table->addressed && !table->address_base)
        return BAD_INPUT(dump->diag,
                         "line %u: the addresses could be decimal or hex; write them with 0x",
                         table->first);
    /* Read on to the first line of words below the table, which may be a damaged row. */
    while ((reader_line(&reader) < table->last || !reader.other.number) &&
           scanner_advance(&reader.scanner)) {
        if (reader_line(&reader) > table->last && reader.scanner.row.declares)
            break;
        TRY(reader_is_at_row(&reader) ? take_row(&reader) : reader_take_other(&reader));
    }
    if (!reader.row_line)
        return STATUS_OK;
    if (reader_other_may_be_row(&reader, reader.row_text))
        reader.suspect = reader.other.number;
    if (table->spelling < SPELT_FORWARDS && table->width <= LONGEST_WORD &&
        !(table->width & (table->width - 1)))
        dump->word_size = (uint8_t)(table->width / 2);
    dump_pass_over(dump, reader.suspect);
    return reader_finish(&reader);
}
