#include "board/coreboot.h"

#include <ctype.h>
#include <errno.h>

#include "base/suggest.h"
#include "base/text.h"

enum section { SECTION_NONE, SECTION_ENTRIES, SECTION_ENUMERATIONS, SECTION_CHECKSUMS };

enum { ALL_BITS = IMAGE_CMOS_SIZE * 8 };

/* Numbers follow C here, so 010 is octal. */
static enum status take_number(struct diag *diag, char **line, const char *what, uint64_t max,
                               uint64_t *value)
{
    const char *word = word_next(line);
    char *end;
    if (!word)
        return BAD_INPUT(diag, "the %s is missing", what);
    errno = 0;
    *value = strtoull(word, &end, 0);
    if (!isdigit((unsigned char)*word) || *end)
        return BAD_INPUT(diag, "bad %s '%.40s'", what, word);
    if (errno || *value > max)
        return BAD_INPUT(diag, "the %s %.40s is too large", what, word);
    return STATUS_OK;
}

static enum status expect_end(struct diag *diag, char *rest)
{
    const char *word = word_next(&rest);
    return !word || *word == '#' ? STATUS_OK : BAD_INPUT(diag, "unexpected '%.40s'", word);
}

static enum status add_setting(struct diag *diag, struct coreboot_layout *parsed,
                               const struct setting *added)
{
    for (const struct setting *old = parsed->settings;
         old < parsed->settings + parsed->layout.setting_count; old++)
        if (old->first_bit < added->first_bit + added->bits &&
            added->first_bit < old->first_bit + old->bits)
            return BAD_INPUT(diag, "%.60s overlaps %.60s", added->name, old->name);

    /* Keep the settings sorted by position, which is the order that nvramtool lists them in. */
    size_t place = parsed->layout.setting_count++;
    for (; place && parsed->settings[place - 1].first_bit > added->first_bit; place--)
        parsed->settings[place] = parsed->settings[place - 1];
    parsed->settings[place] = *added;
    return STATUS_OK;
}

enum status coreboot_add_entry(struct diag *diag, struct coreboot_layout *parsed,
                               const struct coreboot_entry *entry)
{
    if (entry->type == 'r' || entry->bits == 0 || text_is(entry->name, "check_sum"))
        return STATUS_OK;
    if (entry->type != 'e' && entry->type != 'h' && entry->type != 's')
        return BAD_INPUT(diag, "expected a type of e, h, s or r");
    if (entry->bits > ALL_BITS || entry->first_bit > ALL_BITS - entry->bits)
        return BAD_INPUT(diag, "%.60s ends past bit %d, the last in any CMOS", entry->name,
                         ALL_BITS - 1);
    const enum setting_kind kind = entry->type == 'e'   ? SETTING_CHOICE
                                   : entry->type == 's' ? SETTING_STRING
                                                        : SETTING_HEX;
    return add_setting(diag, parsed,
                       &(struct setting){entry->name, (uint16_t)entry->first_bit,
                                         (uint16_t)entry->bits, kind, .link = entry->list});
}

enum status coreboot_add_choice(struct diag *diag, struct coreboot_layout *parsed,
                                const struct choice *choice)
{
    if (parsed->layout.choice_count == COREBOOT_MOST_CHOICES)
        return BAD_INPUT(diag, "too many enumeration lines: the limit is %d",
                         COREBOOT_MOST_CHOICES);
    parsed->choices[parsed->layout.choice_count++] = *choice;
    return STATUS_OK;
}

enum status coreboot_add_checksum(struct diag *diag, struct layout *layout, uint32_t first_bit,
                                  uint32_t last_bit, uint32_t at_bit)
{
    if (first_bit % 8 || last_bit % 8 != 7 || at_bit % 8 ||
        !checksum_fits(first_bit / 8, last_bit / 8, at_bit / 8))
        return BAD_INPUT(diag, "a checksum has to cover whole bytes of RAM, and lie outside them");
    layout->checksum = (struct checksum){.name = "coreboot",
                                         .family = "coreboot",
                                         .kind = CHECKSUM_SUM,
                                         .is_firmwares = true,
                                         .at = (uint8_t)(at_bit / 8),
                                         .first = (uint8_t)(first_bit / 8),
                                         .last = (uint8_t)(last_bit / 8)};
    return STATUS_OK;
}

/* Settings cannot overlap, so there are no more of them than there are bits. */
enum status coreboot_begin(struct diag *diag, const char *name, size_t most,
                           struct coreboot_layout *parsed)
{
    parsed->settings = calloc(MIN(most, ALL_BITS), sizeof *parsed->settings);
    parsed->choices = calloc(MIN(most, COREBOOT_MOST_CHOICES), sizeof *parsed->choices);
    parsed->layout = (struct layout){.name = name,
                                     .title = "coreboot",
                                     .source = name,
                                     .traits = LAYOUT_AS_NVRAMTOOL,
                                     .settings = parsed->settings,
                                     .choices = parsed->choices};
    return parsed->settings && parsed->choices ? STATUS_OK : NO_MEMORY(diag);
}

static enum status parse_entry(struct diag *diag, char *line, struct coreboot_layout *parsed)
{
    uint64_t first_bit, bits, list;
    TRY(take_number(diag, &line, "start bit", UINT32_MAX, &first_bit));
    TRY(take_number(diag, &line, "length", UINT32_MAX, &bits));
    const char *type = word_next(&line);
    if (!type || type[1] || !strchr("ehsr", tolower((unsigned char)*type)))
        return BAD_INPUT(diag, "expected a type of e, h, s or r");
    TRY(take_number(diag, &line, "enumeration", UINT32_MAX, &list));
    const char *name = word_next(&line);
    if (!name)
        return BAD_INPUT(diag, "the name is missing");
    TRY(expect_end(diag, line));

    return coreboot_add_entry(diag, parsed,
                              &(struct coreboot_entry){(uint32_t)first_bit, (uint32_t)bits,
                                                       (uint32_t)tolower((unsigned char)*type),
                                                       (uint32_t)list, name});
}

static enum status parse_enumeration(struct diag *diag, char *line, struct coreboot_layout *parsed)
{
    uint64_t list, value;
    TRY(take_number(diag, &line, "enumeration", UINT32_MAX, &list));
    TRY(take_number(diag, &line, "value", UINT64_MAX, &value));
    const char *text = text_trim(line);
    if (!*text)
        return BAD_INPUT(diag, "the text is missing");
    return coreboot_add_choice(diag, parsed, &(struct choice){(uint32_t)list, value, .text = text});
}

static enum status parse_checksum(struct diag *diag, char *line, struct layout *layout)
{
    uint64_t first, last, at;
    if (!text_is(word_next(&line), "checksum") || layout->checksum.name)
        return BAD_INPUT(diag, "expected one line 'checksum FIRST_BIT LAST_BIT LOCATION_BIT'");
    TRY(take_number(diag, &line, "first bit", ALL_BITS - 1, &first));
    TRY(take_number(diag, &line, "last bit", ALL_BITS - 1, &last));
    TRY(take_number(diag, &line, "location", ALL_BITS - 1, &at));
    TRY(coreboot_add_checksum(diag, layout, (uint32_t)first, (uint32_t)last, (uint32_t)at));
    return expect_end(diag, line);
}

static enum status parse_line(struct diag *diag, char *line, enum section *section,
                              struct coreboot_layout *parsed)
{
    size_t named;
    if (choice_parse(diag, "", line, "entries|enumerations|checksums", &named) == STATUS_OK) {
        *section = (enum section)(SECTION_ENTRIES + named);
        return STATUS_OK;
    }
    switch (*section) {
    case SECTION_ENTRIES:
        return parse_entry(diag, line, parsed);
    case SECTION_ENUMERATIONS:
        return parse_enumeration(diag, line, parsed);
    case SECTION_CHECKSUMS:
        return parse_checksum(diag, line, &parsed->layout);
    default:
        return BAD_INPUT(diag, "expected 'entries', with which a coreboot cmos.layout begins");
    }
}

enum status coreboot_parse(struct diag *diag, const char *name, struct coreboot_layout *parsed)
{
    char *text = parsed->text;
    struct lines lines = {text, 0};
    enum section section = SECTION_NONE;
    TRY(coreboot_begin(diag, name, text_most_entries(text), parsed));
    for (char *line; (line = lines_next(&lines));)
        if (*line != '#')
            TRY(lines_blame(diag, &lines, parse_line(diag, line, &section, parsed)));
    if (section == SECTION_NONE)
        return BAD_INPUT(
            diag, "it is empty: expected a coreboot cmos.layout, which begins with 'entries'");
    return STATUS_OK;
}

void coreboot_layout_free(struct coreboot_layout *parsed)
{
    free(parsed->settings);
    free(parsed->choices);
    free(parsed->text);
    *parsed = (struct coreboot_layout){0};
}
