#include "cmos/coreboot.h"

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

    /* nvramtool lists them by position. */
    size_t place = parsed->layout.setting_count++;
    for (; place && parsed->settings[place - 1].first_bit > added->first_bit; place--)
        parsed->settings[place] = parsed->settings[place - 1];
    parsed->settings[place] = *added;
    return STATUS_OK;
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

    if (text_is(type, "r") || bits == 0 || text_is(name, "check_sum"))
        return STATUS_OK;
    if (first_bit + bits > ALL_BITS)
        return BAD_INPUT(diag, "%.60s ends past bit %d, the last in any CMOS", name, ALL_BITS - 1);
    const enum setting_kind kind = text_is(type, "e")   ? SETTING_CHOICE
                                   : text_is(type, "s") ? SETTING_STRING
                                                        : SETTING_HEX;
    return add_setting(
        diag, parsed,
        &(struct setting){name, (uint16_t)first_bit, (uint16_t)bits, kind, (uint32_t)list, NULL});
}

static enum status parse_enumeration(struct diag *diag, char *line, struct coreboot_layout *parsed)
{
    uint64_t list, value;
    TRY(take_number(diag, &line, "enumeration", UINT32_MAX, &list));
    TRY(take_number(diag, &line, "value", UINT64_MAX, &value));
    const char *text = text_trim(line);
    if (!*text)
        return BAD_INPUT(diag, "the text is missing");
    if (parsed->layout.choice_count == COREBOOT_MOST_CHOICES)
        return BAD_INPUT(diag, "too many enumeration lines: the limit is %d",
                         COREBOOT_MOST_CHOICES);
    parsed->choices[parsed->layout.choice_count++] = (struct choice){(uint32_t)list, value, text};
    return STATUS_OK;
}

static enum status parse_checksum(struct diag *diag, char *line, struct layout *layout)
{
    uint64_t first, last, at;
    if (!text_is(word_next(&line), "checksum") || layout->checksum.name)
        return BAD_INPUT(diag, "expected one line 'checksum FIRST_BIT LAST_BIT LOCATION_BIT'");
    TRY(take_number(diag, &line, "first bit", ALL_BITS - 1, &first));
    TRY(take_number(diag, &line, "last bit", ALL_BITS - 1, &last));
    TRY(take_number(diag, &line, "location", ALL_BITS - 1, &at));
    if (first % 8 || last % 8 != 7 || at % 8 ||
        !checksum_fits((uint32_t)first / 8, (uint32_t)last / 8, (uint32_t)at / 8))
        return BAD_INPUT(diag, "a checksum has to cover whole bytes of RAM, and lie outside them");
    layout->checksum = (struct checksum){"coreboot",
                                         "coreboot",
                                         CHECKSUM_SUM,
                                         (uint8_t)(at / 8),
                                         (uint8_t)(first / 8),
                                         (uint8_t)(last / 8),
                                         0,
                                         0,
                                         true};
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
    /* Settings cannot overlap, so there are no more of them than there are bits. */
    parsed->settings = calloc(MIN(text_line_count(text), ALL_BITS), sizeof *parsed->settings);
    parsed->choices =
        calloc(MIN(text_line_count(text), COREBOOT_MOST_CHOICES), sizeof *parsed->choices);
    if (!parsed->settings || !parsed->choices)
        return NO_MEMORY(diag);
    parsed->layout =
        (struct layout){.name = name, .settings = parsed->settings, .choices = parsed->choices};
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
