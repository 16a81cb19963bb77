#include "board/rom_layout.h"

#include "base/text.h"
#include "board/builtin.h"
#include "board/spelling.h"

/* The ROM's lists of choices are numbered after the built-in ones. */
enum {
    FIRST_LIST = 0x100,
    FIRST_GENERAL_LIST = 0x80,
    MOST_GENERAL = 32,
    MOST_GENERAL_CHOICES = 16
};
#define LONGEST_SUFFIX "unnamed_65535"

const struct layout *rom_layout_base(const struct rom *rom)
{
    switch (rom->family) {
    case ROM_AWARD_4:
    case ROM_AWARD_6:
        return builtin_layout_named("award");
    case ROM_AMI_COLOUR:
        return builtin_layout_named("ami");
    case ROM_AMI_WINBIOS:
        return builtin_layout_named("ami-winbios");
    default: /* the others have options where those keep their disks */
        return builtin_layout_of_model(IBM_AT);
    }
}

/* The AT's setting whose type byte the option is, or NULL. */
static const struct setting *disk_behind(const struct layout *base, const struct rom_option *option)
{
    FOR_EACH_SETTING (setting, base)
        if (setting->kind == SETTING_DISK && setting->link == option->address &&
            option->mask == 0xff)
            return setting;
    return NULL;
}

/* Award's line for the date has the century as a field. The AT's layout names that byte already. */
static bool is_century(const struct rom_option *option)
{
    return !*option->label && option->address == CENTURY_AT && option->mask == 0xff;
}

/* Whether the option is the type of a disk on the second IDE channel, which the AT did not have. */
static bool is_later_disk(const struct rom_option *option)
{
    return !option->choice_count && (text_is(option->label, "Secondary Master") ||
                                     text_is(option->label, "Secondary Slave"));
}

static struct setting setting_of(const struct layout *base, const struct rom_option *option,
                                 uint32_t list)
{
    const struct setting *disk = disk_behind(base, option);
    uint16_t low = 0, span = 0;
    while (low < 15 && !(option->mask >> low & 1))
        low++;
    while (option->mask >> (low + span))
        span++;
    struct setting setting = {.first_bit = (uint16_t)(option->address * 8 + low),
                              .bits = span,
                              .kind = option->choice_count ? SETTING_CHOICE
                                      : option->is_hex     ? SETTING_HEX
                                                           : SETTING_DECIMAL,
                              .link = option->choice_count    ? list
                                      : is_later_disk(option) ? UNIT_TYPE
                                                              : UNIT_PLAIN,
                              .gaps = (uint16_t) ~(option->mask >> low)};
    if (disk)
        setting = *disk;
    setting.name = setting.heading = NULL;
    setting.traits =
        (is_century(option) ? SETTING_UNLISTED : 0) | (option->is_hidden ? SETTING_HIDDEN : 0) |
        (option->is_fixed ? SETTING_FIXED : 0) | (option->has_defaults ? SETTING_HAS_PRESET : 0);
    setting.label = option->label;
    setting.lowest = option->lowest;
    setting.highest = option->highest;
    setting.preset = option->optimal;
    return setting;
}

static struct setting *add_setting(struct rom_layout *made, struct setting setting)
{
    made->settings[made->layout.setting_count] = setting;
    return &made->settings[made->layout.setting_count++];
}

static void add_choice(struct rom_layout *made, uint32_t list, const struct rom_choice *choice,
                       const char *text)
{
    made->choices[made->layout.choice_count++] =
        (struct choice){list, choice->value, text, !choice->is_offered};
}

static void add_options(struct rom_layout *made, const struct rom *rom, const struct layout *base)
{
    for (size_t i = 0; i < rom->option_count; i++) {
        const struct rom_option *option = &rom->options[i];
        const uint32_t list = FIRST_LIST + (uint32_t)i;
        struct setting *setting = add_setting(made, setting_of(base, option, list));
        setting->first_choice = (uint16_t)made->layout.choice_count;
        if (i == 0 || option->page != option[-1].page) {
            const char *title =
                option->page < ROM_MOST_PAGES ? rom->page_titles[option->page] : NULL;
            setting->heading = title ? title : "More of the setup";
        }
        for (size_t n = 0; n < option->choice_count; n++) {
            const struct rom_choice *choice = &rom->choices[option->first_choice + n];
            add_choice(made, list, choice, choice->text);
        }
    }
}

/* By its exact name, which is much quicker than layout_setting_named(). NULL if there is none. */
static const struct setting *setting_called(const struct layout *layout, const char *name)
{
    FOR_EACH_SETTING (setting, layout)
        if (setting->name && *setting->name == *name && strcmp(setting->name, name) == 0)
            return setting;
    return NULL;
}

/*
 * A field with no label is named after the line that it is on. The options that are shown are named
 * first, so that a hidden one does not push a _2 onto them.
 */
static void name_options(struct rom_layout *made, struct setting *first, const struct setting *end)
{
    char *free_room = made->names;
    for (int pass = 0; pass < 2; pass++) {
        const char *line = "";
        for (struct setting *setting = first; setting < end; setting++) {
            line = *setting->label || setting->heading ? setting->label : line;
            if (setting->name || (pass == 0 && setting->traits & SETTING_HIDDEN))
                continue;
            const struct label stem = layout_name_of(line);
            const char *words = *stem.text ? stem.text : "unnamed";
            struct label name = label_of("%s", words);
            for (unsigned repeat = 2; setting_called(&made->layout, name.text); repeat++)
                name = label_of("%s_%u", words, repeat);
            setting->name = memcpy(free_room, name.text, strlen(name.text) + 1);
            free_room += strlen(name.text) + 1;
        }
    }
}

/* The word that scripts know for one of the ROM's values, or NULL. */
static const char *general_word(const struct layout *base, uint8_t list, const char *text)
{
    static const char *const off_and_on[] = {"Disabled", "Enabled", "Low",    "High",
                                             "Normal",   "Fast",    "Absent", "Present"};
    for (size_t i = 0; i < COUNT(off_and_on); i++)
        if (text_is(text, off_and_on[i]))
            text = i % 2 ? "on" : "off";
    /* Most are spelt alike by now, and comparing spellings is slow on a 386. */
    for (size_t i = 0; i < base->choice_count; i++)
        if (base->choices[i].list == list && text_is(text, base->choices[i].text))
            return base->choices[i].text;
    for (size_t i = 0; i < base->choice_count; i++)
        if (base->choices[i].list == list && spelling_matches(text, base->choices[i].text, false))
            return base->choices[i].text;
    return NULL;
}

/* Where code in the ROM has the words, the built-in ones do if the bits are the same. */
static bool has_words(const struct rom_option *option, const struct setting *setting,
                      const struct setting *guess)
{
    if (option->choice_count)
        return option->choice_count <= MOST_GENERAL_CHOICES;
    return guess && guess->first_bit == setting->first_bit && guess->bits == setting->bits;
}

/* The first option that has words and one of these names, which | separates; or else their count.
 */
static size_t find_option(const struct rom *rom, const struct setting *options, const char *names,
                          const struct setting *guess)
{
    size_t found = rom->option_count;
    for (size_t length; (length = strcspn(names, "|")); names += length + (names[length] == '|'))
        for (size_t i = 0; i < found; i++)
            if (*options[i].name == *names && strncmp(options[i].name, names, length) == 0 &&
                !options[i].name[length] && has_words(&rom->options[i], &options[i], guess))
                found = i;
    return found;
}

/* A general name becomes a second name for the ROM's option, with the values that it always had. */
static void add_general_name(struct rom_layout *made, const struct rom *rom,
                             const struct layout *base, const struct setting *options, size_t index)
{
    const struct general_name *general = builtin_general_name_at(index);
    const struct setting *guess = setting_called(base, general->name);
    const bool is_roms_too = setting_called(&made->layout, general->name) != NULL;
    const size_t i =
        find_option(rom, options, is_roms_too ? general->name : general->labels, guess);
    if (i == rom->option_count)
        return;
    const struct rom_option *option = &rom->options[i];
    struct setting *setting = add_setting(made, options[i]);
    setting->name = general->name;
    setting->kind = SETTING_CHOICE;
    setting->link = option->choice_count ? FIRST_GENERAL_LIST + (uint32_t)index : guess->link;
    setting->first_choice = option->choice_count ? (uint16_t)made->layout.choice_count : 0;
    setting->heading = NULL;
    setting->traits |= is_roms_too ? SETTING_UNLISTED : 0;
    for (size_t n = 0; n < option->choice_count; n++) {
        const struct rom_choice *choice = &rom->choices[option->first_choice + n];
        const char *word = general_word(base, general->list, choice->text);
        add_choice(made, setting->link, choice, word ? word : choice->text);
    }
}

static bool allocate(const struct rom *rom, const struct layout *base, struct rom_layout *made)
{
    size_t longest = 0, name_room = 0;
    for (size_t i = 0; i < rom->option_count; i++) {
        const size_t length = strlen(rom->options[i].label);
        longest = length ? length : longest; /* an empty label borrows the one before */
        name_room += longest + sizeof LONGEST_SUFFIX;
    }
    made->settings =
        calloc(base->setting_count + rom->option_count + MOST_GENERAL, sizeof *made->settings);
    made->choices =
        calloc(base->choice_count + rom->choice_count + MOST_GENERAL * MOST_GENERAL_CHOICES,
               sizeof *made->choices);
    made->names = malloc(name_room + 1);
    return made->settings && made->choices && made->names;
}

bool rom_layout_make(const struct rom *rom, const struct layout *base, struct rom_layout *made)
{
    struct layout *layout = &made->layout;
    *layout = *base;
    layout->user_type = rom->user_type ? rom->user_type : base->user_type;
    layout->auto_type = rom->auto_type;
    if (!rom->option_count)
        return true;
    if (!allocate(rom, base, made))
        return false;

    layout->title = rom_family_name(rom->family);
    layout->source = ROM_LAYOUT_SOURCE;
    layout->traits |= LAYOUT_FROM_ROM;
    layout->choices =
        memcpy(made->choices, base->choices, base->choice_count * sizeof *base->choices);
    layout->settings = made->settings;
    layout->setting_count = 0;
    FOR_EACH_SETTING (setting, base)
        if (!builtin_is_general_name(setting->name))
            add_setting(made, *setting);
    struct setting *options = made->settings + layout->setting_count;
    add_options(made, rom, base);
    name_options(made, options, options + rom->option_count);
    for (size_t i = 0; builtin_general_name_at(i) && i < MOST_GENERAL; i++)
        add_general_name(made, rom, base, options, i);
    options[rom->option_count].heading = "Some of the same options, by names that suit any BIOS";
    return true;
}

void rom_layout_free(struct rom_layout *made)
{
    free(made->settings);
    free(made->choices);
    free(made->names);
}
