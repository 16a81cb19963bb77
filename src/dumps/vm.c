#include "dumps/vm.h"

#include "base/bytes.h"
#include "base/number.h"
#include "chip/regs.h"

/* A .nvram file is a signature, a version, and then chunks: a name, a length and the data. */
enum { FILE_HEADER = 8, CHUNK_NAME = 8, CHUNK_HEADER = 12 };

bool vmware_is_in(const struct blob *blob)
{
    return blob->size >= FILE_HEADER && memcmp(blob->data, "MRVN", 4) == 0 && !blob->data[7];
}

enum status vmware_read(struct diag *diag, const struct blob *blob, struct image *image)
{
    for (size_t at = FILE_HEADER; blob->size - at >= CHUNK_HEADER;) {
        const uint8_t *chunk = blob->data + at;
        const uint32_t length = little32(chunk + CHUNK_NAME);
        if (length > blob->size - at - CHUNK_HEADER)
            break;
        /* The chunk "CMOS" has a valid sum too, but is the same in every machine. */
        if (memcmp(chunk, "CMOS440", CHUNK_NAME) == 0 && length >= IMAGE_UPPER) {
            /* The time is not kept here. */
            image_set_bytes(image, REG_A, chunk + CHUNK_HEADER + REG_A, IMAGE_UPPER - REG_A);
            return STATUS_OK;
        }
        at += CHUNK_HEADER + length;
    }
    return BAD_INPUT(diag, "it is a VMware .nvram file, but has no whole CMOS440 chunk");
}

/* What follows the first opening tag of this name; or NULL. */
static const char *find_element(const char *text, const char *name)
{
    const size_t length = strlen(name);
    while ((text = strchr(text, '<')))
        if (strncmp(++text, name, length) == 0 && text[length] && strchr(" \n>", text[length]))
            return text + strcspn(text, ">");
    return NULL;
}

bool virtualpc_is_in(const char *text)
{
    return find_element(text, "cmos") || find_element(text, "preferences");
}

/* A paste may be wrapped at any digit, and quoted. */
static enum status read_element(struct diag *diag, const char *text, const char *name, size_t first,
                                size_t end, struct image *image)
{
    const char *at = find_element(text, name);
    size_t digits = 0;
    if (!at)
        return STATUS_OK;
    for (unsigned byte = 0; hex_digit(*(at += strspn(at, " \n>"))) >= 0; at++, digits++) {
        byte = byte << 4 | (unsigned)hex_digit(*at);
        if (first + digits / 2 < end)
            image_set(image, first + digits / 2, (uint8_t)byte);
    }
    if (digits != 2 * (end - first) || (*at && *at != '<'))
        return BAD_INPUT(diag, "Virtual PC's <%s> should be %zu hex digits, but %s after %zu", name,
                         2 * (end - first), *at && *at != '<' ? "has something else" : "ends",
                         digits);
    return STATUS_OK;
}

enum status virtualpc_read(struct diag *diag, const char *text, struct image *image)
{
    if (!find_element(text, "cmos"))
        return BAD_INPUT(diag, "it looks like a Virtual PC .vmc file, but has no <cmos> element");
    TRY(read_element(diag, text, "time_bytes", REG_SECONDS, REG_A, image));
    return read_element(diag, text, "cmos", IMAGE_RAM, IMAGE_CMOS_SIZE, image);
}
