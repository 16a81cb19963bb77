#include "store/source.h"

#include <ctype.h>

#include "base/number.h"
#include "base/text.h"
#include "dumps/textdump.h"
#include "files/record.h"
#include "os/file.h"
#include "store/backup.h"

void source_free(struct source *source)
{
    image_free(&source->image);
}

/* Whether a file that has the size of a binary image is text for all that. */
static bool reads_as_text(struct diag *diag, const struct blob *blob)
{
    SCOPED_TEXT text = NULL;
    size_t foreign = 0;
    bool plain = true;
    if (text_decode_copy(diag, blob, &text) != STATUS_OK)
        return false;
    for (const char *at = text; *at; at++) {
        plain = plain && ((uint8_t)*at >= ' ' || *at == '\n' || *at == '\033');
        foreign += (uint8_t)*at >= 0x7f;
    }
    /* One line of hex has no separators. Nor has a fill of one letter, which is no text. */
    const bool is_hex =
        !text[hex_length(text)] && *text && memcmp(text, text + 1, strlen(text) - 1) != 0;
    return plain && foreign <= strlen(text) / 4 && (is_hex || strpbrk(text, " ,;\n"));
}

static enum status parse_text(struct dump *dump, char *text, struct source *source)
{
    if (strstr(text, "rtctool-fake ") == text)
        return BAD_INPUT(dump->diag, "it is a fake chip: use --fake, or take a backup of it");
    source->kind = record_is_in(text, "backup") ? SOURCE_BACKUP : SOURCE_DUMP;
    return source->kind == SOURCE_BACKUP ? backup_parse(dump->diag, text, &source->image)
                                         : textdump_parse(dump, text);
}

static enum status parse_binary(struct dump *dump, const struct blob *blob, bool size_fits)
{
    const char *foreign = binary_foreign_kind(blob->data, blob->size);
    if (foreign || !size_fits)
        return BAD_INPUT(
            dump->diag,
            "it is %s: expected a binary CMOS image of %s bytes, a hex dump or an rtctool backup",
            foreign      ? foreign
            : blob->size ? TEXT("%zu bytes of binary data", blob->size)
                         : "empty",
            BINARY_SIZES);
    dump->is_binary = dump->length_given = true;
    for (size_t offset = 0; offset < blob->size; offset++)
        TRY(dump_put(dump, 0, offset, blob->data[offset]));
    return STATUS_OK;
}

/* A serial console leaves the odd zero byte in a log, which is text for all that. */
static bool is_spoilt_text(const struct blob *blob)
{
    size_t printable = 0;
    for (size_t i = 0; i < blob->size; i++)
        printable += isprint(blob->data[i]) || isspace(blob->data[i]);
    return !binary_shape_of(blob->size) && printable > blob->size - blob->size / 16;
}

static enum status parse(struct dump *dump, struct blob *blob, struct source *source)
{
    const size_t size = blob->size;
    const bool size_fits = binary_shape_of(size) || binary_shape_before_extras(size) ||
                           (dump->start_given && size && size <= IMAGE_CMOS_SIZE);
    if (size && (!size_fits || reads_as_text(dump->diag, blob)) &&
        text_decode(dump->diag, blob) == STATUS_OK)
        return parse_text(dump, (char *)blob->data, source);
    if (is_spoilt_text(blob) && memchr(blob->data, 0, size))
        return STATUS_USAGE; /* decoding has said why */
    source->kind = SOURCE_BINARY;
    return parse_binary(dump, blob, size_fits);
}

enum status source_parse(struct diag *diag, struct blob *blob, const char *name,
                         struct source *source)
{
    SCOPED(dump) dump = {.diag = diag, .start_given = source->request.start != NULL};
    enum status status = parse(&dump, blob, source);
    if (status == STATUS_OK && source->kind != SOURCE_BACKUP)
        status = dump_place(&dump, &source->request, name, &source->placement, &source->image);
    return diag_within(diag, status, "cannot use %s as a CMOS image: ", name);
}

enum status source_load(struct diag *diag, const char *path, struct source *source)
{
    SCOPED(blob) blob = {0};
    TRY(file_read(diag, path, &blob));
    return source_parse(diag, &blob, file_display_name(path), source);
}
