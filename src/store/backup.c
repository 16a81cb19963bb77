#include "store/backup.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/hostclock.h"
#include "base/text.h"
#include "chip/capture.h"
#include "chip/nvram.h"
#include "chip/serial.h"
#include "dumps/binary.h"
#include "dumps/textdump.h"
#include "files/record.h"
#include "time/zone.h"

enum { VERSION = 1 };

/* Rows carry their own addresses; bank 1's start at 0040. */
static const struct section {
    const char *key;
    uint16_t base, size;
} sections[] = {{"cmos", 0, IMAGE_CMOS_SIZE},
                {"bank1", IMAGE_BANK1, IMAGE_UPPER},
                {"ext", IMAGE_EXT, IMAGE_EXT_SIZE}};

enum status backup_capture(struct rtc *rtc, struct image *image)
{
    *image = (struct image){0};
    TRY(capture_registers(rtc, false, image));
    return nvram_read_areas(rtc, NVRAM_ALL, image);
}

enum status backup_format(struct diag *diag, const struct image *image, struct blob *blob)
{
    struct record_writer writer;
    record_begin(&writer, "backup", VERSION);
    record_put(&writer, "made %s", zone_label(hostclock_wall_ns() / NS_PER_S).text);
    record_put(&writer, "chip %s", image->part->name);
    if (image_count(image, REG_MODEL, SERIAL_SIZE) == SERIAL_SIZE)
        record_put(&writer, "serial %s", label_hex(image->byte + REG_MODEL, SERIAL_SIZE, ":").text);
    for (const struct section *s = sections; s < sections + COUNT(sections); s++)
        record_put_bytes(&writer, s->key, image->byte + s->base, image->known + s->base, s->size);
    return record_end(diag, &writer, blob);
}

enum status backup_format_raw(struct diag *diag, const struct image *image, struct blob *blob)
{
    const size_t size = image_cmos_size(image);
    /* A missing clock becomes zeros, as with nvramtool. Missing settings must not. */
    if (image_count(image, 0x10, size - 0x10) != size - 0x10)
        return FAIL(
            diag, STATUS_UNSUPPORTED,
            "some bytes are unknown, and a raw image has no way to say so: use a text format");
    *blob = (struct blob){malloc(size), size};
    if (!blob->data)
        return FAIL(diag, STATUS_UNREACHABLE, "out of memory");
    memcpy(blob->data, image->byte, size);
    return STATUS_OK;
}

static enum status parse_backup(struct diag *diag, char *text, struct image *image)
{
    struct record record;
    *image = (struct image){0};
    TRY(record_parse(diag, text, "backup", VERSION, true, &record));
    const char *chip = record_text(&record, "chip");
    TRY(part_parse(diag, chip ? chip : "", &image->part));
    for (const struct section *s = sections; s < sections + COUNT(sections); s++)
        TRY(record_bytes(&record, s->key, image->byte + s->base, image->known + s->base, s->size));
    return STATUS_OK;
}

/* Only asked of a file that has the size of a binary image, and no zero byte. */
static bool reads_as_text(const char *text)
{
    size_t foreign = 0;
    for (const char *at = text; *at; at++) {
        if ((uint8_t)*at < ' ' && *at != '\n' && *at != '\033')
            return false;
        foreign += (uint8_t)*at >= 0x7f;
    }
    return foreign <= strlen(text) / 4 && strpbrk(text, " \n");
}

static enum status parse_text(struct diag *diag, char *text, struct source *source)
{
    if (strstr(text, "rtctool-fake ") == text)
        return FAIL(diag, STATUS_USAGE, "it is a fake chip: use --fake, or take a backup of it");
    source->kind = record_is_in(text, "backup") ? SOURCE_BACKUP : SOURCE_DUMP;
    return source->kind == SOURCE_BACKUP ? parse_backup(diag, text, &source->image)
                                         : textdump_parse(diag, text, &source->image);
}

static enum status parse_binary(struct diag *diag, const struct blob *blob, struct source *source)
{
    const char *foreign = binary_foreign_kind(blob->data, blob->size);
    if (foreign || !binary_size_is_known(blob->size))
        return FAIL(diag, STATUS_USAGE,
                    "it is %s: expected a binary CMOS image of " BINARY_SIZES
                    " bytes, a hex dump or an rtctool backup",
                    foreign      ? foreign
                    : blob->size ? label_of("%zu bytes of binary data", blob->size).text
                                 : "empty");
    source->kind = SOURCE_BINARY;
    binary_to_image(blob->data, NULL, blob->size, &source->image);
    return STATUS_OK;
}

/* A serial console leaves the odd zero byte in a log, which is text for all that. */
static bool is_spoilt_text(const struct blob *blob)
{
    size_t printable = 0;
    for (size_t i = 0; i < blob->size; i++)
        printable += isprint(blob->data[i]) || isspace(blob->data[i]);
    return !binary_size_is_known(blob->size) && printable > blob->size - blob->size / 16;
}

enum status source_parse(struct diag *diag, const struct blob *blob, const char *name,
                         struct source *source)
{
    char *text = NULL;
    const bool is_text = blob->size && text_decode(diag, blob, &text) == STATUS_OK &&
                         (!binary_size_is_known(blob->size) || reads_as_text(text));
    const enum status status = is_text                ? parse_text(diag, text, source)
                               : is_spoilt_text(blob) ? STATUS_USAGE
                                                      : parse_binary(diag, blob, source);
    free(text);
    if (status != STATUS_OK)
        diag_prefix(diag, "cannot use %s as a CMOS image: ", name);
    return status;
}

enum status source_load(struct diag *diag, const char *path, struct source *source)
{
    struct blob blob;
    TRY(file_read(diag, path, &blob));
    const enum status status = source_parse(diag, &blob, file_display_name(path), source);
    free(blob.data);
    return status;
}
