/* Turns the cells of a row into bytes, each at its address. */
#include "dumps/reader.h"

enum { LONGEST_BYTE = 3 };

static enum status put(struct reader *reader, int byte)
{
    reader->run++;
    return dump_put(reader->dump, reader_line(reader), reader->bank + reader->offset++, byte);
}

/* Without a text column to tell, hexdump and od print little-endian words, and xxd does not. */
static bool is_backwards(const struct table *table)
{
    if (table->spelling >= SPELT_FORWARDS)
        return table->spelling == SPELT_BACKWARDS;
    return table->address_mark == ' ' && table->address_digits >= TOOL_ADDRESS_DIGITS &&
           table->width <= LONGEST_WORD;
}

static enum status take_group(struct reader *reader, const struct cell *cell)
{
    const struct table *table = reader->table;
    const bool is_odd = cell->length != table->width && table->width <= LONGEST_WORD;
    const uint32_t word = table_has_octal_words(table) ? cell_value(cell, 8) : 0;
    /* Only a row's last group may be short, and not if that makes it start with the wrong byte. */
    if (cell->length % 2 || cell->kind != CELL_VALUE || word > UINT16_MAX ||
        (is_odd && (cell->length > table->width ||
                    cell + 1 < reader->scanner.cells->each + reader->scanner.row.count ||
                    (is_backwards(table) && !reader->scanner.row.spelling))))
        return dump_refuse_line(reader->dump, reader_line(reader));
    if (table_has_octal_words(table)) {
        TRY(put(reader, (uint8_t)word));
        return put(reader, (uint8_t)(word >> 8));
    }
    for (size_t i = 0; i < cell->length / 2U; i++)
        TRY(put(reader, cell_byte(cell, i, is_backwards(table))));
    return STATUS_OK;
}

enum status reader_take_value(struct reader *reader, const struct cell *cell)
{
    const struct table *table = reader->table;
    const uint32_t value = cell_value(cell, reader->base);
    const char *fault = NULL;
    if (table->width)
        return take_group(reader, cell);
    if (table->one_per_line && reader->run) {
        const uint8_t first = image_get(&reader->dump->bytes, reader->bank + reader->offset - 1);
        if (first == cell_value(cell, 2) || first == cell_value(cell, 10) ||
            first == cell_value(cell, 16))
            return STATUS_OK;
        fault = "differs from the value before it, and the other lines have one byte each";
    } else if (value > UINT8_MAX ||
               (cell->base != 2 && cell->length > LONGEST_BYTE + (cell->base != 0))) {
        fault = reader->base == 16 || cell->base ? "is no byte in hex" : "is no byte in decimal";
    } else if (!cell->base && reader->base == 16 && cell->length == 1 && table->padded) {
        fault = "has lost a digit, as the other bytes have two";
    } else if (!cell->base && reader->base == 10 && value > 7 && *cell->digits == '0' &&
               table->other_base != 8) {
        fault = "could be octal, decimal or hex";
    }
    if (fault && cell->kind != CELL_UNKNOWN)
        return BAD_INPUT(reader->dump->diag, "line %u: %.*s %s", reader_line(reader),
                         MIN(cell->length, LONGEST_WORD), cell->digits, fault);
    for (size_t i = 0; i < cell->repeats; i++)
        TRY(put(reader, cell->kind == CELL_UNKNOWN ? DUMP_UNKNOWN : (int)value));
    return STATUS_OK;
}

/* Whole rows may be missing, and C may index at will. Any other jump means a miscounted row. */
static enum status check_jump(const struct reader *reader, const struct cell *cell, size_t address)
{
    const size_t run = reader->run, usual = reader->last_run;
    const size_t gap = MAX(address, reader->offset) - MIN(address, reader->offset);
    const bool is_length = reader->scanner.row.count == 1;
    const bool is_full = !reader->table->by_first_column || reader->table->one_per_line ||
                         run + 1 >= reader->table->usual.count;
    if (!run || !gap || (reader->repeats && address > reader->offset))
        return STATUS_OK;
    if (is_length && address < reader->offset && gap < reader->table->width / 2)
        return STATUS_OK; /* the last word was padded */
    const bool is_whole = run == usual || (usual <= 2 && is_full);
    if (cell->kind == CELL_INDEX ? gap != 1 || run < LONG_RUN
                                 : is_whole && gap % run == 0 && address % run == 0)
        return STATUS_OK;
    if (!address && binary_shape_of(reader->offset))
        return STATUS_OK; /* another dump, or another bank */
    if (usual > 2 && run != usual)
        return reader_refuse_count(reader, reader->run_line, run, usual);
    return BAD_INPUT(reader->dump->diag,
                     "line %u: its address does not follow from the %zu bytes before it",
                     reader_line(reader), run);
}

enum status reader_take_address(struct reader *reader, const struct cell *cell)
{
    struct dump *dump = reader->dump;
    const struct row *row = &reader->scanner.row;
    const unsigned line = reader_line(reader);
    size_t address = table_address(row, cell, reader->table->address_base);
    if (!reader->run_line && reader->table->has_segment) { /* DEBUG shows a file from 0100 */
        reader->origin = address & ~(size_t)0xff;
        dump->from_memory = true;
    }
    address -= reader->origin;
    if (address > BINARY_LARGEST)
        return dump_put(dump, line, address, DUMP_UNKNOWN); /* which refuses it */
    if (reader->run_line && !reader->run && address)
        return dump_refuse_line(dump, reader->run_line);
    TRY(check_jump(reader, cell, address));
    const size_t run = reader->run;
    while (reader->repeats && run && reader->offset < address)
        TRY(put(reader, image_get(&dump->bytes, reader->bank + reader->offset - run)));
    /* Some programs print the upper bank as a second block that counts from 00 again. */
    if (!address && dump->end == IMAGE_UPPER && line > reader->row_line + 1) {
        reader->bank = IMAGE_UPPER;
        reader->bank_line[1] = line;
    }
    reader->offset = address;
    reader->last_run = run ? run : reader->last_run;
    reader->run = 0;
    reader->run_line = line;
    reader->repeats = false;
    return STATUS_OK;
}
