#include "dumps/intelhex.h"

#include "base/number.h"

/* A record is a colon, and then these bytes in hex. After the data comes a checksum. */
enum { AT_LENGTH = 0, AT_ADDRESS = 1, AT_TYPE = 3, AT_DATA = 4, FRAME_BYTES = 5 };
enum { TYPE_DATA, TYPE_END, TYPE_SEGMENT, TYPE_START, TYPE_LINEAR, TYPE_LINEAR_START };

static bool is_record(const char *text)
{
    return *text == ':' && hex_length(text + 1) >= (size_t)2 * FRAME_BYTES;
}

static uint32_t field(const char *record, size_t at, size_t bytes)
{
    return hex_value(record + 1 + 2 * at, 2 * bytes);
}

bool intelhex_is_in(struct line line)
{
    while (line_advance(&line))
        if (is_record(line.text))
            return true;
    return false;
}

static enum status read_record(struct dump *dump, const struct line *line)
{
    const char *record = line->text;
    const uint32_t length = field(record, AT_LENGTH, 1), type = field(record, AT_TYPE, 1);
    const char *fault = NULL;
    uint32_t sum = 0;
    if (hex_length(record + 1) != (size_t)2 * (length + FRAME_BYTES) || strchr(record + 1, ':'))
        fault = "is not as long as it says";
    for (size_t at = 0; !fault && at < length + FRAME_BYTES; at++)
        sum += field(record, at, 1);
    if (sum % 256)
        fault = "has a wrong checksum";
    if (!fault && (type > TYPE_LINEAR_START || ((type == TYPE_SEGMENT || type == TYPE_LINEAR) &&
                                                (length != 2 || field(record, AT_DATA, 2)))))
        fault = "is of an unknown type, or moves the data away from address 0";
    if (fault)
        return BAD_INPUT(dump->diag, "line %u: this Intel HEX record %s", line->number, fault);
    for (size_t i = 0; type == TYPE_DATA && i < length; i++)
        TRY(dump_put(dump, line->number, field(record, AT_ADDRESS, 2) + i,
                     (int)field(record, AT_DATA + i, 1)));
    dump->length_given = type == TYPE_END;
    return STATUS_OK;
}

enum status intelhex_read(struct dump *dump, struct line line)
{
    while (line_advance(&line)) {
        if (is_record(line.text))
            TRY(read_record(dump, &line));
        else if (line_is_mostly_hex(line.text) && strlen(line.text) > (size_t)2 * FRAME_BYTES)
            return dump_refuse_line(dump, line.number);
    }
    dump->how = label_of("Intel HEX");
    if (!dump->length_given)
        diag_warn(dump->diag, "the Intel HEX has no end record, so it may have been cut short");
    return STATUS_OK;
}
