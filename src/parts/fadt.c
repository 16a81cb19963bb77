#include "parts/fadt.h"

#include "base/number.h"
#include "base/text.h"

enum {
    LENGTH = 4,
    REVISION = 8,
    DAY_ALARM = 106,
    MONTH_ALARM = 107,
    CENTURY = 108,
    BOOT_FLAGS = 109,
    NO_CMOS_RTC = 0x20
};

enum { ROW_BYTES = 16 };

/* An address that would hit a clock register is a firmware bug: take it as none. */
static uint8_t address_from(uint8_t address, uint8_t lowest)
{
    return address >= lowest ? address : 0;
}

static bool has_signature(const uint8_t *bytes, size_t size)
{
    return size > REVISION && memcmp(bytes, "FACP", 4) == 0;
}

static uint32_t length_of(const uint8_t *table)
{
    uint32_t length = 0;
    for (size_t i = 4; i-- > 0;)
        length = length << 8 | table[LENGTH + i];
    return length;
}

static enum status parse_table(struct diag *diag, const uint8_t *table, size_t size,
                               struct fadt *fadt)
{
    if (!has_signature(table, size))
        return BAD_INPUT(diag, "it is no FADT: expected a table with the signature FACP, in binary "
                               "or as acpidump prints it");
    /* A table that was made by hand, to name a board's bytes, may leave its length at 0. */
    const uint32_t length = length_of(table) ? length_of(table) : (uint32_t)size;
    if (length <= BOOT_FLAGS || length > size)
        return BAD_INPUT(diag,
                         "the FADT gives its length as %u bytes, and has %zu: expected a whole "
                         "table of at least %d",
                         (unsigned)length, size, BOOT_FLAGS + 1);
    /* Byte 109 was reserved in ACPI 1.0, and some firmware leaves junk in it. */
    const bool is_acpi_2 = table[REVISION] >= 3;
    *fadt = (struct fadt){
        .day_alarm = address_from(table[DAY_ALARM], 0x0d),
        .month_alarm = address_from(table[MONTH_ALARM], 0x0e),
        .century = address_from(table[CENTURY], 0x0e),
        .no_cmos_rtc = is_acpi_2 && table[BOOT_FLAGS] & NO_CMOS_RTC,
    };
    fadt->linux_keeps_century = fadt->century && is_acpi_2;
    if (!fadt->day_alarm)
        fadt->month_alarm = 0;
    return STATUS_OK;
}

/* Reads a row such as "0010: 45 58 41  EXA", if it is at `offset`. Returns its count of bytes. */
static size_t read_row(const char *row, size_t offset, uint8_t *bytes)
{
    const size_t digits = hex_length(row);
    size_t count = 0;
    if (!digits || digits > 8 || row[digits] != ':' || hex_value(row, digits) != offset)
        return 0;
    row += digits + 1;
    /* One space stands between bytes, and more before the text column. */
    for (row += strspn(row, " ");
         count < ROW_BYTES && hex_length(row) == 2 && (uint8_t)row[2] <= ' ';
         row += 2 + (row[2] == ' '))
        bytes[count++] = (uint8_t)hex_value(row, 2);
    return count;
}

/*
 * acpidump prints every table, each from offset 0. To save memory, the decoded bytes overwrite text
 * that has already been parsed.
 */
static enum status parse_acpidump(struct diag *diag, char *text, struct fadt *fadt)
{
    struct lines lines = {text, 0};
    uint8_t *table = (uint8_t *)text;
    size_t size = 0;
    for (char *line; (!size || size < length_of(table)) && (line = lines_next(&lines));) {
        uint8_t row[ROW_BYTES];
        const size_t count = read_row(text_unquote(line), size, row);
        if (!size && !has_signature(row, count))
            continue;
        memcpy(table + size, row, count);
        size += count;
        if (count < ROW_BYTES && size < length_of(table))
            return BAD_INPUT(
                diag, "line %u: the FADT breaks off after %zu bytes, and gives its length as %u",
                lines.number, size, (unsigned)length_of(table));
    }
    return parse_table(diag, table, size, fadt);
}

enum status fadt_parse(struct diag *diag, const struct blob *table, struct fadt *fadt)
{
    SCOPED_TEXT text = NULL;
    /* acpidump's text starts with FACP too, but only a binary table has a zero in bytes 4-7. */
    if ((has_signature(table->data, table->size) && memchr(table->data + LENGTH, 0, 4)) ||
        text_decode_copy(diag, table, &text) != STATUS_OK)
        return parse_table(diag, table->data, table->size, fadt);
    return parse_acpidump(diag, text, fadt);
}
