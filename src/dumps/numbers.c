#include "dumps/numbers.h"

#include "base/number.h"
#include "base/text.h"
#include "dumps/pairs.h"
#include "dumps/place.h"

enum { FEWEST_TO_MENTION = 6, SHORTEST_TO_MENTION = 23, LONGEST_VALUE = 3, LONG_RUN = 7 };

struct reader {
    struct dump *dump;
    const struct table *table;
    uint32_t base;
    size_t offset;
    size_t run, last_run;  /* how many values have come since the last address, and before it */
    unsigned run_line;     /* where that address is; 0 before the first */
    unsigned heading;      /* the first line among the data that was taken for one */
    unsigned aside;        /* the first one there with only a comment, such as "<snip>" */
    unsigned after_gap[2]; /* the lines that start at 40h and 80h, if no data is just above them */
    bool repeats;          /* a "*" has come since the last address */
    unsigned unread;       /* so has this line, which is no data; or 0 */
};

static unsigned number_of(const struct table *table, size_t index)
{
    return table->paste->lines[index].number;
}

static enum status take_value(struct reader *reader, unsigned line, const struct item *item)
{
    const struct table *table = reader->table;
    const uint32_t value = item_value(item, reader->base);
    const bool unmarked = !item->base && item->kind == ITEM_VALUE;
    const char *fault = NULL;
    if (value > UINT8_MAX || item->length > LONGEST_VALUE + (item->base != 0))
        fault = reader->base == 16 || item->base ? "is no byte in hex" : "is no byte in decimal";
    else if (unmarked && reader->base == 16 && item->length == 1 &&
             table->zero_padded > table->of_one_digit)
        fault = "has lost a digit, as the other bytes have two";
    else if (unmarked && reader->base == 10 && value > 7 &&
             item->digits >> 4 * (item->length - 1) == 0 && table->of_three_digits < table->values)
        fault = "could be octal, decimal or hex";
    if (fault && item->kind == ITEM_VALUE)
        return BAD_INPUT(reader->dump->diag, "line %u: %x %s", line, (unsigned)item->digits, fault);
    reader->run++;
    return dump_put(reader->dump, line, reader->offset++,
                    item->kind == ITEM_VALUE ? (int)value : DUMP_UNKNOWN);
}

/* Whole rows may be missing, and C may index at will. Any other jump means a miscounted row. */
static bool hides_shift(const struct reader *reader, const struct item *item, size_t address,
                        size_t gap)
{
    const size_t run = reader->run;
    if (item->kind == ITEM_INDEX)
        return gap == 1 && run >= LONG_RUN;
    return !reader->run_line || gap % run || address % run ||
           (reader->last_run && run != reader->last_run);
}

static enum status take_address(struct reader *reader, unsigned line, const struct item *item)
{
    struct dump *dump = reader->dump;
    const size_t address = item_value(item, reader->table->address_base), run = reader->run;
    const size_t gap = MAX(address, reader->offset) - MIN(address, reader->offset);
    if (address > BINARY_LARGEST)
        return BAD_INPUT(dump->diag, "line %u: address %x is beyond any CMOS", line,
                         (unsigned)item->digits);
    if (reader->run_line && !run)
        return dump_refuse_line(dump, reader->run_line);
    if (reader->unread && address > reader->offset)
        return dump_refuse_line(dump, reader->unread);
    if (run && gap && hides_shift(reader, item, address, gap))
        return BAD_INPUT(dump->diag,
                         "line %u: its address does not follow from the %zu bytes before it", line,
                         run);
    for (; reader->repeats && run && reader->offset < address; reader->offset++)
        TRY(dump_put(dump, line, reader->offset,
                     image_get(&dump->bytes, dump->bank + reader->offset - run)));
    reader->offset = address;
    reader->last_run = run;
    reader->run = 0;
    reader->run_line = line;
    reader->repeats = false;
    reader->unread = 0;
    return STATUS_OK;
}

static enum status take_line(struct reader *reader, size_t index)
{
    const struct table *table = reader->table;
    const struct item_line *line = &table->items.lines[index];
    const struct item *items = &table->items.each[line->first];
    const unsigned number = number_of(table, index);
    /* Words may follow the one value of an address. After more, they could be a mistyped value. */
    if (line->has_words && !table->one_per_line &&
        !(line->count == 2 && items->kind >= ITEM_ADDRESS &&
          table->items.lines[table->usual].count == 2))
        return dump_refuse_line(reader->dump, number);
    if (table->one_per_line &&
        (items->kind < ITEM_ADDRESS ||
         (!line->has_words && line->count != table->items.lines[table->usual].count)))
        return dump_refuse_line(reader->dump, number);
    if ((reader->offset == IMAGE_WINDOW || reader->offset == IMAGE_UPPER) &&
        number > reader->dump->last_line + 1)
        reader->after_gap[reader->offset / IMAGE_UPPER] = number;
    for (const struct item *item = items; item < items + line->count; item++) {
        if (table->one_per_line && item > items + 1) {
            const uint32_t value = item_value(items + 1, reader->base);
            if (value != item_value(item, 2) && value != item_value(item, 10) &&
                value != item_value(item, 16))
                return BAD_INPUT(reader->dump->diag, "line %u: its columns give different values",
                                 number);
        } else {
            TRY(item->kind >= ITEM_ADDRESS ? take_address(reader, number, item)
                                           : take_value(reader, number, item));
        }
    }
    return STATUS_OK;
}

/* Whether a line that we cannot read still makes bytes. In prose, "data" is only a word. */
static bool is_statement(const struct table *table, size_t index)
{
    const char *text = table->paste->lines[index].text;
    if (table->items.lines[index].has_keyword)
        return table->items.is_source || *text == '#';
    return (*text == '[' && strstr(text, "...")) || text_starts_with(text, "] +");
}

/* A line among the data that has none. Without addresses, only a bank may have a heading. */
static enum status take_other_line(struct reader *reader, size_t index)
{
    const struct table *table = reader->table;
    const unsigned number = number_of(table, index);
    if (table->items.lines[index].kind == LINE_STAR) {
        reader->repeats = true;
        return table->addressed ? STATUS_OK
                                : BAD_INPUT(reader->dump->diag,
                                            "line %u: without addresses, '*' could stand for any "
                                            "number of rows; dump again with -v",
                                            number);
    }
    if (reader->repeats || is_statement(table, index) ||
        (reader->offset % IMAGE_WINDOW &&
         (!table->addressed || paste_is_mostly_hex(table->paste->lines[index].text))))
        return dump_refuse_line(reader->dump, number);
    reader->unread = number;
    if (!reader->heading)
        reader->heading = number;
    return STATUS_OK;
}

/* Whether two lines differ only in their numbers, and in a character or so. */
static bool resembles(const char *text, const char *model)
{
    size_t length = 0, differences = 0;
    for (; text[length] && model[length]; length++)
        differences += text[length] != model[length] &&
                       (hex_digit(text[length]) < 0 || hex_digit(model[length]) < 0);
    return strpbrk(text, "0123456789") && differences <= 1 + length / 8 &&
           strlen(text) <= length + 2;
}

/* The number of a line next to the table that may be a mistyped row of it; or 0. */
static unsigned suspect_beside(const struct table *table)
{
    const struct paste_line *lines = table->paste->lines;
    const size_t usual = strlen(lines[table->usual].text);
    for (int after = 0; after <= 1; after++) {
        const size_t index = after ? table->end : table->first - 1;
        if (index >= (size_t)(table->paste->end - lines))
            continue;
        const char *text = lines[index].text;
        if (is_statement(table, index) ||
            (paste_is_mostly_hex(text) && strlen(text) >= usual / 2) ||
            (!table->items.is_source && resembles(text, lines[after ? index - 1 : index + 1].text)))
            return lines[index].number;
    }
    return 0;
}

static enum status check_for_second_dump(const struct reader *reader)
{
    const uint8_t *ram = reader->dump->bytes.byte + IMAGE_RAM;
    for (size_t i = 0; i < COUNT(reader->after_gap); i++) {
        const size_t split = (i + 1) * IMAGE_WINDOW;
        if (reader->after_gap[i] && dump_starts_again(reader->dump, split) &&
            memcmp(ram, ram + split, split - IMAGE_RAM) != 0)
            return BAD_INPUT(reader->dump->diag,
                             "line %u starts a second dump; keep one dump to a file",
                             reader->after_gap[i]);
    }
    return STATUS_OK;
}

/* As in "0x30 (48)". */
static bool has_each_value_twice(const struct dump *dump)
{
    size_t at = 0;
    while (at < dump->end && image_get(&dump->bytes, at) == image_get(&dump->bytes, at + 1))
        at += 2;
    return at == dump->end;
}

/* Without addresses, only the total shows that nothing is missing. */
static enum status check_total(const struct reader *reader)
{
    struct dump *dump = reader->dump;
    const struct table *table = reader->table;
    const struct binary_shape *shape = binary_shape_of(dump->end);
    const size_t usual = table->items.lines[table->usual].count;
    const bool vouched = dump->start_given || dump_is_evident(dump);
    const unsigned suspect = suspect_beside(table);
    /* One row more would spoil a whole chip's size, unless the rows are very long. */
    const bool whole = shape && !shape->first;
    if (suspect && (!whole || !vouched || usual >= IMAGE_WINDOW))
        return dump_refuse_line(dump, suspect);
    if (reader->heading && !whole)
        return dump_refuse_line(dump, reader->heading);
    if (reader->aside && reader->aside < dump->last_line && !whole && !vouched)
        return dump_refuse_line(dump, reader->aside);
    if (usual == 2 && has_each_value_twice(dump))
        return BAD_INPUT(dump->diag, "each line has its value twice: keep one column");
    dump_pass_over(dump, suspect);
    TRY(check_for_second_dump(reader));
    if (shape)
        return STATUS_OK;
    for (size_t i = table->first; i + 1 < table->end; i++) {
        const size_t count = table->items.lines[i].count;
        if (count && count != usual && table->items.lines[i + 1].count == usual)
            return dump_refuse_count(dump, number_of(table, i), count, usual);
    }
    return dump->start_given
               ? STATUS_OK
               : BAD_INPUT(dump->diag,
                           "it has %zu bytes and no addresses, in lines %u to %u: expected %s",
                           dump->end, number_of(table, table->first), dump->last_line,
                           BINARY_SIZES);
}

static bool starts_alike(const char *text, const char *row)
{
    return strncmp(text, row, strcspn(row, " [{") + 1) == 0;
}

/* With addresses, a first or last row that cannot be read shifts nothing, but must be mentioned. */
static enum status check_neighbours(struct dump *dump, const struct table *table)
{
    const unsigned suspect = suspect_beside(table);
    if (suspect)
        return dump_refuse_line(dump, suspect);
    const struct paste_line *lines = table->paste->lines;
    if (table->first && starts_alike(lines[table->first - 1].text, lines[table->first].text))
        dump_pass_over(dump, lines[table->first - 1].number);
    if (lines + table->end < table->paste->end &&
        starts_alike(lines[table->end].text, lines[table->end - 1].text))
        dump_pass_over(dump, lines[table->end].number);
    return STATUS_OK;
}

/* No address follows the last row to prove its length. */
static enum status check_last_row(const struct reader *reader)
{
    struct dump *dump = reader->dump;
    const struct table *table = reader->table;
    TRY(check_neighbours(dump, table));
    dump->length_given =
        !reader->run && reader->offset + dump->bank == dump->end && reader->last_run > 1;
    if (!reader->run && !dump->length_given)
        return dump_refuse_line(dump, reader->run_line);
    if (reader->run && reader->last_run && reader->run != reader->last_run &&
        !binary_shape_of(dump->end))
        return dump_refuse_count(dump, dump->last_line, reader->run, reader->last_run);
    return STATUS_OK;
}

static enum status read_in_base(struct dump *dump, const struct table *table, uint32_t base)
{
    const struct item_line *lines = table->items.lines;
    struct reader reader = {.dump = dump, .table = table, .base = base};
    dump_clear(dump);
    for (size_t i = 0; table->paste->lines + i < table->paste->end; i++) {
        if (i < table->first || i >= table->end) {
            const char *text = table->paste->lines[i].text;
            if (lines[i].count >= FEWEST_TO_MENTION ||
                (paste_is_mostly_hex(text) && strlen(text) >= SHORTEST_TO_MENTION))
                dump_pass_over(dump, number_of(table, i));
        } else if (lines[i].kind != LINE_EMPTY) {
            TRY(lines[i].kind == LINE_DATA ? take_line(&reader, i) : take_other_line(&reader, i));
        } else if (reader.offset && !reader.aside) {
            reader.aside = number_of(table, i);
        }
    }
    if (table->addressed)
        return check_last_row(&reader);
    dump->unaddressed = dump->length_given = true;
    dump_set_word_size(dump, lines[table->usual].group_digits / 2U);
    TRY(pairs_unfold(dump));
    if (dump->unaddressed)
        return check_total(&reader);
    return reader.heading ? dump_refuse_line(dump, reader.heading) : check_neighbours(dump, table);
}

/* Takes the base in which the values are bytes. If they are in both, a checksum has to tell. */
static enum status read_in_either(struct dump *dump, const struct table *table, uint32_t other)
{
    const bool other_reads = read_in_base(dump, table, other) == STATUS_OK;
    const unsigned for_other = other_reads ? dump_evidence(dump) : 0;
    const enum status status = read_in_base(dump, table, 10);
    const unsigned for_decimal = status == STATUS_OK ? dump_evidence(dump) : 0;
    if (other_reads && (status != STATUS_OK || for_other > for_decimal))
        return read_in_base(dump, table, other);
    if (other_reads && for_other == for_decimal)
        return BAD_INPUT(dump->diag,
                         "line %u: these numbers could be decimal or %s, and no checksum tells "
                         "which; write them in hex with 0x",
                         number_of(table, table->usual), other == 8 ? "octal" : "hex");
    return status;
}

enum status numbers_read(struct dump *dump, const struct table *table)
{
    if (table->addressed && !table->address_base)
        return BAD_INPUT(dump->diag,
                         "line %u: the addresses could be decimal or hex; write them with 0x",
                         number_of(table, table->usual));
    if (table->marked > table->with_letters + table->zero_padded ||
        table->of_one_digit == table->values)
        return read_in_base(dump, table, table->with_letters > table->marked ? 16 : 10);
    if (table->of_three_digits == table->values)
        return read_in_either(dump, table, 8);
    if (table->of_three_digits &&
        table->of_three_digits >= table->with_letters + table->zero_padded)
        return read_in_base(dump, table, 10);
    if (table->with_letters || table->zero_padded)
        return read_in_base(dump, table, 16);
    return read_in_either(dump, table, 16);
}
