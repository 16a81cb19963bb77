#include "dumps/items.h"

#include <ctype.h>

#include "base/number.h"
#include "base/text.h"
#include "dumps/binary.h"
#include "dumps/row.h"

/* An address, a value and a column more for each byte of the largest image. */
enum { MOST_ITEMS = 3 * BINARY_LARGEST };
enum { MOST_DIGITS = 8, MOST_COLUMNS = 5, FEWEST_IN_BARE_ROW = 8 };

struct scanner {
    struct items *items;
    bool in_comment; /* C's, which can span lines */
    bool db_is_keyword;
    bool follows_code; /* the last line ended as C does */

    struct item_line *line;
    bool after_word; /* of a prefix, which something has yet to explain */
    bool has_name;   /* a word has come before any number */
    bool semicolons_separate;
    uint32_t repeats; /* of the next value, after `dup` or `times` */
};

void items_free(struct items *items)
{
    free(items->each);
    free(items->lines);
}

uint32_t item_value(const struct item *item, uint32_t base)
{
    uint32_t value = 0;
    base = item->base ? item->base : base;
    for (unsigned i = item->length; i-- > 0;) {
        const uint32_t digit = item->digits >> 4 * i & 0xf;
        if (digit >= base)
            return UINT32_MAX;
        value = value * base + digit;
    }
    return value;
}

static void add(struct scanner *scanner, struct item item)
{
    struct items *items = scanner->items;
    const size_t at = (size_t)scanner->line->first + scanner->line->count;
    if (at == items->room) {
        struct item *grown =
            at < MOST_ITEMS ? realloc(items->each, (2 * at + 256) * sizeof item) : NULL;
        items->overflowed = items->overflowed || !grown;
        if (!grown)
            return;
        items->each = grown;
        items->room = 2 * at + 256;
    }
    items->each[at] = item;
    scanner->line->count++;
}

static size_t word_length(const char *at)
{
    return strcspn(at, " ,;:=|{}()[]\"'`</");
}

/* Whether a word is one of a list, in which a space ends each. */
static bool is_among(const char *word, size_t length, const char *list)
{
    for (; *list; list += strcspn(list, " ") + 1) {
        size_t same = 0;
        while (same < length && tolower((uint8_t)word[same]) == list[same])
            same++;
        if (same == length && list[same] == ' ')
            return true;
    }
    return false;
}

/* A byte as a signed char prints, or as an assembler takes it in binary: -128, or 10000000b. */
static bool scan_odd_byte(const char *at, size_t length, bool may_be_signed, struct item *item)
{
    const bool binary = length == 9 && tolower((uint8_t)at[8]) == 'b';
    char *end;
    const long value = strtol(at, &end, binary ? 2 : 10);
    *item = (struct item){(uint8_t)value, 2, 16, ITEM_VALUE};
    return end + binary == at + length &&
           (binary ? value >= 0 : may_be_signed && value < 0 && value >= INT8_MIN && at[1] != '0');
}

static bool scan_number(const char *at, size_t length, struct item *item)
{
    if (length > 1 && tolower((uint8_t)at[length - 1]) == 'u') /* C's mark for unsigned */
        length--;
    const size_t prefix = length > 2 && is_among(at, 2, "0x &h ") ? 2 : *at == '$';
    const size_t digits = hex_length(at + prefix);
    const bool suffixed = !prefix && digits + 1 == length && tolower((uint8_t)at[digits]) == 'h';
    *item = (struct item){0, (uint8_t)digits, prefix || suffixed ? 16 : 0, ITEM_VALUE};
    if (!digits || digits > MOST_DIGITS || prefix + digits + suffixed != length)
        return false;
    item->digits = hex_value(at + prefix, digits);
    return true;
}

static const char *skip_spaces(const char *at)
{
    return at + strspn(at, " ");
}

/* A comment that holds only a number, before the values of a line, is their address. */
static void scan_comment(struct scanner *scanner, const char *at)
{
    struct item item;
    const size_t length = strcspn(at, " :*");
    const char *end = at + length + strspn(at + length, " :");
    scanner->in_comment = true;
    if (scanner->line->count || !text_starts_with(end, "*/") || !scan_number(at, length, &item))
        return;
    item.kind = ITEM_ADDRESS;
    if (item.base || end[2])
        add(scanner, item);
}

/* Takes the word at `at`. False if the line cannot be read. */
static bool scan_word(struct scanner *scanner, const char *at, size_t length)
{
    struct item_line *line = scanner->line;
    const char *next = skip_spaces(at + length);
    const bool is_db = is_among(at, length, "db ");
    struct item item;
    if (((!*next && !is_db) || (at[length] == ' ' && !strchr(":=|", *next))) &&
        (is_db ? scanner->db_is_keyword && !line->has_keyword
               : is_among(at, length, "data .db .byte defb dc.b fcb "))) {
        if (!line->has_keyword)
            line->count = 0; /* a line number or a label */
        line->has_keyword = true;
        scanner->after_word = false;
    } else if (is_among(at, length, "times ") && scan_number(next, word_length(next), &item)) {
        scanner->repeats = item_value(&item, 10);
    } else if (line->has_keyword && line->count && is_among(at, length, "dup ")) {
        const char *value = skip_spaces(next + (*next != 0));
        scanner->repeats = item_value(&scanner->items->each[line->first + --line->count], 10);
        return *next == '(' && *skip_spaces(value + word_length(value)) == ')';
    } else if (line->count == 1 && !line->has_keyword &&
               is_among(at, length, "- -> > value val data ")) {
        scanner->items->each[line->first].kind = ITEM_ADDRESS;
        scanner->after_word = false;
    } else if (*at == '?' && length == 1 && scanner->repeats > 1 &&
               scanner->repeats <= IMAGE_CMOS_SIZE) {
        for (; scanner->repeats; scanner->repeats--)
            add(scanner, (struct item){0, 2, 16, ITEM_UNKNOWN});
        scanner->repeats = 1;
    } else if (at[length] != '[' && /* in DATA, -1 marks the end */
               (scan_odd_byte(at, length, !line->has_keyword, &item) ||
                scan_number(at, length, &item))) {
        if (!line->has_keyword && *next && strchr(":=|", *next) && (*next != '|' || !line->count))
            item.kind = ITEM_ADDRESS;
        else if (*next == ']' && *skip_spaces(next + 1) && strchr(":=", *skip_spaces(next + 1)))
            item.kind = ITEM_INDEX;
        if (item.kind != ITEM_VALUE)
            scanner->after_word = false;
        const uint32_t repeats = line->has_keyword ? scanner->repeats : 1;
        if (repeats > IMAGE_CMOS_SIZE)
            return false;
        for (uint32_t i = 0; i < repeats; i++)
            add(scanner, item);
        if (line->has_keyword)
            scanner->repeats = 1;
    } else if (!line->count && !line->has_keyword) {
        scanner->has_name = true;
        /* A label, or the name before a list or an index, is explained at once. */
        scanner->after_word = isdigit((uint8_t)*at) || !at[length] || !strchr(":([", at[length]);
    } else if (at[length] != '[' || !scanner->semicolons_separate) {
        return false;
    }
    return true;
}

static bool starts_comment(struct scanner *scanner, const char *at)
{
    if (*at == ';' && scanner->line->count && !scanner->line->has_keyword && strchr(at + 1, ';'))
        scanner->semicolons_separate = true;
    if (*at == ';')
        return !scanner->semicolons_separate;
    return strchr("#'`<", *at) || text_starts_with(at, "//") || text_starts_with(at, "[/");
}

/* Whether a line ends as one of C does: in a comma or a semicolon, and perhaps a comment. */
static bool ends_as_code(const char *at)
{
    while ((at = strpbrk(at, ",;"))) {
        at = skip_spaces(at + 1);
        if (strchr("/#}", *at))
            return true;
    }
    return false;
}

/* Source code may compute a value: 1<<3, 0x40|2, BIT(3), 'K'. We do not, and no part of one may
 * pass for a value, an address or a comment. */
static bool is_computed(const char *at, size_t length, bool after_value, bool in_code)
{
    const char *rest = at + length;
    if (!after_value && length && *rest == '(') {
        rest += strcspn(rest, ",)");
        return *rest == ')' && strchr(",}", rest[1]);
    }
    if (*at == '\'')
        return text_starts_with(at + strcspn(at + 1, "'") + 1, "',");
    if (text_starts_with(at, "<<"))
        return after_value && (in_code || isdigit((uint8_t)*skip_spaces(at + 2)));
    return after_value && in_code && (*at == '|' || text_starts_with(at, "- "));
}

/* Source code has more ways to make, move or leave out bytes than we follow. */
static bool is_directive(const struct scanner *scanner, const char *at, size_t length)
{
    const struct item_line *line = scanner->line;
    const char *next = skip_spaces(at + length);
    struct item origin;
    if (line->has_keyword)
        return *at == '\'' && !line->count;
    if (line->count > 1) /* only the count after `times` may come first */
        return false;
    if (is_among(at, length, "#if #ifdef #ifndef #else #elif "))
        return true;
    if (!scanner->db_is_keyword) /* "dd" is a byte too */
        return false;
    /* A program's own origin, such as 100h, says nothing about the table. */
    if (is_among(at, length, "org .org "))
        return scan_number(next, word_length(next), &origin) && origin.digits &&
               item_value(&origin, 10) <= UINT8_MAX;
    return is_among(at, length,
                    "dw dd ds resb .word .short .long .ascii .fill .space .skip .zero ");
}

static enum item_line_kind scan_line(struct scanner *scanner, const char *at)
{
    struct item_line *line = scanner->line;
    const bool follows_code = scanner->follows_code;
    scanner->follows_code = ends_as_code(at);
    const bool in_code = follows_code || scanner->follows_code;
    /* What stands before the bracket of a declaration is no data, though it may hold a size. */
    const char *equals = at + strcspn(at, "=/;#'");
    bool declares = !scanner->in_comment && isalpha((uint8_t)*at) && *equals == '=' &&
                    strpbrk(equals, "{[(") == skip_spaces(equals + 1);
    scanner->after_word = scanner->has_name = scanner->semicolons_separate = false;
    scanner->repeats = 1;
    for (at = declares ? equals : at; *at;) {
        const size_t length = word_length(at);
        if (scanner->in_comment) {
            scanner->in_comment = !text_starts_with(at, "*/");
            at += scanner->in_comment ? 1 : 2;
        } else if (text_starts_with(at, "/*")) {
            at = skip_spaces(at + 2);
            scan_comment(scanner, at);
        } else if (is_among(at, length, "rem ")) {
            line->count = line->has_keyword || line->count > 1 ? line->count : 0;
            break;
        } else if (is_directive(scanner, at, length)) {
            line->has_keyword = true;
            return LINE_OTHER;
        } else if (is_computed(at, length, line->count, in_code || line->has_keyword)) {
            return LINE_OTHER;
        } else if (starts_comment(scanner, at)) {
            break;
        } else if (!length) {
            if (!line->count && strchr("{[(", *at)) {
                declares = declares || scanner->has_name;
                scanner->after_word = scanner->after_word && *at != '{';
            }
            at++;
        } else if (scan_word(scanner, at, length)) {
            at += length;
        } else {
            /* A table with one byte a line may go on to say what the byte is for. */
            line->has_words = true;
            if (in_code || line->has_keyword || line->count < 2 || line->count > MOST_COLUMNS)
                return LINE_OTHER;
            break;
        }
    }
    if (scanner->after_word || (declares && !line->count))
        return LINE_OTHER;
    /* "ram[128] =" and "Bank 1:" hold no address. */
    if (scanner->has_name && line->count == 1 &&
        scanner->items->each[line->first].kind >= ITEM_ADDRESS)
        return LINE_OTHER;
    return line->count ? LINE_DATA : scanner->has_name ? LINE_LABEL : LINE_EMPTY;
}

/* Bytes that are run together, or have a text column or unknown ones, take the parser of rows. */
static void scan_row(struct scanner *scanner, const char *text, bool follows_row)
{
    struct item_line *line = scanner->line;
    struct dump_row row;
    if (line->has_keyword || !dump_row_parse_bare(text, &row) ||
        (row.count < FEWEST_IN_BARE_ROW && !follows_row) ||
        (line->kind == LINE_DATA && !line->has_words && row.group_digits == 2 &&
         row.spelling == SPELT_NOT))
        return;
    if (row.spelling == SPELT_BACKWARDS)
        dump_row_reverse_groups(&row);
    *line = (struct item_line){
        line->first, 0, LINE_DATA, (uint8_t)MIN(row.group_digits, UINT8_MAX), false, false};
    for (size_t i = 0; i < row.count; i++)
        add(scanner, (struct item){(uint8_t)row.bytes[i], 2, 0,
                                   row.bytes[i] == DUMP_UNKNOWN ? ITEM_UNKNOWN : ITEM_VALUE});
}

static void scan_lines(const struct paste *paste, struct items *items, bool db_is_keyword)
{
    struct scanner scanner = {.items = items, .db_is_keyword = db_is_keyword, .line = items->lines};
    size_t with_keyword = 0, without = 0;
    bool follows_row = false;
    items->count = 0;
    for (const struct paste_line *text = paste->lines; text < paste->end && !items->overflowed;
         text++, scanner.line++) {
        struct item_line *line = scanner.line;
        const bool commented = scanner.in_comment;
        *line = (struct item_line){.first = (uint16_t)items->count};
        line->kind = (uint8_t)scan_line(&scanner, text->text);
        if (!commented)
            scan_row(&scanner, text->text, follows_row);
        if (line->group_digits)
            scanner.in_comment = false; /* a text column can hold anything */
        if (!commented && strcmp(text->text, "*") == 0)
            line->kind = LINE_STAR;
        else if (!text->text[strspn(text->text, "-_=+| ")] && !line->group_digits)
            line->kind = LINE_EMPTY;
        if (line->kind != LINE_DATA)
            line->count = 0;
        follows_row = line->group_digits != 0;
        items->count += line->count;
        *(line->has_keyword ? &with_keyword : &without) += line->count;
    }
    items->is_source = with_keyword > without;
}

enum status items_scan(struct diag *diag, const struct paste *paste, struct items *items)
{
    items->lines = calloc((size_t)(paste->end - paste->lines) + 1, sizeof *items->lines);
    if (!items->lines)
        return NO_MEMORY(diag);
    /* "db" is an assembler's word, and also a byte in hex. */
    scan_lines(paste, items, true);
    if (!items->is_source)
        scan_lines(paste, items, false);
    return STATUS_OK;
}
