#include "dumps/textdump.h"

#include "dumps/intelhex.h"
#include "dumps/numbers.h"
#include "dumps/place.h"
#include "dumps/rows.h"

enum { FEWEST_BYTES = 14, SMALLEST_FILE = 48, FEWEST_UNPADDED = 4 };

/* A few lines of a table can pass for rows of a hex dump, so the text is judged as a whole. */
static bool is_table(const struct table *table, const struct dump_style *style)
{
    const bool unpadded =
        table->of_one_digit + table->of_three_digits >= FEWEST_UNPADDED + table->zero_padded;
    /* In rows of words, the first one can pass for an address. */
    const bool no_addresses =
        !style->counts_on && !table->addressed && binary_shape_of(table->values);
    if (table->values < FEWEST_BYTES || table->values < style->bytes)
        return false;
    return table->items.is_source || table->values > 2 * style->bytes ||
           (table->values > style->bytes && (unpadded || no_addresses));
}

static enum status read_once(struct dump *dump, const struct table *table,
                             const struct dump_style *style)
{
    dump_clear(dump);
    if (is_table(table, style))
        return numbers_read(dump, table);
    return style->bytes ? rows_read(dump, table->paste, style) : STATUS_OK;
}

/* Addresses that come twice are two banks, unless the second block looks like the first. */
static enum status read_banks(struct dump *dump, const struct table *table,
                              const struct dump_style *style)
{
    const enum status status = read_once(dump, table, style);
    if (status == STATUS_OK || !dump->clashed)
        return status;
    dump->two_banks = true;
    TRY(read_once(dump, table, style));
    dump->two_banks = false;
    if (dump->end > IMAGE_CMOS_SIZE || dump_starts_again(dump, IMAGE_UPPER) ||
        !(dump->start_given || dump_evidence_at(dump, 0)))
        return read_once(dump, table, style); /* fails again, and says where */
    diag_note(dump->diag, "taking the second block that counts from 00 as the upper bank, 80h-ffh");
    return STATUS_OK;
}

static enum status read_paste(struct dump *dump, const struct paste *paste)
{
    SCOPED(table) table = {0};
    struct dump_style style;
    if (intelhex_is_in(paste))
        return intelhex_read(dump, paste);
    TRY(table_find(dump->diag, paste, &table));
    dump_style_find(paste, &style);
    if (table.items.overflowed && !style.bytes)
        return BAD_INPUT(dump->diag, "it has more numbers than any CMOS has bytes");
    return read_banks(dump, &table, &style);
}

enum status textdump_parse(struct dump *dump, char *text)
{
    struct paste paste;
    if (!paste_split(text, &paste))
        return NO_MEMORY(dump->diag);
    const enum status status = read_paste(dump, &paste);
    free(paste.lines);
    TRY(status);
    const bool too_short =
        dump->length_given && dump->end && dump->end < SMALLEST_FILE && !dump->start_given;
    if (!binary_shape_of(dump->end) && (dump->end > BINARY_LARGEST_PLAIN || too_short))
        return BAD_INPUT(dump->diag, "it is a dump of %zu bytes: expected %s", dump->end,
                         BINARY_SIZES);
    if (image_count(&dump->bytes, 0, BINARY_LARGEST_PLAIN) < FEWEST_BYTES)
        return BAD_INPUT(dump->diag,
                         "it is text with no hex dump in it: expected rows such as '10: 40 00 f0 "
                         "...', from hexdump, xxd, od, nvramtool -x or DEBUG, or an rtctool "
                         "backup. DEBUG's 'o' and 'i' lines are for 'rtctool reg script'");
    if (dump->passed_over)
        diag_warn(dump->diag, "line %u has hex that was not read, as it is no row of this dump",
                  dump->passed_over);
    return STATUS_OK;
}
