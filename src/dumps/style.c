#include "dumps/style.h"

#include "dumps/binary.h"

enum { OD_ADDRESS_DIGITS = 7, SHORTEST_TOOL_ADDRESS = 6, CHARACTERS_PER_BYTE = 3 };
enum { FAR_ADDRESS = 0x30000 }; /* beyond the largest image, even in octal */

/* A row of any length will do if its address is as long as a tool's, as with `xxd -c 4`. */
static bool find_telling_row(const char *line, struct dump_row *row)
{
    return !dump_row_is_header(line) &&
           (dump_row_find_full(line, row) ||
            (dump_row_parse(line, row) && row->count && !row->damaged &&
             row->address_digits >= SHORTEST_TOOL_ADDRESS)) &&
           dump_row_address(row, 16) < FAR_ADDRESS;
}

static size_t commonest_length(const struct paste *paste)
{
    uint16_t rows_of[ROW_MOST_BYTES + 1] = {0};
    size_t commonest = 0;
    struct dump_row row;
    for (const struct paste_line *line = paste->lines; line < paste->end; line++) {
        if (!find_telling_row(line->text, &row))
            continue;
        if (rows_of[row.count] < UINT16_MAX)
            rows_of[row.count]++;
        if (rows_of[row.count] * row.count > rows_of[commonest] * commonest)
            commonest = row.count;
    }
    return commonest;
}

/* Each row that starts where the last one ended speaks for a base, and a likely length a little. */
static size_t evidence_for(const struct paste *paste, const struct dump_row *model, uint32_t base)
{
    struct dump_row row;
    size_t evidence = 1;
    uint32_t end = UINT32_MAX;
    for (const struct paste_line *line = paste->lines; line < paste->end; line++) {
        if (dump_row_is_header(line->text) ||
            !(dump_row_find_full(line->text, &row) ||
              dump_row_find_like(line->text, model, &row)) ||
            row.damaged || !dump_row_is_like(&row, model))
            continue;
        const uint32_t address = dump_row_address(&row, base);
        if (address == UINT32_MAX && row.count == model->count)
            return 0;
        evidence += address == end && address != UINT32_MAX ? 2 : 0;
        end = address + (uint32_t)row.count;
    }
    return evidence + (binary_shape_of(end) != NULL);
}

/* od's addresses have seven digits, as hexdump's do, but are octal unless it is told otherwise. */
static uint32_t find_base(const struct paste *paste, const struct dump_row *model)
{
    const bool may_be_od = model->separator == ' ' && model->address_digits == OD_ADDRESS_DIGITS;
    const size_t hex = evidence_for(paste, model, 16);
    const size_t octal = may_be_od ? evidence_for(paste, model, 8) : 0;
    if (evidence_for(paste, model, 10) > MAX(hex, octal))
        return 10;
    return octal > hex || (octal == hex && model->group_digits == 2) ? 8 : 16;
}

void dump_style_find(const struct paste *paste, struct dump_style *style)
{
    const size_t length = commonest_length(paste);
    uint32_t lowest = UINT32_MAX;
    struct dump_row row;
    *style = (struct dump_style){.base = 16};
    for (const struct paste_line *line = paste->lines; length && line < paste->end; line++) {
        if (!find_telling_row(line->text, &row) || row.count != length)
            continue;
        if (!style->model.count)
            style->model = row;
        if (!dump_row_is_like(&row, &style->model))
            continue;
        style->model.prefixed =
            row.prefixed; /* the last row knows: the first may follow a prompt */
        style->bytes += length;
        style->spelling = MAX(style->spelling, row.spelling);
        lowest = MIN(lowest, dump_row_address(&row, 16));
    }
    if (style->model.separator == 's')
        style->origin = lowest & ~0xffU;
    else if (length)
        style->base = find_base(paste, &style->model);
    style->counts_on = length && evidence_for(paste, &style->model, style->base) > 2;
}

size_t dump_style_offset(const struct dump_style *style, const struct dump_row *row)
{
    const struct dump_row *model = &style->model;
    const size_t missing = model->count - MIN(row->count, model->count);
    if (row->address_digits == 1 && row->count == 16) /* a grid that labels rows 0 to 7 */
        return (size_t)dump_row_address(row, 16) * 16;
    if (!dump_row_is_like(row, model))
        return dump_row_address(row, 16);
    /* A dump that starts in mid-row leaves the first columns blank. */
    const bool starts_late =
        row->count && row->indent >= model->indent + CHARACTERS_PER_BYTE * missing;
    return dump_row_address(row, style->base) - style->origin + (starts_late ? missing : 0);
}

bool dump_style_is_backwards(const struct dump_style *style, const struct dump_row *row)
{
    if (dump_row_is_like(row, &style->model) && style->spelling >= SPELT_FORWARDS)
        return style->spelling == SPELT_BACKWARDS;
    return row->separator == ' ' && row->address_digits >= SHORTEST_TOOL_ADDRESS &&
           row->group_digits <= 16;
}
