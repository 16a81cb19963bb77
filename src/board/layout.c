#include "board/layout.h"

#include <ctype.h>

#include "base/suggest.h"
#include "base/text.h"
#include "board/bits.h"

uint8_t setting_mask_at(const struct setting *setting, size_t location)
{
    uint8_t mask = setting->kind == SETTING_DISK && location == setting->link ? 0xff : 0;
    if (location < setting->first_bit / 8U ||
        location * 8 >= (size_t)setting->first_bit + setting->bits)
        return mask;
    for (size_t bit = 0, at = location * 8; bit < 8; bit++, at++)
        if (at >= setting->first_bit && setting_has_bit(setting, at - setting->first_bit))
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

struct label layout_name_of(const char *label)
{
    struct label name;
    size_t used = 0;
    bool is_apart = false;
    for (; *label && used < sizeof name.text - 2; label++) {
        const bool is_kept = (uint8_t)*label < 0x80 && isalnum((uint8_t)*label);
        if (is_kept && is_apart && used)
            name.text[used++] = '_';
        if (is_kept)
            name.text[used++] = (char)tolower((uint8_t)*label);
        is_apart = !is_kept;
    }
    name.text[used] = '\0';
    return name;
}

/* The higher, the better `setting` answers to what was typed; 0 if it does not at all. */
static int rank(const struct setting *setting, const char *typed, const char *as_name)
{
    if (strcmp(setting->name, typed) == 0)
        return setting->traits & SETTING_UNLISTED ? 5 : 4;
    if (setting->label && *typed && strcmp(setting->label, typed) == 0)
        return setting->traits & SETTING_HIDDEN ? 2 : 3;
    return text_is(setting->name, typed) || (setting->label && text_is(setting->name, as_name));
}

const struct setting *layout_setting_named(const struct layout *layout, const char *name)
{
    const struct label as_name = layout_name_of(name);
    const struct setting *found = NULL;
    int best = 0;
    FOR_EACH_SETTING (setting, layout) {
        const int its = rank(setting, name, as_name.text);
        found = its > best ? setting : found;
        best = MAX(its, best);
    }
    return found;
}

enum status layout_find(struct diag *diag, const struct layout *layout, const char *name,
                        const struct setting **setting)
{
    struct suggestion suggestion = {.typed = name};
    *setting = layout_setting_named(layout, name);
    if (*setting)
        return STATUS_OK;
    FOR_EACH_SETTING (offered, layout)
        if (layout_shows(layout, offered))
            suggest_offer(&suggestion, offered->name);
    suggest_explain(diag, &suggestion, "setting");
    diag_append(diag, " (layout: %s)", layout->name);
    return STATUS_USAGE;
}

static void print_hex(const struct bits *bits, struct setting_value *value)
{
    char *out = value->text;
    *out++ = '0';
    *out++ = 'x';
    for (size_t digit = MAX((bits_width(bits) + 3) / 4, 1); digit-- > 0;)
        out += snprintf(out, sizeof "f", "%x", bits->byte[digit / 2] >> digit % 2 * 4 & 15);
}

static const struct choice *choice_by_value(const struct layout *layout,
                                            const struct setting *setting, const struct bits *bits)
{
    const bool narrow = setting->bits <= 64 || bits_width(bits) <= 64;
    const uint64_t number = bits_number(bits);
    for (size_t i = setting->first_choice; i < layout->choice_count && narrow; i++)
        if (layout->choices[i].list == setting->link && layout->choices[i].value == number)
            return &layout->choices[i];
    return NULL;
}

static void describe_disk(const struct layout *layout, const struct setting *setting, uint8_t type,
                          struct setting_value *value)
{
    const char *word = !type                       ? "None"
                       : type == layout->user_type ? "User"
                       : type == layout->auto_type ? "Auto"
                                                   : NULL;
    if (setting->label && word)
        snprintf(value->text, sizeof value->text, "%s", word);
    else
        snprintf(value->text, sizeof value->text, type ? "%u" : "none", type);
}

static struct setting_value describe(const struct layout *layout, const struct setting *setting,
                                     const struct bits *bits)
{
    struct setting_value value = {.state = VALUE_OK};
    const uint64_t number = bits_number(bits);
    const struct choice *choice = NULL;
    switch (setting->kind) {
    case SETTING_CHOICE:
        choice = choice_by_value(layout, setting, bits);
        value.state = choice ? VALUE_OK : VALUE_BAD;
        value.is_withheld = choice && choice->is_withheld;
        if (choice)
            snprintf(value.text, sizeof value.text, "%s", choice->text);
        else
            print_hex(bits, &value);
        return value;
    case SETTING_DISK:
        describe_disk(layout, setting, (uint8_t)number, &value);
        return value;
    case SETTING_HEX:
    case SETTING_BCD:
        print_hex(bits, &value);
        break;
    case SETTING_STRING:
        memcpy(value.text, bits->byte, sizeof bits->byte);
        break;
    case SETTING_DECIMAL:
        if (setting->label && setting->link == UNIT_TYPE)
            describe_disk(layout, setting, (uint8_t)number, &value);
        else
            snprintf(value.text, sizeof value.text, "%llu", (unsigned long long)number);
        break;
    }
    value.is_withheld = setting->label && (number < setting->lowest || number > setting->highest);
    return value;
}

struct setting_value layout_describe(const struct layout *layout, const struct setting *setting,
                                     uint16_t number)
{
    const struct bits bits = bits_of(number);
    return describe(layout, setting, &bits);
}

struct setting_value layout_get(const struct layout *layout, const struct setting *setting,
                                const struct image *image)
{
    if (!is_present(setting, image))
        return (struct setting_value){.state = VALUE_MISSING};
    const struct bits bits = bits_extract(setting, image);
    if (setting->kind != SETTING_DISK)
        return describe(layout, setting, &bits);
    const uint8_t type = image->byte[setting->link];
    /* Where Award's POST detects no disk it clears the nibble, and its setup still says Auto. */
    const bool is_auto = setting->label && !bits_number(&bits) && type && type == layout->auto_type;
    if (bits_number(&bits) != DISK_SEE_BYTE && !is_auto)
        return describe(layout, setting, &bits);
    if (type > DISK_SEE_BYTE)
        return layout_describe(layout, setting, type);
    struct setting_value bad = {.state = VALUE_BAD};
    snprintf(bad.text, sizeof bad.text, "%u", type);
    return bad;
}

struct label layout_names_at(const struct layout *layout, size_t location, uint8_t bits)
{
    struct label names = {""};
    for (size_t i = 0; i < layout->setting_count; i++)
        if (layout_shows(layout, &layout->settings[i]) &&
            setting_mask_at(&layout->settings[i], location) & bits)
            label_list(&names, layout->settings[i].name);
    return names;
}

bool layout_reaches(const struct layout *layout, size_t first, size_t count)
{
    FOR_EACH_SETTING (setting, layout)
        if (setting->first_bit < (first + count) * 8 &&
            (size_t)setting->first_bit + setting->bits > first * 8)
            return true;
    return false;
}
