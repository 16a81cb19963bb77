/* Goes through the words of one line, and puts the numbers into its row. */
#include <ctype.h>

#include "base/number.h"
#include "dumps/row.h"

/* Each take_ function returns where to go on, or NULL if it cannot take what is there. */

/* A row may be labelled with its first and its last address, as in "10-1F:". */
static const char *take_range(struct draft *draft, const char *at)
{
    struct cell first, last;
    const size_t length = strcspn(at, " -:");
    const char *dash = skip_spaces(at + length);
    if (*dash != '-' || !cell_parse(at, length, &first))
        return NULL;
    const char *second = skip_spaces(dash + 1), *end = second + word_length(second);
    if (!cell_parse(second, (size_t)(end - second), &last) ||
        (*end != ':' && (*end != ' ' || second != at + length + 1 || strchr(end, '-'))))
        return NULL;
    const uint32_t start = cell_value(&first, 16), size = cell_value(&last, 16) - start + 1;
    if ((size != 8 && size != 16 && size != 32) || start % 8 || !row_add_cell(draft, first))
        return NULL;
    row_mark_address(draft, 0, ':');
    return end;
}

static const char *take_number(struct draft *draft, struct cell cell, const char *end)
{
    struct row *row = draft->row;
    const char *next = skip_spaces(end);
    if ((row->has_keyword && cell.kind == CELL_NEGATIVE) || !row_add_cell(draft, cell))
        return NULL; /* in DATA, -1 marks the end */
    if (row->count == 1 && *end == ':' && hex_length(skip_spaces(end + 1)) >= 2)
        row->has_keyword = false; /* as in "CMOS data 10: 42" */
    if (row->has_keyword || cell.kind != CELL_VALUE)
        return end;
    const char after = *(*next == ']' ? skip_spaces(next + 1) : next);
    if (next > end && row->bytes > 1 && textcolumn_take(draft, next))
        return end;
    const char *second = *next == '|' && row->count == 1 ? skip_spaces(next + 1) : NULL;
    if (after == ':' || after == '=' || (second && !row->in_code && *skip_word(second) != '|'))
        row_mark_address(draft, row->count - 1, *next);
    if (row->count == 1 && row->address_mark == '|')
        return next + 1;
    return end + (*end == '-');
}

static const char *take_word(struct draft *draft, const char *at, size_t length)
{
    struct row *row = draft->row;
    const char *end = at + length, *next = skip_spaces(end);
    struct cell cell;
    const bool is_number = (*end != '[' || end[1] == '/') && cell_parse(at, length, &cell);
    const bool may_be_db_or_dd = length == 2 && tolower((uint8_t)*at) == 'd';
    if (is_number && !may_be_db_or_dd)
        return take_number(draft, cell, end);
    if (code_is_directive(draft, at, length)) {
        row->kind = ROW_DIRECTIVE;
        return NULL;
    }
    if (row->count == 1 && !row->has_keyword &&
        (word_is_among(at, length, "-> > value val ") ||
         (*end == ':' && word_is_among(at, length, "data ")) ||
         (!row->in_code && word_is_among(at, length, "- ")))) {
        row_mark_address(draft, 0, '=');             /* "10 -> 42", "Address 10 Value 42" */
    } else if (code_is_keyword(draft, at, length)) { /* drop a line number or label before it */
        *row = (struct row){.has_keyword = true, .in_code = true};
        draft->stray_word = false;
    } else if (is_number) {
        return take_number(draft, cell, end);
    } else if (word_is_among(at, length, "times ") && cell_parse(next, word_length(next), &cell)) {
        draft->repeats = cell_value(&cell, 10);
        return next + word_length(next);
    } else if (row->has_keyword && row->count && *next == '(' &&
               word_is_among(at, length, "dup ")) {
        cell = row_drop_cell(draft);
        draft->repeats = cell_value(&cell, 10);
        next = skip_spaces(next + 1);
        return *skip_word(next) == ')' ? next : NULL;
    } else if (draft->repeats > 1 && word_is_among(at, length, "? ")) {
        return row_add_cell(draft, (struct cell){at, 2, 1, 0, CELL_UNKNOWN}) ? end : NULL;
    } else if (!row->count && !row->has_keyword) {
        const char *close = *end == '(' ? end + 1 + strcspn(end + 1, ",()") : "";
        row->has_prefix = true;
        draft->stray_word = isdigit((uint8_t)*at) || !*end || !strchr(":([", *end);
        return *close == ')' && strchr(",}", close[1]) ? NULL : end; /* a macro, as in BIT(3), */
    } else {
        const bool is_next_assignment = *end == '[' && draft->has_semicolon; /* a[0]=1; a[1]=2; */
        const bool is_mid_row_dash =
            row->bytes == FULL_ROW && !row->in_code && word_is_among(at, length, "- ");
        return is_next_assignment || is_mid_row_dash ? end : NULL;
    }
    return end;
}

/* Skips a C comment. If it comes before any value and holds only a number, that is an address. */
static const char *take_comment(struct draft *draft, const char *at)
{
    struct cell cell;
    const char *close = at;
    while (*close && (*close != '*' || close[1] != '/'))
        close++;
    draft->scanner->in_comment = !*close;
    at = skip_spaces(at);
    const size_t length = strcspn(at, " :*");
    if (*close && !draft->row->count && at + length + strspn(at + length, " :") == close &&
        cell_parse(at, length, &cell) && (cell.base || close[2]) && row_add_cell(draft, cell))
        row_mark_address(draft, 0, '/');
    return *close ? close + 2 : close;
}

static bool starts_comment(struct draft *draft, const char *at, size_t length, size_t gap)
{
    struct row *row = draft->row;
    if (length == 3 && word_is_among(at, length, "rem ")) {
        if (!row->has_keyword && row->count == 1) /* BASIC's line number */
            *row = (struct row){0};
        return true;
    }
    /* A semicolon separates cells if it touches one, or if there are more. */
    if (*at == ';' && row->count && !row->has_keyword && (!gap || strchr(at + 1, ';')))
        draft->has_semicolon = true;
    if (*at == ';')
        return !draft->has_semicolon;
    if (*at == '|') /* the frame of a text column */
        return gap && at[1] != ' ' && (row->count > 2 || gap > 1);
    return (strchr("#'`<", *at) && !code_is_directive(draft, at, length)) ||
           (at[1] == '/' && strchr("/[", *at));
}

static enum row_kind kind_of(const struct draft *draft)
{
    const struct row *row = draft->row;
    const char *text = draft->scanner->line.text;
    const bool starts_as_prose = hex_length(text) > 2 && isalpha((uint8_t)*text); /* "Dec 20" */
    /* Only a table with one byte a line may go on in words, to say what the byte is for. */
    const bool may_have_words = !row->in_code && !starts_as_prose && row->count >= 2 &&
                                row->count <= MOST_COLUMNS && row->bytes && row->bytes < FULL_ROW;
    const bool is_length = row->count == 1 && draft->cells->each->length >= TOOL_ADDRESS_DIGITS;
    const bool is_heading = row->has_prefix && !row->bytes && !row->declares; /* "Bank 1:" */
    if ((row->has_words && !may_have_words) || ((is_heading || draft->stray_word) && !is_length))
        return ROW_WORDS;
    return row->count ? ROW_DATA : ROW_EMPTY;
}

void row_scan(struct scanner *scanner, const char *at)
{
    struct row *row = &scanner->row;
    struct draft draft = {scanner, row, scanner->cells, &scanner->above, .repeats = 1};
    for (const char *next = scanner->in_comment ? take_comment(&draft, at) : at; next;) {
        const size_t gap = strspn(next, " ");
        at = next + gap;
        if (!*at || (gap && textcolumn_after_gap(&draft, at, gap)))
            break;
        const size_t length = word_length(at);
        if (*at == '/' && at[1] == '*') {
            next = take_comment(&draft, at + 2);
        } else if (code_is_computed(row, at, gap)) {
            next = NULL;
        } else if (starts_comment(&draft, at, length, gap)) {
            break;
        } else if (!length) {
            draft.stray_word = draft.stray_word && (row->count || draft.is_list || *at != '{');
            draft.is_list = draft.is_list || *at == ',';
            next = at + 1;
        } else if (row->count || !(next = take_range(&draft, at))) {
            next = take_word(&draft, at, length);
        }
        row->has_words = !next;
    }
    row->rest = at;
    while (row->has_words && draft.before_column && row->count > draft.before_column)
        row_drop_cell(&draft);
    /* Words after a whole row are a text column or a remark, and do it no harm. */
    if (draft.before_column ||
        (row->address_mark && row->bytes % 16 == 0 && row->bytes && !row->in_code))
        row->has_words = false;
    if (row->kind != ROW_DIRECTIVE)
        row->kind = kind_of(&draft);
}
