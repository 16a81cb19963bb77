#include "dumps/row.h"

#include "dumps/binary.h"

void row_mark_address(struct draft *draft, size_t index, char mark)
{
    struct row *row = draft->row;
    struct cell *cells = draft->cells->each;
    row->bytes -= cell_bytes(&cells[index]);
    cells[index].kind = mark == ']' ? CELL_INDEX : CELL_ADDRESS;
    /* Numbers before the first address are DEBUG's segment, a date, or the number of the line. */
    if ((index == 1 || (index == 2 && !row->address_mark)) && !strchr("]=", mark) &&
        (row->has_prefix || cells->digits == draft->scanner->line.text)) {
        row->has_segment = cells[0].length == 4 && cells[1].length == 4;
        row->has_prefix = true;
        for (; index; index--) {
            row->bytes -= cell_bytes(cells);
            memmove(cells, cells + 1, --row->count * sizeof *cells);
        }
    }
    if (!index) {
        row->address_mark = mark;
        draft->stray_word = false;
    }
}

/* In hexdump's rows, only its length tells an address from the value that follows it. */
static void find_unmarked_address(struct draft *draft)
{
    const struct row *row = draft->row;
    const size_t index = row->count - 2;
    const struct cell *cell = &draft->cells->each[index], *next = cell + 1;
    const bool stands_out = cell->length != next->length && cell_bytes(cell) > 1 &&
                            cell->repeats == 1 && !row->has_keyword;
    if (!index && cell->length < GROUP_DIGITS && next->length >= TOOL_ADDRESS_DIGITS &&
        draft->above->has_prefix && draft->above->address_mark == ' ')
        row_mark_address(draft, 1, ' '); /* the first cell is the number of the line */
    else if (stands_out && (!index || cell->digits[-1] == ':' ||
                            (!row->address_mark && cell->length >= TOOL_ADDRESS_DIGITS)))
        row_mark_address(draft, index, ' ');
}

bool row_add_cell(struct draft *draft, struct cell cell)
{
    struct cells *cells = draft->cells;
    struct row *row = draft->row;
    if (row->count == cells->room) {
        const size_t room = 2 * cells->room + 32;
        struct cell *grown =
            cells->room <= BINARY_LARGEST ? realloc(cells->each, room * sizeof cell) : NULL;
        if (!grown)
            return false;
        *cells = (struct cells){grown, room};
    }
    if (!draft->repeats || draft->repeats > IMAGE_CMOS_SIZE)
        return false;
    cell.repeats = (uint16_t)draft->repeats;
    draft->repeats = 1;
    cells->each[row->count++] = cell;
    row->bytes += cell_bytes(&cell);
    draft->is_list = draft->is_list || (row->count > 1 && cell.length % 2);
    if (row->count == 2 || row->count == 3)
        find_unmarked_address(draft);
    return true;
}

struct cell row_drop_cell(struct draft *draft)
{
    const struct cell cell = draft->cells->each[--draft->row->count];
    draft->row->bytes -= cell_bytes(&cell);
    return cell;
}
