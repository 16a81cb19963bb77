#include "board/listing.h"

#include "base/number.h"
#include "base/text.h"
#include "board/builtin.h"
#include "board/layout_set.h"
#include "board/rom_layout.h"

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

/* How many of the layout's settings the text names; 0 if it names any that no layout could have. */
static size_t count_names(const struct layout *layout, const char *text)
{
    size_t count = 0;
    for (; *(text += strspn(text, " \n")); text += strcspn(text, "\n")) {
        if (*text == '#' || *text == ';')
            continue;
        const struct label name = label_of("%.*s", (int)strcspn(text, " =\n"), text);
        if (layout_setting_named(layout, name.text))
            count++;
        else if (!builtin_is_general_name(name.text))
            return 0;
    }
    return count;
}

/* A listing whose comments were filtered out still has more names of its layout than of any other.
 */
static const struct layout *layout_by_names(const char *text)
{
    const struct layout *found = NULL;
    size_t most = 0;
    for (size_t i = 0; builtin_layout_at(i); i++) {
        const size_t count = count_names(builtin_layout_at(i), text);
        if (count >= most)
            found = count > most ? builtin_layout_at(i) : NULL;
        most = MAX(count, most);
    }
    return found && most > found->setting_count / 2 ? found : NULL;
}

static void read_comments(const char *text, struct listing *listing)
{
    for (unsigned number = 1; *text; number++) {
        const size_t length = strcspn(text, "\n");
        struct label copy = label_of("%.*s", (int)length, text);
        char *line = text_trim(copy.text), *rest = after(line, LISTING_LAYOUT);
        text += length + (text[length] != '\0');
        for (size_t i = 0; rest && builtin_layout_at(i); i++) {
            const char *end = after(rest, builtin_layout_at(i)->title);
            if (end && *end == ',' && !strstr(rest, ROM_LAYOUT_SOURCE))
                listing->layout = builtin_layout_at(i);
        }
        listing->is_roms |= rest && strstr(rest, ROM_LAYOUT_SOURCE);
        listing->has_sources |= after(line, LISTING_SOURCES) != NULL;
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

void listing_read(const char *text, struct listing *listing)
{
    read_comments(text, listing);
    listing->names_layout = listing->layout != NULL;
    if (!listing->names_layout && !listing->is_roms)
        listing->layout = layout_by_names(text);
}

bool listing_lacks_place(const struct listing *listing, const struct layout *layout,
                         const char *name)
{
    if ((!listing->layout && !listing->is_roms) || layout_setting_named(layout, name))
        return false;
    return builtin_is_general_name(name) ||
           (!listing->is_strict &&
            (listing->is_roms || layout_setting_named(listing->layout, name)));
}

/* Whether the line says what `layout` finds in the listing's own bytes. */
static bool repeats_bytes(const struct listing *listing, const struct layout *layout,
                          const char *name, const char *value)
{
    const struct setting *setting = layout_setting_named(layout, name);
    struct image bytes = listing->bytes;
    return setting && layout_set(SILENT, layout, setting, value, true, &bytes) == STATUS_OK &&
           memcmp(bytes.byte, listing->bytes.byte, IMAGE_UPPER) == 0;
}

/* Listings from earlier releases have a few values that were read from the wrong bits. */
static bool was_misread(const struct listing *listing, const char *name)
{
    static const struct {
        const char *layout, *name;
        bool in_1_1; /* and not only in 1.0.0, whose listings had no bytes */
    } misread[] = {{"ps2", "extended_memory_found_kib", false},
                   {"ami-winbios", "key_repeat_per_s", true},
                   {"award", "boot_order", true}};
    for (size_t i = 0; i < COUNT(misread) && listing->names_layout && !listing->has_sources; i++)
        if (text_is(listing->layout->name, misread[i].layout) && text_is(name, misread[i].name))
            return misread[i].in_1_1 || !listing->has_bytes;
    return false;
}

enum line_use listing_use_of(const struct listing *listing, const struct layout *layout,
                             const char *name, const char *value)
{
    const bool is_general = builtin_is_general_name(name);
    if (was_misread(listing, name))
        return LINE_IS_SKIPPED;
    if (!layout_has(layout, LAYOUT_FROM_ROM))
        return listing->is_roms && is_general ? LINE_IS_SKIPPED : LINE_APPLIES;
    if (!listing->has_bytes)
        return LINE_APPLIES;
    if (!listing->layout)
        return repeats_bytes(listing, layout, name, value) ? LINE_YIELDS : LINE_APPLIES;
    /* A built-in layout only guessed at the option's bits, so its line counts only if edited. */
    return is_general && (!layout_setting_named(listing->layout, name) ||
                          repeats_bytes(listing, listing->layout, name, value))
               ? LINE_IS_SKIPPED
               : LINE_APPLIES;
}

enum status listing_check(struct diag *diag, const struct listing *listing,
                          const struct checksum_set *known)
{
    static const char advice[] =
        "Change settings by their names only, or delete all the '# Bytes' lines";
    if (listing->bad_line)
        return BAD_INPUT(diag, "line %u: it is no whole row of bytes, or contradicts another. %s",
                         listing->bad_line, advice);
    FOR_EACH_CHECKSUM (scheme, known)
        if (strstr(listing->sums.text, TEXT(" %s,", scheme->name)) &&
            !checksum_holds(scheme, &listing->bytes))
            return BAD_INPUT(
                diag,
                "its bytes are damaged or cut short: the %s checksum does not hold in them. %s",
                scheme->name, advice);
    return STATUS_OK;
}
