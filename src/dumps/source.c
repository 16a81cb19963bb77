#include "dumps/source.h"

#include <ctype.h>

#include "base/number.h"
#include "base/text.h"
#include "dumps/textdump.h"
#include "dumps/vm.h"
#include "files/record.h"
#include "os/file.h"

void source_free(struct source *source)
{
    image_free(&source->image);
}

/* Whether a file that has the size of a binary image is text nevertheless. */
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

static enum status parse_backup(struct diag *diag, char *text, struct image *image)
{
    struct record record;
    TRY(record_parse(diag, text, "backup", BACKUP_VERSION, true, &record));
    const char *chip = record_text(&record, "chip");
    TRY(part_parse(diag, chip ? chip : "", &image->part));
    TRY(record_image(&record, "cmos", image, 0, IMAGE_CMOS_SIZE));
    TRY(record_image(&record, "bank1", image, IMAGE_BANK1, IMAGE_UPPER));
    return record_image(&record, "ext", image, IMAGE_EXT, image->part->ext_size);
}

/* A virtual machine's file says itself which register each byte is. */
static void note_vm(struct source *source, const char *format)
{
    source->kind = SOURCE_VM;
    source->how = label_of("%s", format);
    source->placement.ground = "its format";
}

static enum status parse_text(struct dump *dump, char *text, struct source *source)
{
    if (text_starts_with(text, "rtctool-fake "))
        return BAD_INPUT(dump->diag, "it is a fake chip: use --fake, or take a backup of it");
    if (virtualpc_is_in(text)) {
        note_vm(source, "Virtual PC's settings");
        return virtualpc_read(dump->diag, text, &source->image);
    }
    source->kind = record_is_in(text, "backup") ? SOURCE_BACKUP : SOURCE_DUMP;
    return source->kind == SOURCE_BACKUP ? parse_backup(dump->diag, text, &source->image)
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

/* A serial console leaves the odd zero byte in a log, which is still text. */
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
    if (vmware_is_in(blob)) {
        note_vm(source, "VMware's NVRAM");
        return vmware_read(dump->diag, blob, &source->image);
    }
    if (size && (!size_fits || reads_as_text(dump->diag, blob))) {
        const enum status decoded = text_decode(dump->diag, blob);
        if (decoded != STATUS_USAGE) /* which means that it is not text */
            return decoded == STATUS_OK ? parse_text(dump, (char *)blob->data, source) : decoded;
    }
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
    if (status == STATUS_OK && (source->kind == SOURCE_BINARY || source->kind == SOURCE_DUMP)) {
        source->how = dump.how;
        status = dump_place(&dump, &source->request, name, &source->placement, &source->image);
    }
    return diag_within(diag, status, "cannot use %s as a CMOS image: ", name);
}

enum status source_load(struct diag *diag, const char *path, struct source *source)
{
    SCOPED(blob) blob = {0};
    TRY(file_read(diag, path, &blob));
    return source_parse(diag, &blob, file_display_name(path), source);
}

void source_explain(struct diag *diag, const struct source *source, const char *path)
{
    const char *name = file_display_name(path);
    if (source->how.text[0])
        diag_note(diag, "read %zu bytes from %s, as %s", image_count(&source->image, 0, IMAGE_SIZE),
                  name, source->how.text);
    if ((source->kind == SOURCE_BINARY || source->kind == SOURCE_DUMP) &&
        !source->placement.was_explained)
        placement_explain(diag, &source->placement, name);
}
