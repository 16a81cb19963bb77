#include "dumps/table.h"

#include "dumps/binary.h"

enum { OD_ADDRESS_DIGITS = 7 };

/* A block is a run of rows with no words between them. False at the end of the text. */
static bool next_block(struct scanner *scanner, struct table *block)
{
    size_t lead = 0;
    *block = (struct table){.start = *scanner};
    for (struct scanner before = *scanner; scanner_advance(scanner); before = *scanner) {
        const struct row *row = &scanner->row;
        const bool ends = row->kind == ROW_WORDS || row->kind == ROW_DIRECTIVE || row->declares;
        if (ends && block->first) {
            *scanner = before;
            break;
        }
        if (ends)
            block->start = before;
        block->is_declared = block->is_declared || row->declares;
        if (row->kind != ROW_DATA)
            continue;
        /* Boyer and Moore's vote finds the commonest length. A tie leaves the earlier row. */
        if (!lead && (row->count > 1 || row->bytes >= block->usual.bytes))
            block->usual = *row;
        const bool agrees =
            row->count == block->usual.count && row->has_keyword == block->usual.has_keyword;
        lead = agrees ? lead + 1 : lead - (lead > 0);
        block->first = block->first ? block->first : scanner->line.number;
        block->last = scanner->line.number;
        block->bytes += row->bytes;
    }
    return block->first;
}

/* Blocks of like rows are one table, unless a declaration starts another array. */
static bool continues(const struct table *table, const struct table *block)
{
    const struct row *a = &table->usual, *b = &block->usual;
    if ((block->is_declared && table->bytes >= SMALLEST_FILE) || a->has_keyword != b->has_keyword)
        return false;
    if (a->has_keyword)
        return true;
    return a->address_mark == b->address_mark &&
           (a->address_mark ? a->width == b->width && (a->bytes < FULL_ROW) == (b->bytes < FULL_ROW)
                            : a->width == b->width && a->count == b->count);
}

enum status tables_find(struct diag *diag, struct scanner scanner, struct table *tables,
                        size_t *count)
{
    struct table block, *table = NULL;
    for (*count = 0; next_block(&scanner, &block);) {
        if (table && continues(table, &block)) {
            table->last = block.last;
            table->bytes += block.bytes;
        } else if (!table || block.bytes >= MIN(table->bytes, (size_t)SMALLEST_FILE)) {
            *count += table && table->bytes >= FEWEST_BYTES;
            if (*count == MOST_TABLES)
                return BAD_INPUT(diag, "it has over %d tables of numbers; keep one dump to a file",
                                 MOST_TABLES);
            table = &tables[*count];
            *table = block;
        }
    }
    *count += table && table->bytes >= FEWEST_BYTES;
    return STATUS_OK;
}

bool table_advance(const struct table *table, struct scanner *scanner)
{
    while (scanner->line.number < table->last && scanner_advance(scanner))
        if (scanner->row.kind == ROW_DATA && scanner->line.number >= table->first)
            return true;
    return false;
}

uint32_t table_address(const struct row *row, const struct cell *cell, uint32_t base)
{
    const uint32_t address = cell_value(cell, base);
    if (address == UINT32_MAX)
        return address;
    if (cell->length == 1 && row->count == GRID_COLUMNS + 1 && row->address_mark != ']')
        return address * GRID_COLUMNS; /* a grid that labels its rows 0 to 7 */
    return address + (uint32_t)row->blank_columns;
}

/* One idea of what the addresses are, and how well the rows bear it out. */
struct idea {
    uint8_t base;
    bool by_one; /* each line has one byte, whatever else it holds */
    uint32_t expected;
    size_t steps; /* how many addresses were the expected one */
};

/* There are two ideas for each base, from hex on. The second of each is `by_one`. */
enum { IN_DECIMAL = 2, IN_OCTAL = 4, IDEAS = 6 };

static void try_idea(struct idea *idea, const struct scanner *scanner, bool by_first_column)
{
    const struct row *row = &scanner->row;
    const bool is_od = row->width == 6 && row->address_mark == ' ';
    for (size_t i = 0; i < row->count; i++) {
        const struct cell *cell = &scanner->cells->each[i];
        if (cell->kind >= CELL_ADDRESS || (!i && by_first_column) ||
            (row->count == 1 && scanner->above.address_mark == ' ' && cell->length > 4)) {
            const uint32_t address = table_address(row, cell, idea->base);
            idea->steps += address == idea->expected && address != UINT32_MAX;
            idea->expected = address + (idea->by_one && address != UINT32_MAX);
        } else if (!idea->by_one && idea->expected != UINT32_MAX) {
            idea->expected += is_od ? 2U : row->width ? cell->length / 2U : cell->repeats;
        }
    }
    if ((by_first_column && row->count == 1) || (idea->by_one && row->count > MOST_COLUMNS))
        idea->expected = UINT32_MAX;
}

/* Addresses are in the base in which they count the bytes. A column that does so is never data. */
static void find_addresses(struct table *table)
{
    struct idea ideas[2][IDEAS]; /* for marked addresses, and for the first column */
    size_t rows = 0, marked = 0;
    bool base_matters = false, has_letters = false;
    for (size_t i = 0; i < IDEAS; i++)
        ideas[0][i] = ideas[1][i] = (struct idea){i < IN_DECIMAL ? 16
                                                  : i < IN_OCTAL ? 10
                                                                 : 8,
                                                  i % 2, UINT32_MAX, 0};
    for (struct scanner scanner = table->start; table_advance(table, &scanner); rows++) {
        const struct row *row = &scanner.row;
        const struct cell *first = scanner.cells->each;
        for (size_t i = 0; i < IDEAS; i++) {
            try_idea(&ideas[0][i], &scanner, false);
            try_idea(&ideas[1][i], &scanner, true);
        }
        table->spelling = MAX(table->spelling, row->spelling);
        if (!row->address_mark || (row->has_words && !table->usual.address_mark))
            continue;
        marked++;
        base_matters = base_matters || cell_value(first, 16) != cell_value(first, 10);
        has_letters = has_letters || cell_value(first, 10) == UINT32_MAX;
        if (!table->address_mark || row->count == table->usual.count) {
            table->address_mark = row->address_mark;
            table->address_digits = first->length;
            table->width = row->width;
            table->has_segment = table->has_segment || row->has_segment;
        }
    }
    /* In a tie, the base wins in which the table ends at the size of an image. */
    size_t scores[IDEAS], best = 0;
    const struct idea *idea = ideas[!marked];
    for (size_t i = 0; i < IDEAS; i++) {
        scores[i] = 2 * idea[i].steps + (binary_shape_of(idea[i].expected) != NULL);
        if (i == IN_OCTAL && table->address_digits != OD_ADDRESS_DIGITS)
            scores[i] = 0;
        best = scores[i] > scores[best] ? i : best;
    }
    /* od's addresses have seven digits, as hexdump's do, but are octal unless it is told so. */
    if (table->address_digits == OD_ADDRESS_DIGITS && table->address_mark == ' ' &&
        table->width != 4 && scores[IN_OCTAL] == scores[best])
        best = IN_OCTAL;
    table->by_first_column = !marked && idea[best].steps >= 2 &&
                             idea[best].steps >= (table->usual.has_keyword ? rows - 1 : rows / 2);
    table->addressed = marked || table->by_first_column;
    table->one_per_line =
        table->addressed &&
        ((idea[best].by_one && idea[best].steps) ||
         (table->usual.count == 2 && table->usual.bytes <= 2 && !table->usual.width));
    table->width = table->one_per_line ? 0 : marked ? table->width : table->usual.width;
    const bool in_doubt = best < IN_DECIMAL && scores[best + IN_DECIMAL] == scores[best] &&
                          base_matters && !has_letters && table->usual.bytes < FULL_ROW &&
                          !table->width;
    table->address_base = in_doubt ? 0 : idea[best].base;
}

/* The whole table has one base, which shows in how its values are spelt. */
static void find_base(struct table *table)
{
    size_t values = 0, marked = 0, hex_only = 0, zero_padded = 0, of_one = 0, of_three = 0;
    for (struct scanner scanner = table->start; table_advance(table, &scanner);) {
        const size_t count = table->one_per_line ? MIN(scanner.row.count, 2) : scanner.row.count;
        for (size_t i = table->by_first_column || table->one_per_line; i < count; i++) {
            const struct cell *cell = &scanner.cells->each[i];
            if (cell->kind >= CELL_UNKNOWN || (!cell->base && cell->length >= GROUP_DIGITS))
                continue;
            values++;
            marked += cell->base != 0;
            if (cell->base)
                continue;
            const bool is_padded = cell->length == 2 && *cell->digits == '0';
            const bool has_letters = cell_value(cell, 10) == UINT32_MAX;
            zero_padded += is_padded;
            hex_only += is_padded || has_letters;
            of_one += cell->length == 1;
            of_three += cell->length == 3 && !has_letters;
        }
    }
    table->base = 10;
    if (table->width || (marked <= hex_only && of_three < hex_only) ||
        (!marked && !of_one && !of_three))
        table->base = 16;
    else if (of_three == values)
        table->other_base = 8;
    else if (!marked && !of_three && of_one < values)
        table->other_base = 16;
    table->all_marked = marked == values;
    table->padded =
        table->base == 16 &&
        (zero_padded > of_one || table->address_digits >= TOOL_ADDRESS_DIGITS || of_one <= 1);
}

void table_survey(struct table *table)
{
    find_addresses(table);
    find_base(table);
}
