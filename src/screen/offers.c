#include "screen/offers.h"

#include "base/text.h"
#include "board/builtin.h"
#include "board/disks.h"

enum { USUAL_LAST_TYPE = 47, TYPE_DETECT = 0x100, SECTORS_PER_MIB = 2048 };

static bool is_disk_type(const struct setting *setting)
{
    return setting->kind == SETTING_DISK ||
           (setting->kind == SETTING_DECIMAL && setting->link == UNIT_TYPE);
}

/* The value of a number or a disk type. */
static uint16_t number_of(const struct draft *draft, const struct setting *setting)
{
    const struct layout *layout = draft->board.layout;
    const struct setting_value value = layout_get(layout, setting, &draft->ram);
    return text_is(value.text, "user")   ? layout->user_type
           : text_is(value.text, "auto") ? layout->auto_type
                                         : (uint16_t)strtoull(value.text, NULL, 0);
}

/* The same for an item, which may also be waiting for its drive to be asked. */
static uint16_t type_of(const struct draft *draft, const struct item *item)
{
    return item->wanted && text_is(item->wanted, DRAFT_DETECT) ? TYPE_DETECT
                                                               : number_of(draft, item->setting);
}

static void add(struct offers *offers, size_t each, bool is_current)
{
    if (is_current)
        offers->current = offers->count;
    offers->each[offers->count++] = (uint16_t)each;
}

static void add_disk_types(struct offers *offers, const struct setting *setting)
{
    const struct layout *layout = offers->draft->board.layout;
    const uint16_t current = type_of(offers->draft, offers->item);
    const size_t known = MAX(offers->draft->board.facts->rom->type_count, USUAL_LAST_TYPE);
    const size_t last = MAX(known, MAX(layout->user_type, layout->auto_type));
    if (offers->draft->has_drives && setting->kind == SETTING_DISK)
        add(offers, TYPE_DETECT, current == TYPE_DETECT);
    for (size_t type = 0; type <= last; type++)
        if (type != DISK_SEE_BYTE)
            add(offers, type, type == current);
}

/* A value is set by its text, so a text that several values share is offered once. */
static void add_choices(struct offers *offers, const struct setting *setting)
{
    const struct layout *layout = offers->draft->board.layout;
    const struct setting_value value = layout_get(layout, setting, &offers->draft->ram);
    const size_t end = MIN(layout->choice_count, UINT16_MAX);
    for (size_t i = setting->first_choice; i < end && offers->count < MOST_OFFERS; i++) {
        const struct choice *choice = &layout->choices[i];
        if (choice->list != setting->link)
            continue;
        bool is_offered =
            !choice->is_withheld && (setting->bits >= 64 || choice->value >> setting->bits == 0);
        for (int n = 0; n < offers->count && is_offered; n++)
            is_offered = strcmp(layout->choices[offers->each[n]].text, choice->text) != 0;
        if (is_offered)
            add(offers, i, value.state == VALUE_OK && strcmp(value.text, choice->text) == 0);
    }
}

void offers_find(const struct draft *draft, const struct item *item, struct offers *offers)
{
    offers->draft = draft;
    offers->item = item;
    offers->count = 0;
    offers->current = -1;
    if (item->setting && is_disk_type(item->setting))
        add_disk_types(offers, item->setting);
    else if (item->setting && item->setting->kind == SETTING_CHOICE)
        add_choices(offers, item->setting);
    for (size_t on = 0; on <= 1 && item_is(item, TOPIC_IS_SWITCH); on++)
        add(offers, on, on == text_is(draft_value(draft, item).text, "on"));
}

struct label offers_value(const struct offers *offers, int index)
{
    const struct layout *layout = offers->draft->board.layout;
    const struct setting *setting = offers->item->setting;
    const uint16_t each = offers->each[index];
    return label_of("%s", !setting                 ? (each ? "on" : "off")
                          : !is_disk_type(setting) ? layout->choices[each].text
                          : each == TYPE_DETECT    ? DRAFT_DETECT
                                                   : layout_describe(layout, setting, each).text);
}

static struct label geometry_label(const struct geometry *is)
{
    return label_of("%u cyl, %u heads, %u sectors, %u MiB", is->cylinders, is->heads, is->sectors,
                    ((unsigned)is->cylinders * is->heads * is->sectors + SECTORS_PER_MIB / 2) /
                        SECTORS_PER_MIB);
}

/* What is known of a disk type without the RAM. */
static struct label type_label(const struct draft *draft, uint16_t type)
{
    const struct layout *layout = draft->board.layout;
    size_t count;
    const struct geometry *types = disk_types(draft->board.facts->rom, &count);
    if (type == TYPE_DETECT)
        return label_of("ask the IDE drive, on saving");
    if (type && (type == layout->user_type || type == layout->auto_type))
        return label_of("%s", type == layout->user_type ? "user-defined" : "detected at each boot");
    return type && type <= count && types[type - 1].cylinders ? geometry_label(&types[type - 1])
                                                              : (struct label){""};
}

struct label offers_line(const void *context, int index)
{
    const struct offers *offers = context;
    const struct setting *setting = offers->item->setting;
    if (!setting || !is_disk_type(setting))
        return offers_value(offers, index);
    return label_of("%-7s%s", offers_value(offers, index).text,
                    type_label(offers->draft, offers->each[index]).text);
}

struct label offers_disk(const struct draft *draft, const struct item *item)
{
    if (!is_disk_type(item->setting))
        return (struct label){""};
    const struct disk disk =
        disk_of(draft->board.layout, item->setting, &draft->ram, draft->board.facts->rom);
    const uint16_t type = type_of(draft, item);
    return disk.source == DISK_USER && type != TYPE_DETECT ? geometry_label(&disk.geometry)
                                                           : type_label(draft, type);
}

bool offers_range(const struct setting *setting, uint16_t *lowest, uint16_t *highest)
{
    if ((setting->kind != SETTING_DECIMAL && setting->kind != SETTING_HEX) || setting->bits > 16)
        return false;
    *lowest = setting->label ? setting->lowest : 0;
    *highest = (uint16_t)(setting->label ? setting->highest : (1U << setting->bits) - 1);
    return true;
}

/* From a value that is out of the range, a step goes to one of its ends. */
static int stepped(int value, int step, int lowest, int highest)
{
    const bool is_within =
        MIN(value, value + step) >= lowest && MAX(value, value + step) <= highest;
    return is_within ? value + step : step > 0 ? lowest : highest;
}

enum status offers_step(struct diag *diag, struct draft *draft, struct item *item, int step)
{
    struct offers offers;
    uint16_t lowest, highest;
    if (item_is(item, TOPIC_IS_CLOCK)) {
        draft_shift_time(draft, step * (item->topic == TOPIC_DATE ? S_PER_DAY : 60));
        return STATUS_OK;
    }
    offers_find(draft, item, &offers);
    if (offers.count)
        return draft_set(
            diag, draft, item,
            offers_value(&offers, stepped(offers.current, step, 0, offers.count - 1)).text);
    if (!item->setting || !offers_range(item->setting, &lowest, &highest))
        return BAD_INPUT(diag, "this value has to be typed: press Enter");
    return draft_set(diag, draft, item,
                     TEXT("%d", stepped(number_of(draft, item->setting), step, lowest, highest)));
}
