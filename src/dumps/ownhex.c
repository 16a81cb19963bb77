#include "dumps/ownhex.h"

#include "base/text.h"
#include "dumps/scanner.h"

static enum status take_row(struct diag *diag, const struct scanner *scanner, bool exactly,
                            struct hex_run *run)
{
    const struct row *row = &scanner->row;
    const struct cell *cell = scanner->cells->each;
    const bool addressed = row->address_mark == ':';
    if (exactly && (!addressed || *row->rest != '|'))
        return BAD_INPUT(diag, "expected a row as 'rtctool nvram read' prints it");
    if (row->kind != ROW_DATA || row->has_prefix || row->has_keyword ||
        (*row->rest && *row->rest != '|'))
        return BAD_INPUT(diag, "expected two hex digits, not '%.20s'",
                         row->has_words && !row->has_prefix ? row->rest : scanner->line.text);
    if (!run->count) {
        run->addressed = addressed;
        run->address = addressed ? cell_value(cell, 16) : 0;
    }
    if (addressed && cell_value(cell, 16) != run->address + run->count)
        return BAD_INPUT(diag, "expected the address %02zx", run->address + run->count);
    for (size_t i = addressed; i < row->count; i++, run->count++) {
        const bool known = cell[i].kind != CELL_UNKNOWN;
        if (cell[i].length != 2 || (known && cell[i].kind != CELL_VALUE))
            return BAD_INPUT(diag, "expected two hex digits, not '%.*s'", MIN(cell[i].length, 20),
                             cell[i].digits);
        if (run->count == IMAGE_EXT_SIZE)
            return BAD_INPUT(diag, "there are over %d bytes", IMAGE_EXT_SIZE);
        locations_put(&run->missing, run->count, !known);
        run->bytes[run->count] = known ? cell_byte(&cell[i], 0, false) : 0;
    }
    return STATUS_OK;
}

enum status ownhex_parse(struct diag *diag, const struct blob *blob, bool exactly,
                         struct hex_run *run)
{
    SCOPED_TEXT text = NULL;
    SCOPED(cells) cells = {0};
    TRY(text_decode_copy(diag, blob, &text));
    struct scanner scanner = {.line = line_start(text), .cells = &cells, .only_data = true};
    while (scanner_advance(&scanner))
        TRY(lines_blame(diag, &scanner.line, take_row(diag, &scanner, exactly, run)));
    return run->count ? STATUS_OK : BAD_INPUT(diag, "it holds no hex");
}
