/*
 * The envelope of every file that rtctool keeps: fakes, backups and undo records.
 *
 *     rtctool-KIND VERSION
 *     KEY VALUE
 *     KEY 0010: 00 11 -- 33 ...     a row of bytes; "--" is a byte that is not known
 *     crc32 XXXXXXXX
 *
 * The CRC covers the words of the lines before it in lower case, so it survives whatever an
 * editor or a mail program does to spacing and line ends.
 */
#pragma once

#include "parts/image.h"

struct record {
    struct diag *diag;
    unsigned version;
    const char *pairs, *end; /* in the parsed text: keys and values in turn, each ended by a zero */
};

/* Whether a text holds a record of this kind, even one that has lost its first or last line. */
bool record_is_in(const char *text, const char *kind);

/* Modifies `text`. With `pasted`, other lines may stand before and after the record. */
enum status record_parse(struct diag *diag, char *text, const char *kind, unsigned newest_version,
                         bool pasted, struct record *record);

/* NULL if the key is absent. */
const char *record_text(const struct record *record, const char *key);
enum status record_number(const struct record *record, const char *key, int64_t min, int64_t max,
                          int64_t *value);

/* Reads a key's rows. All `size` bytes have to be there. */
enum status record_bytes(const struct record *record, const char *key, uint8_t *bytes, size_t size);

/* Reads a key's rows into the `size` locations from `base`. Bytes may be missing. */
enum status record_image(const struct record *record, const char *key, struct image *image,
                         size_t base, size_t size);

struct record_writer {
    struct sink *sink;
    uint32_t crc;
};

struct record_writer record_begin(struct sink *sink, const char *kind, unsigned version);
void record_put(struct record_writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);
void record_put_bytes(struct record_writer *writer, const char *key, const uint8_t *bytes,
                      size_t size);

/* Writes those of the `size` locations from `base` that are in `chosen`. */
void record_put_image(struct record_writer *writer, const char *key, const struct image *image,
                      const struct locations *chosen, size_t base, size_t size);
void record_end(struct record_writer *writer);
