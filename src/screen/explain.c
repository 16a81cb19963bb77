#include "screen/explain.h"

#include "os/display.h"
#include "screen/offers.h"

/* A ROM has no words about its options. These are for the AT's own, by a part of the name. */
static const char *meaning_of(const struct layout *layout, const struct setting *setting)
{
    static const char *const meanings[][2] = {
        {"diag_", "A finding of the last self-test"},
        {"shutdown_code", "Unless this is a normal reset, the BIOS skips its self-test"},
        {"floppies_present", "It follows the floppy types"},
        {"floppy_count", "It follows the floppy types"},
        {"floppy_a", "The first floppy drive"},
        {"floppy_b", "The second floppy drive"},
        {"fpu", "Whether there is a coprocessor"},
        {"video", "The display adapter"},
        {"base_memory", "KiB below 1 MiB, usually 640"},
        {"extended_memory_", "KiB above 1 MiB"},
        {"century", "The first two digits of the year; the date sets it"},
        {"_precompensation", "The cylinder where it starts, or 65535 for none"},
        {"_landing_zone", "The cylinder where the heads park"},
        {"disk_c_", "From the label of the first disk"},
        {"disk_d_", "From the label of the second disk"},
        {"disk_", "The hard disk's type"},
    };
    for (size_t i = 0; i < COUNT(meanings) && !setting->label && layout->model != IBM_NONE; i++)
        if (strstr(setting->name, meanings[i][0]))
            return meanings[i][1];
    return setting->traits & SETTING_HIDDEN  ? "The BIOS's setup hides this"
           : setting->traits & SETTING_FIXED ? "The BIOS's setup only shows this"
                                             : NULL;
}

struct label explain_meaning(const struct draft *draft, const struct item *item)
{
    struct offers offers;
    uint16_t lowest, highest;
    if (!item->setting)
        return label_of("%s", topics[item->topic].help);
    const char *meaning = meaning_of(draft->board.layout, item->setting);
    struct label line = label_of("%s", meaning ? meaning : item_label(item));
    const struct label disk = offers_disk(draft, item);
    if (disk.text[0]) {
        label_append(&line, ": %s", disk.text);
    } else if (item->setting->kind == SETTING_CHOICE) {
        offers_find(draft, item, &offers);
        for (int i = 0; i < offers.count && strlen(line.text) < DISPLAY_COLUMNS; i++)
            label_append(&line, "%s%s", i ? " | " : ": ", offers_value(&offers, i).text);
    } else if (offers_range(item->setting, &lowest, &highest)) {
        label_append(&line, ": %u to %u", lowest, highest);
    }
    return line;
}

struct label explain_origin(const struct draft *draft, const struct item *item)
{
    const struct setting *setting = item->setting;
    struct label line = {""};
    if (draft_has_changed(draft, item))
        label_append(&line, "Was: %s.  ", draft_old_value(draft, item).text);
    if (setting)
        label_append(&line, "Default: %s.  Byte %02Xh.",
                     setting->traits & SETTING_HAS_PRESET
                         ? layout_describe(draft->board.layout, setting, setting->preset).text
                         : "not known",
                     setting->first_bit / 8U);
    else if (item_is(item, TOPIC_IS_FACT))
        line = draft_value(draft, item); /* which the page may have cut short */
    else
        label_append(&line, "'rtctool undo' does not cover this.");
    return line;
}

struct label explain_command(const struct draft *draft, const struct item *item)
{
    const struct topic *topic = &topics[item->topic];
    const char *name = item->setting ? item->setting->name : topic->key;
    if (!name)
        return label_of("rtctool %s", topic->command);
    struct label value = draft_value(draft, item);
    if (strstr(value.text, DRAFT_BAD_VALUE))
        value = label_of("VALUE");
    const char *quote = strchr(value.text, '\'')                         ? "\""
                        : strpbrk(value.text, " !\"#$&()*;<>?[\\]`{|}~") ? "'"
                                                                         : "";
    return label_of("rtctool %s %s=%s%s%s", item->setting ? "cmos set" : topic->command, name,
                    quote, value.text, quote);
}
