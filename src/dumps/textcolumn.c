/* The column of characters beside a row's bytes. It can look like hex, and must not be read. */
#include "base/text.h"
#include "dumps/row.h"

enum { MOST_SPELT = 256, FRAME_MARKS = 2 };

/* Whether `text` shows the bytes from the cell `first` on as characters, and nothing else. */
static bool spells(const struct draft *draft, size_t first, const char *text, bool backwards)
{
    for (size_t i = first; i < draft->row->count; i++) {
        const struct cell *cell = &draft->cells->each[i];
        if (cell->length % 2)
            return false;
        for (size_t at = 0; at < cell->length / 2U; at++) {
            const int byte = cell->kind == CELL_UNKNOWN ? 0 : cell_byte(cell, at, backwards);
            text = skip_spaces(text);
            if (byte != ' ' && *text++ != (byte > ' ' && byte <= '~' ? byte : '.'))
                return false;
        }
    }
    text = skip_spaces(text);
    text += *text && strchr("|*<", *text);
    return !*text || *text == '`' || text_starts_with(text, "[/") || text_starts_with(text, "</");
}

/* The only sure sign of the column is that it spells the bytes. */
bool textcolumn_take(struct draft *draft, const char *at)
{
    struct row *row = draft->row;
    const bool framed = strchr("|*>", *at);
    for (size_t first = row->address_mark != 0; first < MIN(row->count, 2); first++) {
        bool spelt[2];
        for (size_t backwards = 0; backwards < 2; backwards++)
            spelt[backwards] = spells(draft, first, at, backwards) ||
                               (framed && spells(draft, first, at + 1, backwards));
        /* If the text leaves out the first cell, that is an address. */
        const bool finds_address = first && !row->address_mark;
        if ((!spelt[0] && !spelt[1]) || (finds_address && row->bytes <= FULL_ROW))
            continue;
        if (finds_address)
            row_mark_address(draft, 0, ' ');
        row->spelling = !spelt[1] ? SPELT_FORWARDS : spelt[0] ? SPELT_EITHER_WAY : SPELT_BACKWARDS;
        return true;
    }
    return false;
}

/* A column in another character set spells nothing, so this also notes where one may start. */
bool textcolumn_after_gap(struct draft *draft, const char *at, size_t gap)
{
    const struct row *row = draft->row;
    const bool from_tool = row->address_mark && draft->cells->each->length >= GROUP_DIGITS;
    const bool set_off = (gap > 1 && gap > draft->last_gap) || *at == '|' || row->bytes == 16;
    draft->last_gap = gap;
    if (!row->bytes || row->bytes > MOST_SPELT ||
        (!from_tool && row->bytes < FULL_ROW && (!row->address_mark || *at != '|')))
        return false;
    size_t characters = 0;
    for (const char *rest = at; set_off && *rest && characters <= row->bytes + FRAME_MARKS; rest++)
        characters += *rest != ' ' && (*rest & 0xc0) != 0x80;
    if (set_off && !draft->is_list && characters <= row->bytes + FRAME_MARKS &&
        (row->bytes == 16 || !line_is_mostly_hex(at)))
        draft->before_column = row->count;
    return (gap > 1 || set_off || row->bytes % FULL_ROW == 0 ||
            (from_tool && row->address_mark == ':')) &&
           textcolumn_take(draft, at);
}
