#include "dumps/scanner.h"

#include <ctype.h>

#include "dumps/row.h"

/* A log's prefix can hold numbers too. True if what comes further on is clearly a dump's row. */
static bool scan_past_prefix(struct scanner *scanner)
{
    struct row *row = &scanner->row;
    const size_t fewest = row->address_mark || row->in_code ? FULL_ROW : 2;
    while (*row->rest) {
        const char *at = row->rest + MAX(word_length(row->rest), 1);
        *row = (struct row){.has_prefix = true};
        scanner->in_comment = false;
        row_scan(scanner, at);
        const bool is_length = row->count == 1 && !*row->rest && scanner->above.has_prefix &&
                               scanner->above.address_mark == ' ';
        if (row->kind == ROW_DATA && !row->has_words &&
            (row->address_mark ? row->bytes >= fewest : is_length))
            return true;
    }
    return false;
}

static void scan_line(struct scanner *scanner)
{
    const char *text = scanner->line.text;
    const bool in_comment = scanner->in_comment, follows_code = scanner->ends_as_code;
    /* What stands before the bracket of a declaration is no data, though it may hold a size. */
    const char *equals = text + strcspn(text, "=/;#'");
    const bool declares = !in_comment && isalpha((uint8_t)*text) && *equals == '=' &&
                          strspn(skip_spaces(equals + 1), "{[(");
    scanner->ends_as_code = code_ends_line(text);
    const struct row blank = {.in_code = follows_code || scanner->ends_as_code,
                              .declares = declares};
    const char *start = declares ? equals : text;
    struct row *row = &scanner->row;
    *row = blank;
    row_scan(scanner, start);
    if (*row->rest && row->bytes < FULL_ROW && !row->spelling &&
        (!row->in_code || row->has_words) && !scan_past_prefix(scanner)) {
        *row = blank;
        scanner->in_comment = in_comment;
        row_scan(scanner, start);
    }
    row->declares = row->declares && !row->has_words;
}

/* Finds the width of the row's groups, and how many columns are blank before its first byte. */
static void measure(struct row *row, const struct cell *cells)
{
    const struct cell *value = row->count > 1 ? cells + 1 : cells;
    if (row->count && value->repeats == 1 &&
        (cell_bytes(value) > 1 ||
         (value->length == GROUP_DIGITS && row->address_mark && !row->in_code)))
        row->width = value->length;
    if (row->address_mark && row->count > 1 && row->bytes + 1 < GRID_COLUMNS) {
        const char *after = cells->digits + cells->length;
        const size_t blanks = strspn(after + (*after == ':'), " ") / 3;
        row->blank_columns = blanks + row->bytes == GRID_COLUMNS ? blanks : 0;
    }
}

bool scanner_advance(struct scanner *scanner)
{
    struct row *row = &scanner->row;
    if (row->kind >= ROW_WORDS)
        scanner->above = *row;
    if (!line_advance(&scanner->line))
        return false;
    const char *text = scanner->line.text;
    const struct row *above = &scanner->above;
    const char *last = text + strlen(text) - 1;
    const bool is_star = *last == '*' && !scanner->in_comment &&
                         (last == text || (above->has_prefix && strchr(" :+", last[-1])));
    if (!scanner->only_data && (above->kind != ROW_DATA || above->address_mark) &&
        line_is_header(&scanner->line)) {
        *row = (struct row){.kind = ROW_EMPTY};
        return true;
    }
    scan_line(scanner);
    if (is_star && row->bytes < FULL_ROW)
        *row = (struct row){.kind = ROW_STAR};
    measure(row, scanner->cells->each);
    if (row->address_mark && cell_value(scanner->cells->each, 16) >= FAR_ADDRESS)
        *row = (struct row){.kind = ROW_WORDS}; /* a dump of something else */
    if (row->spelling)
        scanner->ends_as_code = row->in_code = false;
    return true;
}
