/*
 * Prints all that src/rom/ reads from a ROM, one fact a line, with tabs between the fields:
 *   romdump [--resident] [--depth 0|1|2] FILE
 * An option's fields are its page, label, address, mask, flags, range, optimal and fail-safe
 * defaults, and choices. A choice that cannot be chosen has a ! before it.
 */
#include <getopt.h>

#include "rom/rom.h"

static void print_option(const struct rom *rom, const struct rom_option *option)
{
    printf("option\t%d\t%s\t%02x\t%02x\t%s%s%s\t%d-%d\t", option->page, option->label,
           option->address, option->mask, option->is_hidden ? "hidden" : "shown",
           option->is_fixed ? ",fixed" : "", option->is_hex ? ",hex" : "", option->lowest,
           option->highest);
    if (option->has_defaults)
        printf("%d\t%d\t", option->optimal, option->fail_safe);
    else
        printf("-\t-\t");
    for (size_t i = 0; i < option->choice_count; i++) {
        const struct rom_choice *choice = &rom->choices[option->first_choice + i];
        printf("%s%s%d=%s", i ? "|" : "", choice->is_offered ? "" : "!", choice->value,
               choice->text);
    }
    putchar('\n');
}

static void print_text(const char *key, const char *text)
{
    if (text && *text)
        printf("%s\t%s\n", key, text);
}

static void print_number(const char *key, size_t number)
{
    if (number)
        printf("%s\t%zu\n", key, number);
}

static void print_rom(const struct rom *rom)
{
    print_text("family", rom_family_name(rom->family));
    print_text("vendor", rom->vendor);
    print_text("date", rom->date);
    print_text("id", rom->id);
    print_number("types", rom->type_count);
    print_number("user_type", rom->user_type);
    print_number("auto_type", rom->auto_type);
    print_number("names_are_packed", rom->names_are_packed);
    print_number("lacks_memory", rom->lacks_memory);
    for (const struct rom_sum *sum = rom->sums; sum < rom->sums + rom->sum_count; sum++) {
        printf("sum\t%02x-%02x", sum->first, sum->last);
        if (sum->last2)
            printf(",%02x-%02x", sum->first2, sum->last2);
        printf("@%02x\n", sum->at);
    }
    for (const struct password *one = rom->passwords.each;
         one < rom->passwords.each + rom->passwords.count; one++)
        printf("password\t%02x+%d\t%02x\t%02x\n", one->at, one->size, one->flag_at, one->flag_mask);
    print_number("has_no_other_password", rom->passwords.are_all);
    for (int at = 0; at < ROM_RAM_SIZE; at++)
        if (rom->defaults.known[at])
            printf("default\t%02x\t%02x\t%02x\t%02x\n", at, rom->defaults.known[at],
                   rom->defaults.optimal[at], rom->defaults.fail_safe[at]);
    for (int page = 0; page < ROM_MOST_PAGES; page++)
        if (rom->page_titles[page])
            printf("page\t%d\t%s\n", page, rom->page_titles[page]);
    for (size_t i = 0; i < rom->option_count; i++)
        print_option(rom, &rom->options[i]);
}

int main(int argc, char **argv)
{
    static const struct option options[] = {
        {"resident", no_argument, NULL, 'r'}, {"depth", required_argument, NULL, 'd'}, {0}};
    static struct diag diag;
    SCOPED(medium) file = {0};
    SCOPED(rom) rom = {0};
    enum rom_depth depth = ROM_OPTIONS;
    bool is_resident = false;
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;)
        if (option == 'r')
            is_resident = true;
        else if (option == 'd')
            depth = (enum rom_depth)strtol(optarg, NULL, 10);
        else
            return 2;
    if (optind + 1 != argc || medium_open_file(&diag, argv[optind], &file) != STATUS_OK ||
        !(is_resident ? rom_read_resident(&file, 0, depth, &rom)
                      : rom_read(&file, 0, file.size, depth, &rom))) {
        fputs("romdump: name one ROM that can be read\n", stderr);
        return 2;
    }
    print_rom(&rom);
    return 0;
}
