#include "screen/pages.h"

#include "base/text.h"
#include "board/builtin.h"

/* The settings that have no page in a ROM are sorted into these. */
enum group { GROUP_STANDARD, GROUP_DISKS, GROUP_ROM, GROUP_OPTIONS, GROUP_POST, GROUP_COUNT };

static const char *const group_titles[GROUP_COUNT] = {"Drives and memory", "Hard disks", NULL,
                                                      "Options", "Last self-test"};

static enum group group_of(const struct board *board, const struct setting *setting)
{
    if (setting->label)
        return GROUP_ROM;
    if (board->layout->model == IBM_NONE || builtin_is_general_name(setting->name))
        return GROUP_OPTIONS;
    if (setting->first_bit / 8 <= SHUTDOWN_CODE)
        return GROUP_POST;
    return text_starts_with(setting->name, "disk_") ? GROUP_DISKS : GROUP_STANDARD;
}

/* A title that is not NULL starts a new page. */
static void add(struct pages *pages, const char *title, struct item item)
{
    if (title)
        pages->each[pages->count++] = (struct page){title, pages->end, 0};
    pages->each[pages->count - 1].count++;
    *pages->end++ = item;
}

static void add_topics(struct pages *pages, const char *title, enum topic_id first,
                       enum topic_id end)
{
    for (enum topic_id id = first; id < end; id++)
        add(pages, id == first ? title : NULL, (struct item){.topic = id});
}

/*
 * A heading in the layout is a page's title for the ROM's options, and a line on the page for other
 * settings. The labelled settings after the ROM's own are second names for those, and are left out.
 */
static void add_group(struct pages *pages, const struct board *board, const struct image *ram,
                      enum group group)
{
    const struct layout *layout = board->layout;
    const char *title = group_titles[group], *heading = NULL;
    size_t labelled = 0;
    FOR_EACH_SETTING (setting, layout) {
        if (group_of(board, setting) != group ||
            (setting->label && ++labelled > board->facts->rom->option_count))
            continue;
        if (setting->heading)
            *(group == GROUP_ROM ? &title : &heading) = setting->heading;
        if (!layout_shows(layout, setting) ||
            !image_has(ram, (setting->first_bit + setting->bits - 1U) / 8))
            continue;
        if (heading)
            add(pages, title, (struct item){.heading = heading});
        add(pages, heading ? NULL : title, (struct item){.setting = setting});
        title = heading = NULL;
    }
}

enum status pages_make(struct diag *diag, const struct board *board,
                       const struct snapshot *snapshot, struct pages *pages)
{
    size_t headings = 2 + GROUP_COUNT;
    FOR_EACH_SETTING (setting, board->layout)
        headings += setting->heading != NULL;
    pages->each = calloc(headings, sizeof *pages->each);
    pages->items = pages->end =
        calloc(TOPIC_COUNT + headings + board->layout->setting_count, sizeof *pages->items);
    if (!pages->each || !pages->items)
        return NO_MEMORY(diag);

    add_topics(pages, "Time and date", TOPIC_DATE, TOPIC_CHIP);
    add(pages, NULL, (struct item){.heading = "This machine"});
    add_topics(pages, NULL, TOPIC_CHIP, TOPIC_SERIAL);
    for (enum group group = 0; group < GROUP_COUNT; group++)
        add_group(pages, board, &snapshot->ram, group);
    if (snapshot->has_bank1)
        add_topics(pages, "Dallas chip and power", TOPIC_SERIAL, TOPIC_COUNT);
    return STATUS_OK;
}

void pages_free(struct pages *pages)
{
    FOR_EACH_ITEM (item, pages)
        free(item->wanted);
    free(pages->items);
    free(pages->each);
}

const char *item_label(const struct item *item)
{
    const struct setting *setting = item->setting;
    if (!setting)
        return topics[item->topic].label;
    return setting->label && *setting->label ? setting->label : setting->name;
}
