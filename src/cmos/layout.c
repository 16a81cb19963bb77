#include "cmos/layout.h"

#include "base/number.h"
#include "base/suggest.h"
#include "base/text.h"
#include "cmos/spelling.h"

enum { DISK_SEE_BYTE = 15 };

/* A field's bits, moved down to bit 0. */
struct bits {
    uint8_t byte[IMAGE_CMOS_SIZE];
};

static struct bits extract(const struct setting *setting, const struct image *image)
{
    struct bits bits = {{0}};
    for (size_t i = 0, at = setting->first_bit; i < setting->bits; i++, at++)
        bits.byte[i / 8] |= (uint8_t)((image->byte[at / 8] >> at % 8 & 1) << i % 8);
    return bits;
}

static void insert(const struct setting *setting, const struct bits *bits, struct image *image)
{
    for (size_t i = 0, at = setting->first_bit; i < setting->bits; i++, at++) {
        image->byte[at / 8] &= (uint8_t) ~(1 << at % 8);
        image->byte[at / 8] |= (uint8_t)((bits->byte[i / 8] >> i % 8 & 1) << at % 8);
    }
}

static size_t width_of(const struct bits *bits)
{
    size_t width = sizeof bits->byte * 8;
    while (width && !(bits->byte[(width - 1) / 8] >> (width - 1) % 8 & 1))
        width--;
    return width;
}

static struct bits bits_of(uint64_t number)
{
    struct bits bits = {{0}};
    for (size_t i = 0; i < sizeof number; i++)
        bits.byte[i] = (uint8_t)(number >> 8 * i);
    return bits;
}

static uint64_t number_of(const struct bits *bits)
{
    uint64_t number = 0;
    for (size_t i = sizeof number; i-- > 0;)
        number = number << 8 | bits->byte[i];
    return number;
}

uint8_t setting_mask_at(const struct setting *setting, size_t location)
{
    uint8_t mask = setting->kind == SETTING_DISK && location == setting->link ? 0xff : 0;
    for (size_t bit = 0, at = location * 8; bit < 8; bit++, at++)
        if (at >= setting->first_bit && at < (size_t)setting->first_bit + setting->bits)
            mask |= (uint8_t)(1 << bit);
    return mask;
}

static bool is_present(const struct setting *setting, const struct image *image)
{
    const size_t first = setting->first_bit / 8;
    const size_t count = (setting->first_bit + setting->bits - 1U) / 8 - first + 1;
    return image_count(image, first, count) == count &&
           (setting->kind != SETTING_DISK || image_has(image, setting->link));
}

enum status layout_find(struct diag *diag, const struct layout *layout, const char *name,
                        const struct setting **setting)
{
    struct suggestion suggestion = {.typed = name};
    const struct setting *const end = layout->settings + layout->setting_count;
    for (*setting = layout->settings; *setting < end; ++*setting)
        if (strcmp((*setting)->name, name) == 0)
            return STATUS_OK;
    for (*setting = layout->settings; *setting < end; ++*setting)
        if (text_is((*setting)->name, name))
            return STATUS_OK;
    for (size_t i = 0; i < layout->setting_count; i++)
        suggest_offer(&suggestion, layout->settings[i].name);
    suggest_explain(diag, &suggestion, "setting");
    diag_append(diag, " (layout: %s)", layout->name);
    return STATUS_USAGE;
}

enum status layout_find_either(struct diag *diag, const struct layout **layout,
                               const struct layout *second, const char *name,
                               const struct setting **setting)
{
    const enum status status = layout_find(diag, *layout, name, setting);
    if (status == STATUS_OK || !second || layout_find(SILENT, second, name, setting) != STATUS_OK)
        return status;
    *layout = second;
    return STATUS_OK;
}

static void print_hex(const struct bits *bits, struct setting_value *value)
{
    char *out = value->text;
    *out++ = '0';
    *out++ = 'x';
    for (size_t digit = MAX((width_of(bits) + 3) / 4, 1); digit-- > 0;)
        out += snprintf(out, sizeof "f", "%x", bits->byte[digit / 2] >> digit % 2 * 4 & 15);
}

static const struct choice *choice_by_value(const struct layout *layout, uint32_t list,
                                            const struct bits *bits)
{
    const bool narrow = width_of(bits) <= 64;
    const uint64_t number = number_of(bits);
    for (size_t i = 0; i < layout->choice_count && narrow; i++)
        if (layout->choices[i].list == list && layout->choices[i].value == number)
            return &layout->choices[i];
    return NULL;
}

struct setting_value layout_get(const struct layout *layout, const struct setting *setting,
                                const struct image *image)
{
    struct setting_value value = {VALUE_OK, ""};
    if (!is_present(setting, image))
        return (struct setting_value){VALUE_MISSING, ""};
    const struct bits bits = extract(setting, image);
    const struct choice *choice = NULL;
    uint64_t number = number_of(&bits);

    switch (setting->kind) {
    case SETTING_CHOICE:
        choice = choice_by_value(layout, setting->link, &bits);
        value.state = choice ? VALUE_OK : VALUE_BAD;
        if (choice)
            snprintf(value.text, sizeof value.text, "%s", choice->text);
        else
            print_hex(&bits, &value);
        break;
    case SETTING_HEX:
    case SETTING_BCD:
        print_hex(&bits, &value);
        break;
    case SETTING_STRING:
        memcpy(value.text, bits.byte, sizeof bits.byte);
        break;
    case SETTING_DISK:
        if (number == DISK_SEE_BYTE) {
            number = image->byte[setting->link];
            value.state = number > DISK_SEE_BYTE ? VALUE_OK : VALUE_BAD;
        }
        snprintf(value.text, sizeof value.text, number || value.state != VALUE_OK ? "%u" : "none",
                 (unsigned)number);
        break;
    case SETTING_DECIMAL:
        snprintf(value.text, sizeof value.text, "%llu", (unsigned long long)number);
        break;
    }
    return value;
}

static enum status parse_number(struct diag *diag, const struct setting *setting, const char *text,
                                struct bits *bits)
{
    const uint32_t unit = setting->kind == SETTING_DECIMAL ? setting->link : UNIT_PLAIN;
    uint32_t meant = unit == UNIT_CYLINDER ? UINT16_MAX : 0;
    const bool in_words = (unit != UNIT_PLAIN && text_is(text, "none")) ||
                          (unit == UNIT_CYLINDER && text_is(text, "-1")) ||
                          (unit == UNIT_KIB && spelling_scan_kib(text, &meant));
    *bits = bits_of(meant);
    if ((in_words || number_scan_wide(text, bits->byte, sizeof bits->byte)) &&
        width_of(bits) <= setting->bits)
        return STATUS_OK;
    if (setting->bits > 32)
        return BAD_INPUT(diag, "give a number of at most %u bits", setting->bits);
    const uint32_t max = (uint32_t)((UINT64_C(1) << setting->bits) - 1);
    return BAD_INPUT(diag, "give a number from 0 to %u (0x%x)", (unsigned)max, (unsigned)max);
}

static bool is_offered(const struct setting *setting, const struct choice *choice)
{
    return choice->list == setting->link &&
           (setting->bits >= 64 || choice->value >> setting->bits == 0);
}

/* NULL unless the text is a spelling of just one choice. */
static const struct choice *choice_by_spelling(const struct layout *layout,
                                               const struct setting *setting, const char *text)
{
    const struct choice *found = NULL;
    for (const struct choice *choice = layout->choices;
         choice < layout->choices + layout->choice_count; choice++) {
        if (!is_offered(setting, choice) ||
            !spelling_matches(text, choice->text, layout->title != NULL))
            continue;
        if (found && strcmp(found->text, choice->text) != 0)
            return NULL;
        found = found ? found : choice;
    }
    return found;
}

static enum status parse_choice(struct diag *diag, const struct layout *layout,
                                const struct setting *setting, const char *text, struct bits *bits)
{
    const struct choice *const end = layout->choices + layout->choice_count;
    const struct choice *found = NULL;
    const struct choice *listed = NULL;
    for (const struct choice *choice = layout->choices; choice < end; choice++)
        if (is_offered(setting, choice) && text_is(choice->text, text) &&
            (!found || (strcmp(found->text, text) != 0 && strcmp(choice->text, text) == 0)))
            found = choice;
    found = found ? found : choice_by_spelling(layout, setting, text);
    if (found) {
        *bits = bits_of(found->value);
        return STATUS_OK;
    }

    diag_set(diag, "choose from ");
    for (const struct choice *choice = layout->choices; choice < end; choice++) {
        if (!is_offered(setting, choice))
            continue;
        if (!listed || strcmp(listed->text, choice->text) != 0)
            diag_append(diag, "%s%s", listed ? ", " : "", choice->text);
        listed = choice;
    }
    /* Real layouts name lists that they never define. */
    return listed ? STATUS_USAGE : parse_number(diag, setting, text, bits);
}

/* \xNN stands for a byte, as it does in what `cmos show` prints. */
static enum status parse_string(struct diag *diag, const struct setting *setting, const char *text,
                                struct bits *bits)
{
    for (size_t length = 0; *text; length++) {
        const bool escaped = strncmp(text, "\\x", 2) == 0 && hex_length(text + 2) >= 2;
        if (length == setting->bits / 8)
            return BAD_INPUT(diag, "give at most %zu characters", length);
        bits->byte[length] = escaped ? (uint8_t)hex_value(text + 2, 2) : (uint8_t)*text;
        text += escaped ? 4 : 1;
    }
    return STATUS_OK;
}

static enum status parse_disk(struct diag *diag, const struct setting *setting, const char *text,
                              struct bits *bits, struct image *image)
{
    uint8_t type = 0;
    if (!text_is(text, "none") && (!number_scan_wide(text, &type, 1) || type == DISK_SEE_BYTE))
        return BAD_INPUT(diag, "choose from none, 1 to 14, and 16 to 255");
    if (type > DISK_SEE_BYTE)
        image->byte[setting->link] = type;
    *bits = bits_of(MIN(type, DISK_SEE_BYTE));
    return STATUS_OK;
}

enum status layout_set(struct diag *diag, const struct layout *layout,
                       const struct setting *setting, const char *text, struct image *image)
{
    const struct setting_value old = layout_get(layout, setting, image);
    if (old.state == VALUE_MISSING)
        return UNSUPPORTED(diag, "%s lies at byte %02x, which this chip or image lacks",
                           setting->name, (setting->first_bit + setting->bits - 1U) / 8);
    if (setting->first_bit < IMAGE_RAM * 8)
        return BAD_INPUT(diag, "%s lies in the clock's registers, not in RAM", setting->name);
    /* Two numbers can share a name: keep the one that is there. */
    if (old.state == VALUE_OK && strcmp(old.text, text) == 0)
        return STATUS_OK;

    const struct label as_bcd = label_of("0x%.2s", text);
    if (setting->kind == SETTING_BCD && strlen(text) == 2 && strspn(text, "0123456789") == 2)
        text = as_bcd.text;
    struct bits bits = {{0}};
    const enum status status =
        setting->kind == SETTING_CHOICE   ? parse_choice(diag, layout, setting, text, &bits)
        : setting->kind == SETTING_STRING ? parse_string(diag, setting, text, &bits)
        : setting->kind == SETTING_DISK   ? parse_disk(diag, setting, text, &bits, image)
                                          : parse_number(diag, setting, text, &bits);
    TRY(diag_within(diag, status, "bad value '%.60s' for %s: ", text, setting->name));
    insert(setting, &bits, image);
    return STATUS_OK;
}

struct label layout_names_at(const struct layout *layout, size_t location, uint8_t bits)
{
    struct label names = {""};
    for (size_t i = 0; i < layout->setting_count; i++)
        if (setting_mask_at(&layout->settings[i], location) & bits)
            label_list(&names, layout->settings[i].name);
    return names;
}

bool layout_reaches_upper_bank(const struct layout *layout)
{
    for (size_t i = 0; i < layout->setting_count; i++)
        if (layout->settings[i].first_bit + layout->settings[i].bits > IMAGE_UPPER * 8)
            return true;
    return false;
}
