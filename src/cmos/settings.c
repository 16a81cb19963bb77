#include "cmos/settings.h"

#include "base/text.h"
#include "cmos/builtin.h"
#include "os/process.h"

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

static enum status apply(struct diag *diag, struct settings_edit *edit, char *assignment,
                         bool in_file)
{
    const char *name;
    const char *value;
    const struct setting *setting;
    const struct layout *layout = edit->layout;
    uint8_t earlier[IMAGE_CMOS_SIZE];
    TRY(settings_split(diag, assignment, &name, &value));
    const enum status found = layout_find_either(diag, &layout, edit->second, name, &setting);
    if (in_file && (found == STATUS_OK ? edit->ignored && text_is(name, edit->ignored)
                                       : edit->foreign && layout_find(SILENT, edit->foreign, name,
                                                                      &setting) == STATUS_OK))
        return STATUS_OK;
    for (size_t i = 0; found != STATUS_OK && builtin_layout_at(i); i++)
        if (layout_find(SILENT, builtin_layout_at(i), name, &setting) == STATUS_OK)
            diag_append(diag, "; --layout %s has it", builtin_layout_at(i)->name);
    TRY(found);
    if (in_file)
        value = bare_value(layout, setting, assignment + (value - assignment));
    memcpy(earlier, edit->after.byte, sizeof earlier);
    TRY(layout_set(diag, layout, setting, value, &edit->after));

    for (size_t at = 0; at < IMAGE_CMOS_SIZE; at++)
        if ((earlier[at] ^ edit->after.byte[at]) & edit->touched[at])
            return BAD_INPUT(diag, "%s is given twice, with different values", setting->name);
    for (size_t at = setting->first_bit / 8; at * 8 < (size_t)setting->first_bit + setting->bits;
         at++)
        edit->touched[at] |= setting_mask_at(setting, at);
    return STATUS_OK;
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
    if (edit->layout->title || edit->second)
        builtin_follow_floppies(diag, edit->touched, edit->before, &edit->after);
    builtin_follow_heads(edit->layout, edit->before, &edit->after);
}
