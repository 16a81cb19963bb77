#include "store/source.h"

#include <ctype.h>

#include "base/text.h"
#include "dumps/binary.h"
#include "dumps/textdump.h"
#include "files/record.h"
#include "os/file.h"
#include "store/backup.h"

void source_free(struct source *source)
{
    image_free(&source->image);
}

/* Whether a file that has the size of a binary image is text for all that. */
static bool reads_as_text(const struct blob *blob)
{
    SCOPED_TEXT text = NULL;
    size_t foreign = 0;
    bool plain = true;
    if (text_decode_copy(SILENT, blob, &text) != STATUS_OK)
        return false;
    for (const char *at = text; *at; at++) {
        plain = plain && ((uint8_t)*at >= ' ' || *at == '\n' || *at == '\033');
        foreign += (uint8_t)*at >= 0x7f;
    }
    return plain && foreign <= strlen(text) / 4 && strpbrk(text, " \n");
}

static enum status parse_text(struct diag *diag, char *text, struct source *source)
{
    if (strstr(text, "rtctool-fake ") == text)
        return BAD_INPUT(diag, "it is a fake chip: use --fake, or take a backup of it");
    source->kind = record_is_in(text, "backup") ? SOURCE_BACKUP : SOURCE_DUMP;
    return source->kind == SOURCE_BACKUP ? backup_parse(diag, text, &source->image)
                                         : textdump_parse(diag, text, &source->image);
}

static enum status parse_binary(struct diag *diag, const struct blob *blob, struct source *source)
{
    const char *foreign = binary_foreign_kind(blob->data, blob->size);
    if (foreign || !binary_size_is_known(blob->size))
        return BAD_INPUT(diag,
                         "it is %s: expected a binary CMOS image of " BINARY_SIZES
                         " bytes, a hex dump or an rtctool backup",
                         foreign      ? foreign
                         : blob->size ? TEXT("%zu bytes of binary data", blob->size)
                                      : "empty");
    source->kind = SOURCE_BINARY;
    return binary_to_image(diag, blob->data, NULL, blob->size, &source->image);
}

/* A serial console leaves the odd zero byte in a log, which is text for all that. */
static bool is_spoilt_text(const struct blob *blob)
{
    size_t printable = 0;
    for (size_t i = 0; i < blob->size; i++)
        printable += isprint(blob->data[i]) || isspace(blob->data[i]);
    return !binary_size_is_known(blob->size) && printable > blob->size - blob->size / 16;
}

enum status source_parse(struct diag *diag, struct blob *blob, const char *name,
                         struct source *source)
{
    const bool is_text = blob->size && (!binary_size_is_known(blob->size) || reads_as_text(blob)) &&
                         text_decode(diag, blob) == STATUS_OK;
    const enum status status = is_text                ? parse_text(diag, (char *)blob->data, source)
                               : is_spoilt_text(blob) ? STATUS_USAGE
                                                      : parse_binary(diag, blob, source);
    return diag_within(diag, status, "cannot use %s as a CMOS image: ", name);
}

enum status source_load(struct diag *diag, const char *path, struct source *source)
{
    SCOPED(blob) blob = {0};
    TRY(file_read(diag, path, &blob));
    return source_parse(diag, &blob, file_display_name(path), source);
}
