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

enum status settings_apply(struct diag *diag, struct settings_edit *edit, char *assignment)
{
    const char *name;
    const char *value;
    const struct setting *setting;
    uint8_t earlier[IMAGE_CMOS_SIZE];
    TRY(settings_split(diag, assignment, &name, &value));
    TRY(layout_find(diag, edit->layout, name, &setting));
    memcpy(earlier, edit->after.byte, sizeof earlier);
    TRY(layout_set(diag, edit->layout, setting, value, &edit->after));

    for (size_t at = 0; at < IMAGE_CMOS_SIZE; at++)
        if ((earlier[at] ^ edit->after.byte[at]) & edit->touched[at])
            return BAD_INPUT(diag, "%s is given twice, with different values", setting->name);
    for (size_t at = setting->first_bit / 8; at * 8 < (size_t)setting->first_bit + setting->bits;
         at++)
        edit->touched[at] |= setting_mask_at(setting, at);
    return STATUS_OK;
}

enum status settings_apply_lines(struct diag *diag, struct settings_edit *edit, char *text)
{
    struct lines lines = {text, 0};
    bool any = false;
    for (char *line; (line = lines_next(&lines));) {
        if (*line == '#')
            continue;
        any = true;
        TRY(interrupt_check(diag));
        TRY(lines_blame(diag, &lines, settings_apply(diag, edit, line)));
    }
    return any ? STATUS_OK : BAD_INPUT(diag, "it holds no NAME=VALUE line");
}

void settings_finish(struct diag *diag, struct settings_edit *edit, struct image *wanted)
{
    if (edit->layout->title)
        builtin_follow_floppies(diag, edit->touched, edit->before, &edit->after);
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(edit->before, at) && edit->after.byte[at] != edit->before->byte[at])
            image_set(wanted, at, edit->after.byte[at]);
}
