#include "dumps/textdump.h"

#include "dumps/intelhex.h"
#include "dumps/place.h"
#include "dumps/reading.h"

enum { FEWEST_TO_MENTION = 6, SHORTEST_TO_MENTION = 23 };

/* Reads the table into `dump` afresh, and says how. */
static enum status read_in(struct dump *dump, const struct table *table, uint32_t base)
{
    dump_clear(dump);
    TRY(reading_make(dump, table, base));
    dump->how = label_of("%s%s %s addresses, in lines %u to %u",
                         base == 8 || table_has_octal_words(table) ? "octal"
                         : base == 16 || table->all_marked         ? "hex"
                                                                   : "decimal",
                         table->width ? " groups" : "", dump->unaddressed ? "without" : "with",
                         table->first, table->last);
    dump->is_our_own = table->address_mark == ':' && table->address_digits == 2 && table->spelling;
    return STATUS_OK;
}

/* If the values are bytes in two bases, evidence has to choose. */
static enum status read_table(struct dump *dump, const struct table *table)
{
    const bool other_reads =
        table->other_base && read_in(dump, table, table->other_base) == STATUS_OK;
    const unsigned for_other = other_reads ? dump_evidence(dump) : 0;
    const enum status status = read_in(dump, table, table->base);
    if (!other_reads)
        return status;
    if (status != STATUS_OK || for_other > dump_evidence(dump))
        return read_in(dump, table, table->other_base);
    if (for_other == dump_evidence(dump))
        return BAD_INPUT(dump->diag,
                         "line %u: these numbers could be decimal or %s, and no checksum tells "
                         "which; write them in hex with 0x",
                         table->first, table->other_base == 8 ? "octal" : "hex");
    return STATUS_OK;
}

/* Of several tables, the only one with a checksum or a clock is the CMOS. Size decides nothing. */
static enum status choose_table(struct dump *dump, struct table *tables, size_t count,
                                const struct table **chosen)
{
    const struct table *largest = tables, *rival = NULL;
    uint8_t found[IMAGE_CMOS_SIZE];
    for (const struct table *table = tables; table < tables + count; table++)
        largest = table->bytes > largest->bytes ? table : largest;
    *chosen = NULL;
    for (struct table *table = tables; table < tables + count; table++) {
        if (table->bytes < SMALLEST_FILE && 2 * table->bytes < largest->bytes)
            continue; /* a hash, or a few registers by name */
        table_survey(table);
        if (count == 1 || read_table(dump, table) != STATUS_OK)
            continue;
        if (!dump_is_evident(dump)) {
            rival = table == largest ? rival : table;
        } else if (!*chosen) {
            *chosen = table;
            memcpy(found, dump->bytes.byte, sizeof found);
        } else if (memcmp(found, dump->bytes.byte, sizeof found) != 0) {
            return BAD_INPUT(dump->diag, "lines %u and %u each start a dump; keep one to a file",
                             (*chosen)->first, table->first);
        }
    }
    if (!*chosen && rival && read_table(dump, largest) == STATUS_OK)
        return BAD_INPUT(dump->diag,
                         "lines %u and %u each start a table, and no checksum or clock tells which "
                         "is the CMOS; keep one to a file",
                         MIN(rival->first, largest->first), MAX(rival->first, largest->first));
    *chosen = *chosen ? *chosen : largest;
    return read_table(dump, *chosen);
}

static enum status read_tables(struct dump *dump, struct line start)
{
    SCOPED(cells) cells = {0};
    struct scanner scanner = {.line = start, .cells = &cells};
    struct table tables[MOST_TABLES];
    const struct table *chosen;
    size_t count;
    TRY(tables_find(dump->diag, scanner, tables, &count));
    if (!count)
        return STATUS_OK;
    TRY(choose_table(dump, tables, count, &chosen));
    for (const struct table *table = tables; table < tables + count; table++)
        if (table != chosen && table->bytes >= SMALLEST_FILE)
            dump_pass_over(dump, table->first);
    while (!dump->passed_over && scanner_advance(&scanner)) {
        const struct line *line = &scanner.line;
        if ((line->number < chosen->first || line->number > chosen->last) &&
            scanner.row.kind != ROW_EMPTY &&
            (scanner.row.count >= FEWEST_TO_MENTION ||
             (line_is_mostly_hex(line->text) && strlen(line->text) >= SHORTEST_TO_MENTION)))
            dump_pass_over(dump, line->number);
    }
    return STATUS_OK;
}

enum status textdump_parse(struct dump *dump, char *text)
{
    const struct line start = line_start(text);
    TRY(intelhex_is_in(start) ? intelhex_read(dump, start) : read_tables(dump, start));
    const bool too_short =
        dump->length_given && dump->end && dump->end < SMALLEST_FILE && !dump->start_given;
    const struct binary_shape *shape = binary_shape_of(dump->end);
    if (!shape && (dump->end > BINARY_LARGEST_PLAIN || too_short))
        return BAD_INPUT(dump->diag, "it is a dump of %zu bytes: expected %s", dump->end,
                         BINARY_SIZES);
    const size_t count = image_count(&dump->bytes, 0, BINARY_LARGEST_PLAIN);
    if (count < FEWEST_BYTES)
        return BAD_INPUT(dump->diag,
                         "it is text with no hex dump in it: expected rows such as '10: 40 00 f0 "
                         "...', from hexdump, xxd, od, nvramtool -x or DEBUG, or an rtctool "
                         "backup. DEBUG's 'o' and 'i' lines are for 'rtctool reg script'");
    if (dump->passed_over && count <= LONGEST_ROW && !dump->start_given && !dump_is_evident(dump))
        return dump_refuse_line(dump, dump->passed_over); /* a row or two prove nothing */
    if (dump->upper_line)
        diag_note(dump->diag, "taking the block from line %u on as the upper bank, 80h-ffh",
                  dump->upper_line);
    if (dump->passed_over)
        diag_warn(dump->diag, "line %u has hex that was not read, as it is no row of this dump",
                  dump->passed_over);
    if (dump->comment && (!shape || shape->first || count < shape->count))
        diag_warn(
            dump->diag,
            "line %u was taken for a comment, but its numbers may be bytes that the dump lacks",
            dump->comment);
    return STATUS_OK;
}
