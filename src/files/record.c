#include "files/record.h"

#include <ctype.h>
#include <errno.h>

#include "base/crc.h"
#include "base/number.h"
#include "base/text.h"

enum { ROW_BYTES = 16 };

static uint32_t add_line(uint32_t crc, const char *line)
{
    for (; *line; line++)
        if (*line != ' ' || (line[1] && line[1] != ' '))
            crc = crc32_add(crc, (uint8_t)tolower((unsigned char)*line));
    return crc32_add(crc, '\n');
}

bool record_is_in(const char *text, const char *kind)
{
    const struct label header = label_of("rtctool-%s ", kind);
    bool has_rows = false;
    for (const char *line = text; *line; line += strcspn(line, "\n")) {
        line += strspn(line, "\n> ");
        if (text_starts_with(line, header.text))
            return true;
        if (has_rows && text_starts_with(line, "crc32 "))
            return true;
        has_rows = has_rows || text_starts_with(line, "cmos 00");
    }
    return false;
}

static enum status damaged(struct diag *diag, const char *why, const char *key)
{
    return BAD_INPUT(diag, "it is damaged: %s%s", why, key);
}

static char *next_line(struct lines *lines)
{
    char *line;
    do {
        line = lines_next(lines);
    } while (line && !*text_unquote(line));
    return line ? text_unquote(line) : NULL;
}

static enum status parse_header(struct lines *lines, const char *kind, unsigned newest, bool pasted,
                                struct record *record, uint32_t *crc)
{
    const struct label header = label_of("rtctool-%s ", kind);
    const char *line;
    do {
        line = next_line(lines);
    } while (line && pasted && !text_starts_with(line, header.text));
    if (!line || !text_starts_with(line, header.text))
        return BAD_INPUT(record->diag, "it is damaged, or no %s file: expected a first line '%s%u'",
                         kind, header.text, newest);

    uint32_t version;
    if (number_parse(record->diag, "version", line + strlen(header.text), UINT32_MAX, &version) ||
        version == 0)
        return damaged(record->diag, "its first line has no version", "");
    if (version > newest)
        return BAD_INPUT(
            record->diag,
            "it has format version %u, and this rtctool reads up to %u: use a newer rtctool",
            (unsigned)version, newest);
    record->version = version;
    *crc = add_line(0, line);
    return STATUS_OK;
}

enum status record_parse(struct diag *diag, char *text, const char *kind, unsigned newest_version,
                         bool pasted, struct record *record)
{
    struct lines lines = {text, 0};
    uint32_t crc;
    char *end = text;
    record->diag = diag;
    TRY(parse_header(&lines, kind, newest_version, pasted, record, &crc));

    for (char *line; (line = next_line(&lines));) {
        const uint32_t crc_before = crc;
        crc = add_line(crc, line);
        const char *key = word_next(&line);
        const char *value = text_trim(line);
        if (text_is(key, "crc32")) {
            record->pairs = text;
            record->end = end;
            if (hex_length(value) != 8 || value[8] || hex_value(value, 8) != crc_before)
                return damaged(diag, "its contents do not match its CRC", "");
            return !pasted && next_line(&lines) ? damaged(diag, "text follows its CRC", "")
                                                : STATUS_OK;
        }
        /* The pairs are packed at the start of the text, over lines that have been read. */
        const size_t key_size = strlen(key) + 1;
        const size_t value_size = strlen(value) + 1;
        if (*value) {
            memmove(end, key, key_size);
            memmove(end + key_size, value, value_size);
            end += key_size + value_size;
        }
    }
    return damaged(diag, "it is truncated, and ends before its CRC", "");
}

/* The key's next value after `previous`, or its first if `previous` is NULL. */
static const char *next_value(const struct record *record, const char *key, const char *previous)
{
    for (const char *at = previous ? previous + strlen(previous) + 1 : record->pairs;
         at < record->end;) {
        const char *value = at + strlen(at) + 1;
        if (text_is(at, key))
            return value;
        at = value + strlen(value) + 1;
    }
    return NULL;
}

const char *record_text(const struct record *record, const char *key)
{
    return next_value(record, key, NULL);
}

enum status record_number(const struct record *record, const char *key, int64_t min, int64_t max,
                          int64_t *value)
{
    const char *text = record_text(record, key);
    if (!text)
        return damaged(record->diag, "it lacks the line ", key);
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (errno || end == text || *end || *value < min || *value > max)
        return damaged(record->diag, "a bad value for ", key);
    return STATUS_OK;
}

/* Returns how many bytes the row gave, or -1 if it is malformed. */
static int parse_row(const char *row, uint8_t *bytes, struct locations *known, size_t base,
                     size_t size)
{
    if (hex_length(row) != 4 || row[4] != ':')
        return -1;
    int given = 0;
    size_t at = hex_value(row, 4);
    for (row += 5; *row; row += 2, at++) {
        row += strspn(row, " ");
        if (strncmp(row, "--", 2) == 0)
            continue;
        if (at >= size || hex_length(row) != 2)
            return -1;
        bytes[at] = (uint8_t)hex_value(row, 2);
        if (known)
            locations_put(known, base + at, true);
        given++;
    }
    return given;
}

static enum status parse_rows(const struct record *record, const char *key, uint8_t *bytes,
                              struct locations *known, size_t base, size_t size)
{
    size_t total = 0;
    for (const char *row = NULL; (row = next_value(record, key, row));) {
        const int given = parse_row(row, bytes, known, base, size);
        if (given < 0)
            return damaged(record->diag, "a bad row of ", key);
        total += (size_t)given;
    }
    return known || total == size ? STATUS_OK : damaged(record->diag, "missing rows of ", key);
}

enum status record_bytes(const struct record *record, const char *key, uint8_t *bytes, size_t size)
{
    return parse_rows(record, key, bytes, NULL, 0, size);
}

enum status record_image(const struct record *record, const char *key, struct image *image,
                         size_t base, size_t size)
{
    if (base == IMAGE_EXT && record_text(record, key))
        TRY(image_add_ext(record->diag, image, size));
    return parse_rows(record, key, base == IMAGE_EXT ? image->ext : image->byte + base,
                      &image->known, base, size);
}

struct record_writer record_begin(struct sink *sink, const char *kind, unsigned version)
{
    struct record_writer writer = {sink, 0};
    record_put(&writer, "rtctool-%s %u", kind, version);
    return writer;
}

void record_put(struct record_writer *writer, const char *format, ...)
{
    char line[256];
    FORMAT_INTO(line, 0, format);
    writer->crc = add_line(writer->crc, line);
    sink_put(writer->sink, line);
    sink_put(writer->sink, "\n");
}

static void put_rows(struct record_writer *writer, const char *key, const uint8_t *bytes,
                     const struct locations *chosen, size_t base, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    for (size_t start = 0; start < size; start += ROW_BYTES) {
        char row[ROW_BYTES * 3 + 1] = "";
        char *out = row;
        bool any = false;
        for (size_t at = start; at < MIN(start + ROW_BYTES, size); at++) {
            const bool have = !chosen || locations_has(chosen, base + at);
            *out++ = ' ';
            *out++ = (char)(have ? digits[bytes[at] >> 4] : '-');
            *out++ = (char)(have ? digits[bytes[at] & 15] : '-');
            any = any || have;
        }
        if (any)
            record_put(writer, "%s %04zx:%s", key, start, row);
    }
}

void record_put_bytes(struct record_writer *writer, const char *key, const uint8_t *bytes,
                      size_t size)
{
    put_rows(writer, key, bytes, NULL, 0, size);
}

void record_put_image(struct record_writer *writer, const char *key, const struct image *image,
                      const struct locations *chosen, size_t base, size_t size)
{
    if (base == IMAGE_EXT)
        put_rows(writer, key, image->ext, chosen, base, MIN(size, image->ext_size));
    else
        put_rows(writer, key, image->byte + base, chosen, base, size);
}

void record_end(struct record_writer *writer)
{
    record_put(writer, "crc32 %08x", (unsigned)writer->crc);
}
