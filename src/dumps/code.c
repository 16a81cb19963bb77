/* What the words and signs of C, BASIC and assembler mean for a row. */
#include <ctype.h>

#include "base/text.h"
#include "dumps/row.h"

/* Whether the word introduces bytes. "db" may be that, or the byte DBh. */
bool code_is_keyword(const struct draft *draft, const char *at, size_t length)
{
    const char *next = skip_spaces(at + length), *after = skip_word(next);
    if (draft->scanner->only_data || draft->is_list || draft->row->has_keyword ||
        draft->row->count > 1 || (*next && at[length] != ' ') || (*next && strchr(":=|", *next)))
        return false;
    if (!word_is_among(at, length, "db "))
        return word_is_among(at, length, "data .db .byte defb dc.b fcb ");
    if (draft->above->has_keyword)
        return *next;
    return *next &&
           (*after == ',' || text_starts_with(after, "dup") ||
            (draft->above->kind != ROW_DATA && strchr(";'\"", *after)) || draft->repeats > 1);
}

bool code_is_directive(const struct draft *draft, const char *at, size_t length)
{
    const char *next = skip_spaces(at + length);
    struct cell origin;
    if (draft->row->count > 1 || draft->row->has_keyword)
        return false;
    /* A program's own origin, such as 100h, says nothing about the table. */
    if (word_is_among(at, length, "org .org "))
        return cell_parse(next, word_length(next), &origin) &&
               cell_value(&origin, 10) - 1 < UINT8_MAX;
    return (draft->above->has_keyword && word_is_among(at, length, "dd ")) ||
           word_is_among(
               at, length,
               "#if #ifdef #ifndef #else #elif dw ds resb .word .short .long .ascii .fill "
               ".space .skip .zero ");
}

/* Source code may compute a value: 1<<3, 0x40|2, 'K'. No part of that may pass for a cell. */
bool code_is_computed(const struct row *row, const char *at, size_t gap)
{
    if (*at == '\'')
        return (row->has_keyword && !row->count) ||
               text_starts_with(at + strcspn(at + 1, "'") + 1, "',");
    if (*at == '<' && at[1] == '<')
        return row->count && (row->in_code || isdigit((uint8_t)*skip_spaces(at + 2)));
    return *at == '|' && gap <= 1 && row->count && row->in_code;
}

/* Whether a line ends as one of C does: in a comma or a semicolon, and perhaps a comment. */
bool code_ends_line(const char *text)
{
    for (const char *at = text; (at = strpbrk(at, ",;")); at++)
        if (strchr("/#}", *skip_spaces(at + 1)))
            return true;
    return false;
}
