#include "dumps/table.h"

#include "dumps/row.h"

enum { MOST_COLUMNS = 5, GRID_COLUMNS = 16 };

static struct item *items_of(const struct table *table, const struct item_line *line)
{
    return &table->items.each[line->first];
}

/* A row that counts to 0F over a grid is its header, unless the next one counts on. */
static void drop_what_is_no_data(struct table *table, size_t count)
{
    struct item_line *lines = table->items.lines;
    for (struct item_line *line = lines; line < lines + count; line++) {
        const struct item_line *next = line + 1;
        if (line->kind == LINE_LABEL)
            line->kind = table->items.is_source ? LINE_EMPTY : LINE_OTHER;
        if (line->kind == LINE_DATA && table->items.is_source && !line->has_keyword)
            *line = (struct item_line){.kind = LINE_OTHER};
        if (line->kind == LINE_EMPTY || (line > lines && line[-1].kind == LINE_DATA) ||
            !dump_row_is_header(table->paste->lines[line - lines].text))
            continue;
        if (next->count != GRID_COLUMNS || items_of(table, next)[0].digits != 0x10 ||
            items_of(table, next)[1].digits != 0x11)
            *line = (struct item_line){.kind = LINE_EMPTY};
    }
}

static bool is_like(const struct table *table, const struct item_line *line,
                    const struct item_line *model)
{
    return line->count &&
           (table->items.is_source ||
            (line->count == model->count && line->group_digits == model->group_digits &&
             items_of(table, line)[1 % line->count].kind ==
                 items_of(table, model)[1 % line->count].kind));
}

/* Runs of lines like the longest run's are one table. Others may be anything, such as a hash. */
static void find_extent(struct table *table, size_t count)
{
    struct item_line *lines = table->items.lines;
    size_t longest = 0, run = 0, usual = 0, lead = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].kind == LINE_OTHER)
            run = lead = 0;
        if (!lines[i].count)
            continue;
        /* Boyer and Moore's vote finds the commonest length. A tie leaves the earlier line. */
        if (!run || (!lead && lines[i].count != lines[usual].count))
            usual = i;
        lead = lines[i].count == lines[usual].count ? lead + 1 : lead - 1;
        run += lines[i].count;
        if (run > longest) {
            longest = run;
            table->usual = usual;
        }
    }
    const bool may_have_words =
        lines[table->usual].count > 1 && lines[table->usual].count <= MOST_COLUMNS;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].has_words && !may_have_words) {
            lines[i].kind = LINE_OTHER;
            lines[i].count = 0;
        }
        if (!is_like(table, &lines[i], &lines[table->usual]))
            continue;
        table->first = table->end ? table->first : i;
        table->end = i + 1;
    }
    while (table->first && lines[table->first - 1].kind != LINE_OTHER)
        table->first--;
    while (table->end && table->end < count && lines[table->end].kind != LINE_OTHER)
        table->end++;
}

/* How many lines start with the number at which the last one ended, or else with the next one. */
static size_t count_steps(const struct table *table, uint32_t base, bool by_one)
{
    size_t steps = 0;
    uint32_t expected = UINT32_MAX;
    for (size_t i = table->first; i < table->end; i++) {
        const struct item_line *line = &table->items.lines[i];
        for (size_t at = 0; at < line->count; at++) {
            const struct item *item = items_of(table, line) + at;
            if (item->kind >= ITEM_ADDRESS || (at == 0 && !table->addressed)) {
                const uint32_t address = item_value(item, base);
                steps += address == expected && address != UINT32_MAX;
                expected = address + by_one;
            } else {
                expected += !by_one;
            }
        }
        if ((line->count == 1 && !table->addressed) || (by_one && line->count > MOST_COLUMNS))
            expected = UINT32_MAX;
    }
    return steps;
}

static void find_addresses(struct table *table)
{
    static const uint8_t bases[] = {16, 10, 8};
    size_t rows = 0, with_address = 0, most = 0;
    bool tied = false, in_doubt = false, has_letters = false;
    for (size_t i = table->first; i < table->end; i++) {
        const struct item_line *line = &table->items.lines[i];
        rows += line->count > 0;
        for (size_t at = 0; at < line->count; at++) {
            const struct item *item = items_of(table, line) + at;
            with_address += item->kind >= ITEM_ADDRESS;
            if (item->kind < ITEM_ADDRESS || item->base)
                continue;
            in_doubt = in_doubt || item->digits > 9;
            has_letters = has_letters || item_value(item, 10) == UINT32_MAX;
        }
    }
    table->addressed = with_address > 0;
    table->address_base = 16;
    for (size_t i = 0; i < 2 * COUNT(bases) && !(table->items.is_source && table->addressed); i++) {
        const size_t steps = count_steps(table, bases[i / 2], i % 2);
        tied = tied || (steps == most && bases[i / 2] == 10 && table->address_base == 16);
        if (steps > most) {
            most = steps;
            tied = false;
            table->address_base = bases[i / 2];
            table->one_per_line = i % 2;
        }
    }
    if (tied && in_doubt && !has_letters)
        table->address_base = 0;
    if (table->addressed)
        return;
    /* Nothing marks them, so the first column holds addresses only if it counts the bytes. */
    table->addressed = most >= 2 && most >= (table->items.is_source ? rows - 1 : rows / 2);
    table->one_per_line = table->one_per_line && table->addressed;
    for (size_t i = table->first; i < table->end && table->addressed; i++)
        if (table->items.lines[i].count)
            items_of(table, &table->items.lines[i])->kind = ITEM_ADDRESS;
}

static void count_values(struct table *table, const struct item_line *line)
{
    for (size_t at = 0; at < line->count && !(table->one_per_line && at > 1); at++) {
        const struct item *item = items_of(table, line) + at;
        table->values += item->kind < ITEM_ADDRESS;
        if (item->kind != ITEM_VALUE)
            continue;
        if (item->base) {
            table->marked++;
            continue;
        }
        const bool has_letters = line->group_digits || item_value(item, 10) == UINT32_MAX;
        table->with_letters += has_letters;
        table->of_one_digit += item->length == 1;
        table->of_three_digits += item->length == 3 && !has_letters;
        table->zero_padded += item->length == 2 && item->digits <= 0xf;
    }
}

enum status table_find(struct diag *diag, const struct paste *paste, struct table *table)
{
    const size_t count = (size_t)(paste->end - paste->lines);
    table->paste = paste;
    TRY(items_scan(diag, paste, &table->items));
    if (!table->items.count || table->items.overflowed)
        return STATUS_OK;
    drop_what_is_no_data(table, count);
    find_extent(table, count);
    find_addresses(table);
    for (size_t i = table->first; i < table->end; i++)
        count_values(table, &table->items.lines[i]);
    return STATUS_OK;
}
