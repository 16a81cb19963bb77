#include "cmos/listing.h"

#include "base/number.h"
#include "base/text.h"
#include "cmos/builtin.h"

enum { ROW = 16 };

struct label listing_row(const struct image *ram, size_t first)
{
    const size_t count = ROW - first % ROW;
    struct label row = {""};
    if (!image_count(ram, first, count))
        return row;
    label_append(&row, LISTING_BYTES "%02zx:", first);
    for (size_t at = first; at < first + count; at++)
        label_append(&row, image_has(ram, at) ? " %02x" : " --", ram->byte[at]);
    return row;
}

/* The text starts with "NN:". A row has to be whole, or a lost byte would shift the rest. */
static bool read_row(char *text, struct image *bytes)
{
    size_t at = hex_value(text, 2);
    const size_t end = at - at % ROW + ROW;
    if (at < IMAGE_RAM || at >= IMAGE_UPPER)
        return false;
    text += strlen("NN:");
    const char *word;
    for (; (word = word_next(&text)) && at < end; at++) {
        if (text_is(word, "--"))
            continue;
        if (hex_length(word) != 2 || word[2] ||
            (image_has(bytes, at) && bytes->byte[at] != hex_value(word, 2)))
            return false;
        image_set(bytes, at, (uint8_t)hex_value(word, 2));
    }
    return at == end && !word;
}

/* What follows the prefix, or NULL. */
static char *after(char *line, const char *prefix)
{
    return text_starts_with(line, prefix) ? line + strlen(prefix) : NULL;
}

void listing_read(const char *text, struct listing *listing)
{
    for (unsigned number = 1; *text; number++) {
        const size_t length = strcspn(text, "\n");
        struct label copy = label_of("%.*s", (int)length, text);
        char *line = text_trim(copy.text), *rest = after(line, LISTING_LAYOUT);
        text += length + (text[length] != '\0');
        for (size_t i = 0; rest && builtin_layout_at(i); i++) {
            const char *end = after(rest, builtin_layout_at(i)->title);
            if (end && *end == ',')
                listing->layout = builtin_layout_at(i);
        }
        if ((rest = after(line, LISTING_SUMS)))
            listing->sums = label_of(" %s,", rest);
        if (!(rest = after(line, LISTING_BYTES)) || hex_length(rest) != 2 || rest[2] != ':')
            continue;
        /* Until something shows that this is a listing, the line may be anybody's comment. */
        if (read_row(rest, &listing->bytes))
            listing->has_bytes = true;
        else if (listing->layout || listing->has_bytes)
            listing->bad_line = number;
    }
}

enum status listing_check(struct diag *diag, const struct listing *listing)
{
    static const char advice[] =
        "Change settings by their names only, or delete all the '# Bytes' lines";
    struct checksum_set set;
    if (listing->bad_line)
        return BAD_INPUT(diag, "line %u: it is no whole row of bytes, or contradicts another. %s",
                         listing->bad_line, advice);
    checksum_set_builtin(&set);
    for (const struct checksum *scheme = set.schemes; scheme < set.schemes + set.count; scheme++)
        if (strstr(listing->sums.text, TEXT(" %s,", scheme->name)) &&
            !checksum_holds(scheme, &listing->bytes))
            return BAD_INPUT(
                diag,
                "its bytes are damaged or cut short: the %s checksum does not hold in them. %s",
                scheme->name, advice);
    return STATUS_OK;
}
