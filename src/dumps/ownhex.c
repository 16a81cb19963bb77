#include "dumps/ownhex.h"

#include "base/number.h"
#include "base/text.h"

static enum status parse_row(struct diag *diag, char *row, bool exactly, struct hex_run *run)
{
    const size_t digits = hex_length(row);
    const bool addressed = (digits == 2 || digits == 4) && row[digits] == ':';
    char *column = strchr(row, '|');
    if (exactly && (!addressed || !column || row[strlen(row) - 1] != '|'))
        return BAD_INPUT(diag, "expected a row as 'rtctool nvram read' prints it");
    if (!run->count) {
        run->addressed = addressed;
        run->address = addressed ? hex_value(row, digits) : 0;
    }
    if (addressed && hex_value(row, digits) != run->address + run->count)
        return BAD_INPUT(diag, "expected the address %02zx", run->address + run->count);
    if (column)
        *column = '\0';

    row += addressed ? digits + 1 : 0;
    for (const char *word; (word = word_next(&row)); run->count++) {
        const bool known = strcmp(word, "--") != 0;
        if (known && (hex_length(word) != 2 || word[2]))
            return BAD_INPUT(diag, "expected two hex digits, not '%.20s'", word);
        if (run->count == IMAGE_EXT_SIZE)
            return BAD_INPUT(diag, "there are over %d bytes", IMAGE_EXT_SIZE);
        locations_put(&run->missing, run->count, !known);
        run->bytes[run->count] = known ? (uint8_t)hex_value(word, 2) : 0;
    }
    return STATUS_OK;
}

enum status ownhex_parse(struct diag *diag, const struct blob *blob, bool exactly,
                         struct hex_run *run)
{
    SCOPED_TEXT text = NULL;
    TRY(text_decode_copy(diag, blob, &text));
    struct lines lines = {text, 0};
    for (char *row; (row = lines_next(&lines));)
        TRY(lines_blame(diag, &lines, parse_row(diag, row, exactly, run)));
    return run->count ? STATUS_OK : BAD_INPUT(diag, "it holds no hex");
}
