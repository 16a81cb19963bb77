#include "rom/tables.h"

#include "base/bytes.h"

enum { FIRST_RAM = 0x0e, FIRST_OPTION = 0x10, LAST_RAM = 0x7f };

/* Real ROMs have up to 250 options and 2,000 choices. */
enum { MOST_OPTIONS = 512, MOST_CHOICES = 8192, GROWTH = 128 };

enum { LONGEST_LABEL = 60, FEWEST_LETTERS = 3 };

static bool is_range_for(uint8_t first, uint8_t last, uint8_t at)
{
    return first >= FIRST_RAM && first <= last && last <= LAST_RAM && (at + 1 < first || at > last);
}

void tables_set_sums(struct rom *rom, const struct rom_sum *further, size_t count)
{
    for (const struct rom_sum *sum = further; sum < further + count; sum++)
        if (sum->at < FIRST_RAM || sum->at >= LAST_RAM ||
            !is_range_for(sum->first, sum->last, sum->at) ||
            (sum->last2 && !is_range_for(sum->first2, sum->last2, sum->at)))
            return;
    rom->sums[0] = (struct rom_sum){.first = 0x10, .last = 0x2d, .at = 0x2e};
    memcpy(rom->sums + 1, further, count * sizeof *further);
    rom->sum_count = 1 + count;
}

uint16_t tables_gather(uint16_t bits, uint16_t mask)
{
    unsigned value = 0;
    for (unsigned next = 1; mask; mask >>= 1, bits >>= 1)
        if (mask & 1) {
            value |= bits & 1 ? next : 0;
            next <<= 1;
        }
    return (uint16_t)value;
}

bool tables_is_place(uint8_t address, uint16_t mask)
{
    return mask && address >= FIRST_OPTION && address + (mask > UINT8_MAX) <= LAST_RAM;
}

void tables_add_default(struct rom *rom, uint8_t address, uint8_t mask, uint8_t optimal,
                        uint8_t fail_safe)
{
    struct rom_defaults *defaults = &rom->defaults;
    if (!tables_is_place(address, mask))
        return;
    defaults->are_known = true;
    defaults->known[address] |= mask;
    defaults->optimal[address] = with_bits(defaults->optimal[address], mask, optimal);
    defaults->fail_safe[address] = with_bits(defaults->fail_safe[address], mask, fail_safe);
}

/* The array, with room for one more item; or NULL. */
static void *grown(struct reading *reading, void *array, size_t count, size_t most, size_t size)
{
    if (count == most || reading->rom->lacks_memory)
        return NULL;
    return count % GROWTH ? array : reading_allocate(reading, array, (count + GROWTH) * size);
}

bool tables_add_option(struct reading *reading, const struct rom_option *option,
                       const struct screen_text *label)
{
    struct rom *rom = reading->rom;
    struct rom_option *options =
        grown(reading, rom->options, rom->option_count, MOST_OPTIONS, sizeof *options);
    if (!options)
        return false;
    rom->options = options;
    struct rom_option *added = &options[rom->option_count++];
    *added = *option;
    added->label = screen_text_keep(reading, label, " :");
    added->first_choice = (uint16_t)rom->choice_count;
    return true;
}

bool tables_add_choice(struct reading *reading, const struct screen_text *name, bool is_offered)
{
    struct rom *rom = reading->rom;
    struct rom_option *option = &rom->options[rom->option_count - 1];
    struct rom_choice *choices =
        grown(reading, rom->choices, rom->choice_count, MOST_CHOICES, sizeof *choices);
    if (!choices)
        return false;
    rom->choices = choices;
    option->highest = (uint16_t)(option->lowest + option->choice_count++);
    choices[rom->choice_count++] =
        (struct rom_choice){screen_text_keep(reading, name, " "), option->highest, is_offered};
    return true;
}

void tables_set_title(struct reading *reading, uint8_t page, const struct screen_text *title)
{
    struct rom *rom = reading->rom;
    if (title->length && rom->option_count && rom->options[rom->option_count - 1].page == page)
        rom->page_titles[page] = screen_text_keep(reading, title, " :");
}

static bool is_sane(const char *label)
{
    size_t length = 0, letters = 0;
    for (; label[length]; length++)
        letters += (label[length] | 0x20) >= 'a' && (label[length] | 0x20) <= 'z';
    return letters >= FEWEST_LETTERS && 2 * letters >= length && length <= LONGEST_LABEL;
}

bool tables_have_sane_labels(const struct rom *rom)
{
    size_t sane = 0;
    for (size_t i = 0; i < rom->option_count; i++)
        sane += is_sane(rom->options[i].label);
    return 2 * sane > rom->option_count;
}

void tables_drop_options(struct rom *rom)
{
    free(rom->options);
    free(rom->choices);
    screen_text_free_all(rom);
    rom->options = NULL;
    rom->choices = NULL;
    rom->option_count = rom->choice_count = 0;
    memset(rom->page_titles, 0, sizeof rom->page_titles);
}
