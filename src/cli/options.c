#include "cli/options.h"

#include <ctype.h>
#include <getopt.h>

#include "base/suggest.h"
#include "base/text.h"
#include "os/console.h"

enum { FIRST_LONG = 256 };

#define OPTION_SPEC(id, ...) {__VA_ARGS__},
const struct option_spec option_specs[OPTION_COUNT] = {OPTIONS(OPTION_SPEC)};

static const enum option_id exclusive[][2] = {
    {OPT_FAKE, OPT_IMAGE},   {OPT_FAKE, OPT_BACKEND},  {OPT_FAKE, OPT_DEVICE},
    {OPT_FAKE, OPT_PORT},    {OPT_IMAGE, OPT_BACKEND}, {OPT_IMAGE, OPT_DEVICE},
    {OPT_IMAGE, OPT_PORT},   {OPT_DEVICE, OPT_PORT},   {OPT_UTC, OPT_LOCALTIME},
    {OPT_FILE, OPT_TEXT},    {OPT_FIX, OPT_FIND},      {OPT_FACTORY, OPT_TIME},
    {OPT_FACTORY, OPT_FROM},
};

enum option_id option_named(const char *word)
{
    const size_t length = strcspn(word, "=");
    enum option_id id = 0;
    while (id < OPTION_COUNT && (strncmp(word, "--", 2) != 0 ||
                                 !text_is_part(option_specs[id].name, word + 2, length - 2)))
        id++;
    return id;
}

enum status options_limits(struct diag *diag, const char *const *option, struct limits *limits)
{
    return limits_parse(diag, option[OPT_FLOOR], option[OPT_CEILING], option[OPT_NOT_BEFORE],
                        limits);
}

enum timescale options_timescale(const char *const *option)
{
    return option[OPT_UTC]         ? TIMESCALE_UTC
           : option[OPT_LOCALTIME] ? TIMESCALE_LOCAL
                                   : TIMESCALE_FROM_FILE;
}

enum status option_choose(struct diag *diag, enum option_id id, const char *list, const char *value,
                          size_t *index)
{
    if (!value || choice_parse(diag, "", value, list, index) == STATUS_OK)
        return STATUS_OK;
    return BAD_INPUT(diag, "bad value '%.40s' for --%s: choose from %s", value,
                     option_specs[id].name, list);
}

static void put_quoted(struct sink *sink, const char *value)
{
    bool plain = true;
    for (const char *at = value; *at; at++)
        plain = plain && (isalnum((unsigned char)*at) || strchr("_./:@%+,=-", *at));
    sink_put(sink, plain ? " " : " \"");
    for (const char *at = value; *at; at++)
        sink_format(sink, strchr("\"$`\\", *at) ? "\\%c" : "%c", *at == '\n' ? '?' : *at);
    sink_put(sink, plain ? "" : "\"");
}

static void put_option(struct sink *sink, enum option_id id, const char *value)
{
    sink_format(sink, "--%s", option_specs[id].name);
    if (option_specs[id].argument)
        put_quoted(sink, value);
    sink_put(sink, "\n");
}

void options_put_for_hints(struct sink *sink, const struct arguments *arguments)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (arguments->option[id] && (id < OPT_FIRST_GENERAL || id == OPT_LAYOUT || id == OPT_ROM))
            put_option(sink, id, arguments->option[id]);
    for (size_t i = 0; i < arguments->board.checksum_count; i++)
        put_option(sink, OPT_CHECKSUM, arguments->board.checksums[i]);
    sink_write(sink, "", 1);
}

bool options_ask_for_json(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        const enum option_id id = option_named(argv[i]);
        if (id == OPT_JSON)
            return true;
        i += id < OPTION_COUNT && option_specs[id].argument && !strchr(argv[i], '=');
    }
    return false;
}

/* The flags of hwclock, rtcwake and nvramtool, each with what to type here instead. */
static const char *const peers_flags[][2] = {
    {"--show|--get", "'rtctool time get'"},
    {"--set|--date", "'rtctool time set TIME'; for rtcwake's, 'rtctool sleep TIME'"},
    {"--hctosys", "'rtctool time hctosys'"},
    {"--systz", "'rtctool time systz'"},
    {"--systohc", "'rtctool time systohc'"},
    {"--adjust", "'rtctool time adjust'"},
    {"--predict|--compare", "'rtctool time compare'"},
    {"--directisa", "--backend ioperm"},
    {"--rtc|-f|-d", "--device PATH"},
    {"--noadjfile", "--adjfile /dev/null"},
    {"--test", "--dry-run"},
    {"--verbose|--debug|-v", "--trace"},
    {"--vl-read", "'rtctool check'"},
    {"-u", "--utc"},
    {"--local|-l", "--localtime"},
    {"-A", "--adjfile FILE"},
    {"--seconds|-t", "'rtctool sleep +600s', or 'rtctool alarm set +600s'"},
    {"-m|--list-modes", "'rtctool sleep WHEN --mode MODE'"},
    {"-s", "'rtctool time hctosys'; for rtcwake's, 'rtctool sleep +600s'"},
    {"-r", "'rtctool time get'; for nvramtool's, 'rtctool cmos get NAME'"},
    {"-w", "'rtctool time systohc'; for nvramtool's, 'rtctool cmos set NAME=VALUE'"},
    {"-a", "'rtctool time adjust'; for nvramtool's, 'rtctool cmos show'"},
    {"-c", "'rtctool cmos checksum'"},
    {"-p|-i", "'rtctool cmos set --file FILE'"},
    {"-x|-X", "'rtctool dump --format hex'"},
    {"-b", "'rtctool backup FILE --format nvramtool'"},
    {"-B", "'rtctool restore FILE'"},
    {"-D", "--image FILE"},
    {"-C", "--rom FILE"},
    {"-Y|-e", "'rtctool cmos show --layout FILE'"},
};

/* What to type in place of another tool's flag, or NULL. Case matters: -b is not -B. */
static const char *our_spelling(const char *word)
{
    const struct label flag =
        label_of("|%.*s|", word[1] == '-' ? (int)strcspn(word, "=") : 2, word);
    for (size_t i = 0; i < COUNT(peers_flags); i++)
        if (strstr(TEXT("|%s|", peers_flags[i][0]), flag.text) &&
            (word[1] == '-' || !isalpha((unsigned char)word[2])))
            return peers_flags[i][1];
    return NULL;
}

/* Abbreviations are refused too, since a new option could make one ambiguous and break a script. */
static enum status refuse_unknown(struct diag *diag, const char *word)
{
    const char *name = word + strspn(word, "-");
    const struct label typed = label_of("%.*s", (int)strcspn(name, "="), name);
    struct suggestion suggestion = {.typed = typed.text};
    if (our_spelling(word))
        return BAD_INPUT(diag, "unknown option '%.60s': here that is %s", word, our_spelling(word));
    for (size_t id = 0; id < OPTION_COUNT; id++)
        if (suggest_offer(&suggestion, option_specs[id].name))
            suggestion = (struct suggestion){.typed = typed.text, .best = option_specs[id].name};
    if (suggestion.best)
        return BAD_INPUT(diag, "unknown option '%.60s': did you mean '--%s'?", word,
                         suggestion.best);
    return BAD_INPUT(diag, "unknown option '%.60s'; see 'rtctool --help'", word);
}

static enum status take(struct diag *diag, int found, const char *word, struct arguments *arguments)
{
    enum option_id id =
        found >= FIRST_LONG ? (enum option_id)(found - FIRST_LONG) : option_named(word);
    for (enum option_id lettered = 0; lettered < OPTION_COUNT; lettered++)
        if (option_specs[lettered].letter == found)
            id = lettered;
    if (id == OPTION_COUNT || (found >= FIRST_LONG && id != option_named(word)))
        return refuse_unknown(diag, word);

    const struct option_spec *spec = &option_specs[id];
    if (found == '?')
        return BAD_INPUT(diag, "--%s takes no value", spec->name);
    if (spec->argument && (found == ':' || !*optarg))
        return BAD_INPUT(diag, "--%s needs a value: %s", spec->name, spec->argument);
    const char *value = spec->argument ? optarg : "";
    if (id == OPT_CHECKSUM) {
        struct facts_request *board = &arguments->board;
        if (board->checksum_count == MOST_GIVEN_CHECKSUMS)
            return BAD_INPUT(diag, "--checksum can be given at most %d times",
                             MOST_GIVEN_CHECKSUMS);
        board->checksums[board->checksum_count++] = value;
    } else if (arguments->option[id] && strcmp(arguments->option[id], value) != 0) {
        return BAD_INPUT(diag, "--%s is given twice, with different values", spec->name);
    }
    arguments->option[id] = value;
    return STATUS_OK;
}

/*
 * Puts an option's name into the letter case that getopt_long() knows. A single letter is changed
 * only under DOS, since on Linux -Y and -v are other tools' flags, and get their own advice.
 */
static void mend_case(char *word)
{
    for (char *at = word + 1; *at && *at != '='; at++) {
        if (word[1] == '-')
            *at = (char)tolower((unsigned char)*at);
        else if (console_has_dos_habits())
            for (enum option_id id = 0; id < OPTION_COUNT; id++)
                if (tolower((unsigned char)*at) == tolower(option_specs[id].letter))
                    *at = option_specs[id].letter;
    }
}

enum status options_parse(struct diag *diag, int argc, char **argv, struct arguments *arguments)
{
    struct option table[OPTION_COUNT + 1] = {{0}};
    struct label letters = label_of("+:");
    for (int id = 0; id < OPTION_COUNT; id++) {
        const struct option_spec *spec = &option_specs[id];
        table[id] = (struct option){spec->name, spec->argument ? required_argument : no_argument,
                                    NULL, FIRST_LONG + id};
        if (spec->letter)
            label_append(&letters, "%c", spec->letter);
    }

    /* Operands are picked out here, so that -5min and a lone - are not taken for options. */
    *arguments = (struct arguments){.words = argv + 1};
    optind = 1;
    for (bool options_ended = false; optind < argc;) {
        char *word = argv[optind];
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
            optind++;
        } else if (options_ended || word[0] != '-' || !word[1] || isdigit((unsigned char)word[1])) {
            arguments->words[arguments->word_count++] = argv[optind++];
        } else {
            mend_case(word);
            TRY(take(diag, getopt_long(argc, argv, letters.text, table, NULL), word, arguments));
        }
    }

    for (size_t i = 0; i < COUNT(exclusive); i++)
        if (arguments->option[exclusive[i][0]] && arguments->option[exclusive[i][1]])
            return BAD_INPUT(diag, "--%s and --%s exclude each other",
                             option_specs[exclusive[i][0]].name,
                             option_specs[exclusive[i][1]].name);
    arguments->board.rom = arguments->option[OPT_ROM];
    arguments->board.layout = arguments->option[OPT_LAYOUT];
    arguments->board.shows_hidden = arguments->option[OPT_ALL] != NULL;
    arguments->board.fix = arguments->option[OPT_FIX];
    return STATUS_OK;
}
