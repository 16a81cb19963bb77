#include "board/settings.h"

#include "base/text.h"
#include "board/builtin.h"
#include "board/disks.h"
#include "board/layout_set.h"
#include "os/process.h"

enum { LONGEST_CHOICE = 100 };

enum status settings_split(struct diag *diag, char *assignment, const char **name,
                           const char **value)
{
    char *equals = strchr(assignment, '=');
    if (!equals || equals == assignment)
        return BAD_INPUT(diag, "expected NAME=VALUE, not '%.60s'", assignment);
    *equals = '\0';
    *name = text_trim(assignment);
    *value = text_trim(equals + 1);
    return STATUS_OK;
}

/* In a string, only a # between spaces starts a comment, since any character may be meant. */
static const char *find_comment(const char *value, bool is_string)
{
    for (const char *at = value; *at; at++)
        if (is_string ? at[0] == '#' && (at == value || at[-1] == ' ') && (!at[1] || at[1] == ' ')
                      : *at == '#' || *at == ';')
            return at;
    return NULL;
}

/* The length of the quotation mark that the text starts with, or 0. Editors curl them. */
static size_t quote_length(const char *text)
{
    if (strncmp(text, "\xe2\x80", 2) == 0 && text[2] && strchr("\x98\x99\x9c\x9d\x9e", text[2]))
        return 3;
    return *text == '"' || *text == '\'';
}

/* NULL unless the value is quoted. nvramtool stores a string of '' as it is. */
static const char *find_closing_quote(const char *value, bool is_string)
{
    const size_t length = quote_length(value);
    if (!length || (is_string && strcmp(value, "''") == 0))
        return NULL;
    for (const char *at = value + length; *at; at++)
        if (*at == *value && quote_length(at) == length &&
            strchr("#;", at[length + strspn(at + length, " ")]))
            return at;
    return NULL;
}

static bool is_a_choice(const struct layout *layout, const struct setting *setting,
                        const char *text)
{
    for (size_t i = 0; i < layout->choice_count && setting->kind == SETTING_CHOICE; i++)
        if (layout->choices[i].list == setting->link && text_is(layout->choices[i].text, text))
            return true;
    return false;
}

/* Takes off the quotes and the trailing comment, in place, unless a choice is spelt with them. */
static const char *bare_value(const struct layout *layout, const struct setting *setting,
                              char *value)
{
    const bool is_string = setting->kind == SETTING_STRING;
    const char *closing = find_closing_quote(value, is_string);
    const char *end = closing ? closing : find_comment(value, is_string);
    if (!end || is_a_choice(layout, setting, value))
        return value;
    /* A choice such as INTA# can have a comment after it too. */
    for (const char *later = end; !closing && (later = find_comment(later + 1, is_string)) &&
                                  later - value < LONGEST_CHOICE;) {
        struct label before = label_of("%.*s", (int)(later - value), value);
        end = is_a_choice(layout, setting, text_trim(before.text)) ? later : end;
    }
    value[end - value] = '\0';
    return closing ? value + quote_length(value) : text_trim(value);
}

void settings_escape(const struct setting *setting, struct setting_value *value)
{
    char *text = value->text;
    for (const char *at; setting->kind == SETTING_STRING && strlen(text) + 3 < sizeof value->text &&
                         (at = find_closing_quote(text, true) ? text : find_comment(text, true));) {
        char escape[sizeof "\\xff"];
        snprintf(escape, sizeof escape, "\\x%02x", (uint8_t)*at);
        memmove(text + (at - text) + 3, at, strlen(at) + 1);
        memcpy(text + (at - text), escape, sizeof escape - 1);
    }
}

static enum status check_option(struct diag *diag, const struct settings_edit *edit,
                                const struct setting *setting)
{
    if (edit->misfit && !edit->force)
        return BAD_INPUT(diag,
                         "%s is not set: the ROM may be another board's, as %s does not suit this "
                         "RAM. Add --force if you are sure of it",
                         setting->name, edit->misfit);
    if (setting->traits & SETTING_HIDDEN && !edit->force)
        return BAD_INPUT(diag,
                         "the BIOS's setup hides %s, so the board may not support it. Add "
                         "--force to set it anyway",
                         setting->name);
    if (setting->traits & SETTING_FIXED)
        diag_warn(diag, "the BIOS's setup may not let you change %s, and may set it back",
                  setting->name);
    return STATUS_OK;
}

/* Gives a setting the bits that it has in the listing, except those that another line has set. */
static void take_listed_bits(struct settings_edit *edit, const struct setting *setting)
{
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++) {
        const uint8_t mask = setting_mask_at(setting, at) & (uint8_t)~edit->touched[at];
        edit->after.byte[at] ^= (edit->after.byte[at] ^ edit->listing->bytes.byte[at]) & mask;
    }
}

static enum status give_value(struct diag *diag, struct settings_edit *edit,
                              const struct layout *layout, const struct setting *setting,
                              const char *value, enum line_use use)
{
    uint8_t earlier[IMAGE_CMOS_SIZE];
    memcpy(earlier, edit->after.byte, sizeof earlier);
    if (use == LINE_YIELDS)
        take_listed_bits(edit, setting);
    else
        TRY(layout_set(diag, layout, setting, value, edit->force, &edit->after));
    if (setting->label && memcmp(earlier, edit->after.byte, sizeof earlier) != 0)
        TRY(check_option(diag, edit, setting));

    for (size_t at = 0; at < IMAGE_CMOS_SIZE; at++)
        if ((earlier[at] ^ edit->after.byte[at]) & edit->touched[at])
            return BAD_INPUT(diag, "%s is given twice, with different values", setting->name);
    for (size_t at = setting->first_bit / 8;
         at * 8 < (size_t)setting->first_bit + setting->bits && use != LINE_YIELDS; at++)
        edit->touched[at] |= setting_mask_at(setting, at);
    return STATUS_OK;
}

enum status settings_find(struct diag *diag, const struct layout **layout,
                          const struct layout *second, const char *name,
                          const struct setting **setting)
{
    const bool is_roms = layout_has(*layout, LAYOUT_FROM_ROM);
    *setting = layout_setting_named(*layout, name);
    if (!*setting && second && (*setting = layout_setting_named(second, name)))
        *layout = second;
    if (*setting)
        return STATUS_OK;
    if (is_roms && builtin_is_general_name(name))
        return BAD_INPUT(diag,
                         "this BIOS's ROM has no option that is known to be %s; 'rtctool cmos "
                         "show' lists those that it has",
                         name);
    layout_find(diag, *layout, name, setting);
    for (size_t i = 0; !is_roms && builtin_layout_at(i); i++)
        if (layout_setting_named(builtin_layout_at(i), name))
            diag_append(diag, "; --layout %s has it", builtin_layout_at(i)->name);
    if (builtin_is_general_name(name))
        diag_append(diag, "; its place depends on the BIOS, which --rom FILE would tell");
    return STATUS_USAGE;
}

/* Notes the value "detect" for a disk's type, under any of its names. False for anything else. */
static bool note_detection(struct settings_edit *edit, const struct layout *layout,
                           const struct setting *setting, const char *value)
{
    for (enum drive_place place = 0; place < COUNT(edit->detects) && text_is(value, "detect");
         place++) {
        const struct setting *disk = disk_setting_at(layout, place);
        if (disk && disk->first_bit == setting->first_bit && disk->kind == setting->kind)
            return edit->detects[place] = true;
    }
    return false;
}

static enum status apply(struct diag *diag, struct settings_edit *edit, char *assignment,
                         bool in_file)
{
    const char *name, *value;
    const struct setting *setting;
    const struct layout *layout = edit->layout;
    const struct listing *listing = in_file ? edit->listing : NULL;
    TRY(settings_split(diag, assignment, &name, &value));
    if (listing && listing_lacks_place(listing, layout, name) &&
        !(edit->second && layout_setting_named(edit->second, name))) {
        edit->left_out++;
        return STATUS_OK;
    }
    TRY(settings_find(diag, &layout, edit->second, name, &setting));
    /* Where most ROMs have one field, some have several, and then its value makes no sense. */
    if (!in_file && !edit->force && !setting->label && builtin_is_general_name(name) &&
        layout->vendor && layout_get(layout, setting, edit->before).state == VALUE_BAD)
        return BAD_INPUT(
            diag,
            "%s has a value that the %s layout does not know, so this BIOS may use its "
            "bits differently. Give its --rom, or add --force",
            name, layout->name);
    if (in_file)
        value = bare_value(layout, setting, assignment + (value - assignment));
    if (note_detection(edit, layout, setting, value))
        return STATUS_OK;
    const enum line_use use = listing ? listing_use_of(listing, layout, name, value) : LINE_APPLIES;
    return use == LINE_IS_SKIPPED ? STATUS_OK : give_value(diag, edit, layout, setting, value, use);
}

enum status settings_apply(struct diag *diag, struct settings_edit *edit, char *assignment)
{
    return apply(diag, edit, assignment, false);
}

enum status settings_apply_lines(struct diag *diag, struct settings_edit *edit, char *text)
{
    struct lines lines = {0};
    bool any = false;
    lines.rest = text;
    for (char *line; (line = lines_next(&lines));) {
        if (*line == '#' || *line == ';')
            continue;
        any = true;
        TRY(interrupt_check(diag));
        TRY(lines_blame(diag, &lines, apply(diag, edit, line, true)));
    }
    return any ? STATUS_OK : BAD_INPUT(diag, "it holds no NAME=VALUE line");
}

void settings_finish(struct diag *diag, struct settings_edit *edit)
{
    if (edit->layout->model != IBM_NONE || edit->second)
        builtin_follow_floppies(diag, edit->touched, edit->before, &edit->after);
    builtin_follow_heads(edit->layout, edit->before, &edit->after);
}
