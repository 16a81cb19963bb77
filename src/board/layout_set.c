#include "board/layout_set.h"

#include "base/number.h"
#include "base/text.h"
#include "board/bits.h"
#include "board/spelling.h"

/* The disk type that "user" or "auto" stands for on this board; 0 for any other text. */
static uint8_t type_named(const struct layout *layout, const char *text)
{
    return text_is(text, "user")   ? layout->user_type
           : text_is(text, "auto") ? layout->auto_type
                                   : 0;
}

static enum status parse_number(struct diag *diag, const struct layout *layout,
                                const struct setting *setting, const char *text, struct bits *bits)
{
    const uint32_t unit = setting->kind == SETTING_DECIMAL ? setting->link : UNIT_PLAIN;
    uint32_t meant = unit == UNIT_CYLINDER ? UINT16_MAX
                     : unit == UNIT_TYPE   ? type_named(layout, text)
                                           : 0;
    const bool in_words = (unit == UNIT_TYPE && meant) ||
                          (unit != UNIT_PLAIN && text_is(text, "none")) ||
                          (unit == UNIT_CYLINDER && text_is(text, "-1")) ||
                          (unit == UNIT_KIB && spelling_scan_kib(text, &meant));
    *bits = bits_of(meant);
    const bool fits = (in_words || number_scan_wide(text, bits->byte, sizeof bits->byte)) &&
                      bits_width(bits) <= setting->bits;
    if (setting->label &&
        (!fits || bits_number(bits) < setting->lowest || bits_number(bits) > setting->highest))
        return BAD_INPUT(diag, "give a number from %u to %u", setting->lowest, setting->highest);
    if (fits)
        return STATUS_OK;
    if (setting->bits > 32)
        return BAD_INPUT(diag, "give a number of at most %u bits", setting->bits);
    const uint32_t max = (uint32_t)((UINT64_C(1) << setting->bits) - 1);
    return BAD_INPUT(diag, "give a number from 0 to %u (0x%x)", (unsigned)max, (unsigned)max);
}

static bool is_offered(const struct setting *setting, const struct choice *choice)
{
    return choice->list == setting->link && !choice->is_withheld &&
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
            !spelling_matches(text, choice->text, !layout_has(layout, LAYOUT_AS_NVRAMTOOL)))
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
    /* Some real layouts refer to a list that they never define. Then any number will do. */
    return listed ? STATUS_USAGE : parse_number(diag, layout, setting, text, bits);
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

static enum status parse_disk(struct diag *diag, const struct layout *layout,
                              const struct setting *setting, const char *text, struct bits *bits,
                              struct image *image)
{
    uint8_t type = type_named(layout, text);
    if (!type && !text_is(text, "none") &&
        (!number_scan_wide(text, &type, 1) || type == DISK_SEE_BYTE))
        return BAD_INPUT(diag, "choose from none, %s%s1 to 14, and 16 to 255",
                         layout->user_type ? "user, " : "", layout->auto_type ? "auto, " : "");
    /* Award's POST goes on detecting the disk for as long as the byte says Auto. */
    if (type > DISK_SEE_BYTE ||
        (layout->auto_type && image->byte[setting->link] == layout->auto_type))
        image->byte[setting->link] = type;
    *bits = bits_of(MIN(type, DISK_SEE_BYTE));
    return STATUS_OK;
}

/* A value that the setup does not offer: by its name if it has one, or else as a number. */
static bool parse_withheld(const struct layout *layout, const struct setting *setting,
                           const char *text, struct bits *bits)
{
    for (size_t i = 0; i < layout->choice_count && setting->kind == SETTING_CHOICE; i++) {
        if (layout->choices[i].list == setting->link && text_is(layout->choices[i].text, text)) {
            *bits = bits_of(layout->choices[i].value);
            return true;
        }
    }
    return setting->kind != SETTING_DISK && number_scan_wide(text, bits->byte, sizeof bits->byte) &&
           bits_width(bits) <= bits_room(setting);
}

enum status layout_set(struct diag *diag, const struct layout *layout,
                       const struct setting *setting, const char *text, bool force,
                       struct image *image)
{
    const struct setting_value old = layout_get(layout, setting, image);
    if (old.state == VALUE_MISSING)
        return UNSUPPORTED(diag, "%s lies at byte %02x, which this chip or image lacks",
                           setting->name, (setting->first_bit + setting->bits - 1U) / 8);
    if (setting->first_bit < IMAGE_RAM * 8)
        return BAD_INPUT(diag, "%s lies in the clock's registers, not in RAM", setting->name);
    /* Two values can have the same name. Keep the one that is stored now. */
    if (old.state == VALUE_OK && strcmp(old.text, text) == 0)
        return STATUS_OK;

    const struct label as_bcd = label_of("0x%.2s", text);
    if (setting->kind == SETTING_BCD && strlen(text) == 2 && strspn(text, "0123456789") == 2)
        text = as_bcd.text;
    struct bits bits = {{0}};
    enum status status =
        setting->kind == SETTING_CHOICE   ? parse_choice(diag, layout, setting, text, &bits)
        : setting->kind == SETTING_STRING ? parse_string(diag, setting, text, &bits)
        : setting->kind == SETTING_DISK   ? parse_disk(diag, layout, setting, text, &bits, image)
                                          : parse_number(diag, layout, setting, text, &bits);
    if (status != STATUS_OK && setting->label && parse_withheld(layout, setting, text, &bits)) {
        diag_append(diag, ". The BIOS's setup does not offer this one; --force sets it anyway");
        status = force ? STATUS_OK : status;
    }
    TRY(diag_within(diag, status, "bad value '%.60s' for %s: ", text, setting->name));
    bits_insert(setting, &bits, image);
    return STATUS_OK;
}
