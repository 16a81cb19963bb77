#include "dumps/row.h"

#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum { LONGEST_ADDRESS = 8, MOST_PREFIX_WORDS = 24, EIGHT = 8, OCTAL_WORD_DIGITS = 6 };
enum { FRAME = 2 }; /* the marks at both ends of a text column */

/* The run of byte groups after an address. Where it ends is only settled afterwards. */
struct groups {
    const char *text;
    size_t count;
    struct group {
        uint32_t start; /* in `text` */
        unsigned bytes_before : 15;
        bool after_gap : 1;     /* of two spaces or more */
        uint16_t characters;    /* from here to the end of the line, blanks aside */
    } each[ROW_MOST_BYTES + 1]; /* the last entry stands for whatever follows them */
};

static const char *skip_0x(const char *text)
{
    return text_starts_with(text, "0x") ? text + 2 : text;
}

static bool ends_group(const char *at)
{
    return !*at || strchr(" ,|<[`", *at) || (*at == '-' && hex_length(at + 1) == 2);
}

static bool is_unknown_mark(const char *at)
{
    return (text_starts_with(at, "--") || text_starts_with(at, "??") ||
            text_starts_with(at, "xx")) &&
           ends_group(at + 2);
}

/* Returns the end of the group at `at`, or NULL if there is none that suits the row. */
static const char *take_group(const char *at, struct dump_row *row)
{
    const bool unknown = is_unknown_mark(at);
    at = skip_0x(at);
    const size_t digits = unknown ? 2 : hex_length(at);
    const char *end = at + digits + (digits == 2 && (at[2] == 'h' || at[2] == 'H'));
    if (!digits || digits % 2 || !ends_group(end) || row->count + digits / 2 > ROW_MOST_BYTES)
        return NULL;
    if (row->count && (digits > row->group_digits || row->count * 2 % row->group_digits))
        return NULL; /* only the last group may be short */
    if (!row->count)
        row->group_digits = digits;
    for (size_t i = 0; i < digits; i += 2)
        row->bytes[row->count++] = (int16_t)(unknown ? DUMP_UNKNOWN : (int)hex_value(at + i, 2));
    return end + (*end == ',' || *end == '-');
}

/* Some put a mark between the halves of a row. No text column of eight is this long. */
static bool is_middle_mark(const char *at)
{
    return strncmp(at, "- ", 2) == 0 ||
           (strncmp(at, "| ", 2) == 0 &&
            strspn(at + 1, " 0123456789abcdefABCDEF") >= (size_t)3 * EIGHT);
}

/* Stops once there are more than any text column has, so that a long line costs little. */
static void count_characters(struct groups *groups)
{
    struct group *group = &groups->each[groups->count];
    for (const char *at = groups->text + group->start;
         *at && group->characters <= ROW_MOST_BYTES + FRAME; at++)
        if (*at != ' ' && (*at & 0xc0) != 0x80)
            group->characters++;
    for (; group > groups->each; group--) {
        group[-1].characters = group->characters;
        for (size_t at = group[-1].start; at < group->start; at++)
            if (groups->text[at] != ' ')
                group[-1].characters++;
    }
}

static void take_groups(const char *at, struct dump_row *row, struct groups *groups)
{
    row->count = 0;
    row->indent = strspn(at, " ");
    row->group_digits = 2;
    row->damaged = row->prefixed = false;
    row->spelling = SPELT_NOT;
    groups->text = at;
    for (groups->count = 0;; groups->count++) {
        size_t gap = strspn(at, " ");
        if (row->count == EIGHT && row->group_digits <= 4 && is_middle_mark(at + gap))
            gap += 2;
        groups->each[groups->count] =
            (struct group){(uint32_t)(at + gap - groups->text), row->count & 0x7fff, gap >= 2, 0};
        at = take_group(at + gap, row);
        if (!at)
            break;
    }
    count_characters(groups);
}

/* Whether `text` is the first `count` bytes as characters, each group reversed if `swap`. */
static bool spells(const struct dump_row *row, size_t count, const char *text, bool swap,
                   const char *end)
{
    const size_t width = row->group_digits / 2;
    if (!*text || (swap && count % width))
        return false;
    for (size_t i = 0; i < count; i++) {
        const int byte = row->bytes[swap ? i + width - 1 - 2 * (i % width) : i];
        text += strspn(text, " ");
        if (byte != ' ' && *text++ != (byte > ' ' && byte <= '~' ? byte : '.'))
            return false;
    }
    return strcmp(text + strspn(text, " "), end) == 0;
}

static bool is_text_column(const struct dump_row *row, size_t count, const char *text, bool swap)
{
    const char *frame = *text == '|' ? "|" : *text == '*' ? "*" : *text == '>' ? "<" : NULL;
    return spells(row, count, text, swap, "") ||
           (frame && spells(row, count, text + 1, swap, frame));
}

void dump_row_reverse_groups(struct dump_row *row)
{
    const size_t width = row->group_digits / 2;
    for (size_t start = 0; start + width <= row->count; start += width) {
        for (size_t low = start, high = start + width - 1; low < high; low++, high--) {
            const int16_t kept = row->bytes[low];
            row->bytes[low] = row->bytes[high];
            row->bytes[high] = kept;
        }
    }
}

/* A text column can look like hex: the sure way to know it is that it spells the bytes. */
static bool cut_at_text_column(struct dump_row *row, const struct groups *groups)
{
    const bool is_xxd = row->separator == ':' && row->address_digits >= 7;
    size_t visible = 0;
    for (size_t i = 1; i <= groups->count; i++) {
        const struct group *next = &groups->each[i];
        for (size_t at = next[-1].bytes_before; at < next->bytes_before; at++)
            visible += row->bytes[at] != ' ';
        if ((next->characters != visible && next->characters != visible + FRAME) ||
            (!next->after_gap && next->bytes_before % EIGHT && !is_xxd))
            continue;
        const bool plain =
            is_text_column(row, next->bytes_before, groups->text + next->start, false);
        const bool swapped =
            is_text_column(row, next->bytes_before, groups->text + next->start, true);
        if (plain || swapped) {
            row->spelling = !swapped ? SPELT_FORWARDS : plain ? SPELT_EITHER_WAY : SPELT_BACKWARDS;
            row->count = next->bytes_before;
            return true;
        }
    }
    return false;
}

/* What follows the bytes is set off by a mark or a wide gap, or else the row is damaged. */
static void cut_at_tail(struct dump_row *row, const struct groups *groups)
{
    if (strchr("|>#;<([`", groups->text[groups->each[groups->count].start]))
        return;
    for (size_t i = groups->count; i >= 1; i--) {
        const struct group *next = &groups->each[i];
        if ((next->after_gap || next->bytes_before == 16) &&
            next->characters <= (size_t)next->bytes_before + FRAME) {
            row->count = next->bytes_before;
            return;
        }
    }
    row->damaged = row->count == 0 || row->count % 16 != 0;
}

/* A row may be labelled with its first and its last address: "10-1F". `at` is after the first. */
static const char *skip_range(const char *at, uint32_t first)
{
    const char *dash = at + strspn(at, " ");
    if (*dash != '-')
        return at;
    const char *last = skip_0x(dash + 1 + strspn(dash + 1, " "));
    const size_t digits = MIN(hex_length(last), (size_t)LONGEST_ADDRESS);
    const uint32_t length = hex_value(last, digits) - first + 1;
    last += digits + (last[digits] == 'h' || last[digits] == 'H');
    return (length == EIGHT || length == 2 * EIGHT || length == 4 * EIGHT) && first % EIGHT == 0 &&
                   (*last == ':' || (*last == ' ' && dash == at))
               ? last
               : at;
}

static const char *take_address(const char *at, struct dump_row *row)
{
    const bool segmented = hex_length(at) == 4 && at[4] == ':' && hex_length(at + 5) == 4 &&
                           at[9] == ' ' && hex_length(at + 9 + strspn(at + 9, " ")) == 2;
    at = skip_0x(segmented ? at + 5 : at);
    if (hex_length(at) == (size_t)2 * LONGEST_ADDRESS && strspn(at, "0") >= LONGEST_ADDRESS)
        at += LONGEST_ADDRESS; /* PowerShell's */
    const size_t digits = hex_length(at);
    if (digits == 0 || digits > LONGEST_ADDRESS)
        return NULL;
    row->address = at;
    row->address_digits = (uint8_t)digits;
    at = skip_range(at + digits + (at[digits] == 'h' || at[digits] == 'H'), hex_value(at, digits));

    const char *mark = at + strspn(at, " ");
    if (*mark == ':' || *mark == '|') {
        row->separator = *mark;
        return mark + 1;
    }
    row->separator = segmented ? 's' : ' ';
    return strchr(" <[`", *at) ? at : NULL;
}

/* Plain od prints words as six octal digits, which have been taken for three bytes of hex. */
static void read_as_octal_words(struct dump_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i + 3 <= row->count; i += 3) {
        uint32_t word = 0;
        for (size_t j = i; j < i + 3; j++) {
            const uint32_t pair = (uint8_t)row->bytes[j];
            row->damaged = row->damaged || pair & 0x88;
            word = word << 6 | pair >> 4 << 3 | (pair & 7);
        }
        row->damaged = row->damaged || word > UINT16_MAX;
        row->bytes[count++] = (uint8_t)(word >> 8);
        row->bytes[count++] = (uint8_t)word;
    }
    row->count = count;
    row->group_digits = 4;
}

bool dump_row_parse(const char *line, struct dump_row *row)
{
    struct groups groups;
    const bool wide = hex_length(line) > LONGEST_ADDRESS;
    line = take_address(line, row);
    if (!line)
        return false;
    take_groups(line, row, &groups);
    if (!cut_at_text_column(row, &groups))
        cut_at_tail(row, &groups);
    if (row->separator == ' ' && row->group_digits == OCTAL_WORD_DIGITS)
        read_as_octal_words(row);
    return !wide || (row->count && row->group_digits == 2); /* else a row of `od -An -tx8` */
}

bool dump_row_parse_bare(const char *line, struct dump_row *row)
{
    struct groups groups;
    row->address_digits = 0;
    row->separator = ' ';
    take_groups(line, row, &groups);
    return cut_at_text_column(row, &groups) ||
           (row->count > 0 && strchr("<[`", line[groups.each[groups.count].start]));
}

bool dump_row_is_like(const struct dump_row *row, const struct dump_row *model)
{
    return row->separator == model->separator &&
           (row->address_digits == model->address_digits ||
            (row->address_digits <= 3 && model->address_digits <= 3));
}

/* In "52 ff 25 .." the first byte could pass for an address, but then one is missing. */
static bool is_full(const struct dump_row *row)
{
    if (row->damaged || row->count < EIGHT ||
        (row->count * 2 == row->group_digits && row->address_digits < 4))
        return false;
    if (row->separator != ' ' || row->address_digits >= 4)
        return true;
    return row->address_digits == 3 ? !row->prefixed : !row->prefixed && row->count % EIGHT == 0;
}

/* Without a model, a full row. */
static bool find(const char *line, const struct dump_row *model, struct dump_row *row)
{
    static const char between_words[] = " ]:+-";
    const int most_words = !model || model->prefixed ? MOST_PREFIX_WORDS : 0;
    for (int words = 0; words <= most_words && *line; words++) {
        if (dump_row_parse(line, row)) {
            row->prefixed = words > 0;
            if (model ? dump_row_is_like(row, model) &&
                            (!model->prefixed || !row->damaged || row->count > 2)
                      : is_full(row))
                return true;
        }
        line += strcspn(line, between_words);
        line += strspn(line, between_words);
    }
    return false;
}

bool dump_row_find_full(const char *line, struct dump_row *row)
{
    return find(line, NULL, row);
}

bool dump_row_find_like(const char *line, const struct dump_row *model, struct dump_row *row)
{
    return find(line, model, row);
}

uint32_t dump_row_address(const struct dump_row *row, uint32_t base)
{
    uint32_t value = 0;
    for (size_t i = 0; i < row->address_digits; i++) {
        const uint32_t digit = (uint32_t)hex_digit(row->address[i]);
        if (digit >= base)
            return UINT32_MAX;
        value = value * base + digit;
    }
    return value;
}

static bool counts_to_15(const char *at)
{
    for (uint32_t column = 0; column < 16; column++) {
        at = skip_0x(at + strspn(at, " |-+_"));
        const size_t digits = hex_length(at);
        if (digits < 1 || digits > 2 || hex_value(at, digits) != column)
            return false;
        at += digits;
    }
    at += strspn(at, " ");
    return hex_length(at) != 2;
}

bool dump_row_is_header(const char *line)
{
    struct dump_row row;
    if (counts_to_15(line))
        return true;
    if (take_address(line, &row))
        return false;
    for (int words = 0; words < 3; words++) { /* "Offset(h)", "addr :" */
        line += strcspn(line, " ");
        line += strspn(line, " :");
        if (counts_to_15(line))
            return true;
        if (take_address(line, &row))
            break;
    }
    return false;
}
