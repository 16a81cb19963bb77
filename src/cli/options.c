#include "cli/options.h"

#include <ctype.h>
#include <getopt.h>

#include "base/suggest.h"
#include "base/text.h"

enum { FIRST_LONG = 256 };

const struct option_spec option_specs[OPTION_COUNT] = {
    [OPT_FAKE] = {"fake", 0, "FILE", "use a simulated chip kept in FILE"},
    [OPT_IMAGE] = {"image", 0, "FILE", "use a dump, paste or backup; - is standard input"},
    [OPT_CHIP] = {"chip", 0, "NAME", "which chip it is; see 'rtctool chips'"},
    [OPT_BACKEND] = {"backend", 0, "ioperm|devport|kernel",
                     "reach this machine's RTC that way only"},
    [OPT_DEVICE] = {"device", 0, "PATH", "the kernel's RTC, such as /dev/rtc1"},
    [OPT_PORT] = {"port", 0, "ADDR", "the index port (default 0x70)"},
    [OPT_CENTURY] = {"century", 0, "ADDR|none", "the byte of RAM that keeps the century"},
    [OPT_FADT] = {"fadt", 0, "FILE", "take the century and date alarms from this FADT"},
    [OPT_UTC] = {"utc", 0, NULL, "the RTC keeps UTC"},
    [OPT_LOCALTIME] = {"localtime", 0, NULL, "the RTC keeps local time"},
    [OPT_ADJFILE] = {"adjfile", 0, "FILE", "timescale and drift, in place of /etc/adjtime"},

    [OPT_JSON] = {"json", 0, NULL, "print one JSON object"},
    [OPT_DRY_RUN] = {"dry-run", 'n', NULL, "print old and new values, and change nothing"},
    [OPT_YES] = {"yes", 'y', NULL, "do not ask before a risky command"},
    [OPT_FORCE] = {"force", 0, NULL, "override a refusal that says so"},
    [OPT_TRACE] = {"trace", 0, NULL, "print every register access on standard error"},
    [OPT_LAYOUT] = {"layout", 0, "NAME|FILE", "BIOS settings: built in, or a cmos.layout"},
    [OPT_CHECKSUM] = {"checksum", 0, "SCHEME", "a checksum that applies: a name or FIRST-LAST@AT"},
    [OPT_NO_CHECKSUM] = {"no-checksum", 0, NULL, "do not keep checksums valid when writing"},
    [OPT_HELP] = {"help", 'h', NULL, "show help, with examples"},
    [OPT_VERSION] = {"version", 'V', NULL, "show the version"},

    [OPT_FORMAT] = {"format", 0, "FORMAT", "the form of the data"},
    [OPT_EXT] = {"ext", 0, NULL, "extended RAM, counting from 0"},
    [OPT_FILE] = {"file", 0, "FILE", "take them from FILE; - is standard input"},
    [OPT_TEXT] = {"text", 0, "STRING", "take the bytes from STRING"},
    [OPT_FLAGS] = {"flags", 0, NULL, "read register C too, which clears it"},
    [OPT_UPPER] = {"upper", 0, NULL, "include the upper bank, 80h-FFh"},
    [OPT_BANK] = {"bank", 0, "0|1", "the bank that an address is in"},
    [OPT_TIMEOUT] = {"timeout", 0, "SPAN", "give up after this long"},
    [OPT_FIX] = {"fix", 0, "SCHEME", "store the computed value of this checksum"},
    [OPT_NOT_BEFORE] = {"not-before", 0, "TIME|FILE",
                        "refuse a clock before TIME, or FILE's last change"},
    [OPT_QUICK] = {"quick", 0, NULL, "do not wait for a tick: within half a second"},
    [OPT_VERIFY] = {"verify", 0, NULL, "measure the result at the next tick"},
    [OPT_UPDATE_DRIFT] = {"update-drift", 0, NULL,
                          "learn the drift from how far off the clock was"},
    [OPT_FOR] = {"for", 0, "SPAN", "go on for this long"},
    [OPT_SAVE] = {"save", 0, NULL, "store the drift in the adjtime file"},
    [OPT_INTERVAL] = {"interval", 0, "SPAN", "look this often (default 250ms)"},
    [OPT_COUNT] = {"count", 0, "N", "stop after N changes"},
    [OPT_REGISTERS] = {"registers", 0, NULL, "compare the alarm and control registers too"},
    [OPT_TICK] = {"tick", 0, NULL, "also wait to see the seconds change"},
    [OPT_TIME] = {"time", 0, "TIME", "the time to start from (default now)"},
    [OPT_SERIAL] = {"serial", 0, "12HEX", "the six unique bytes of the serial number"},
    [OPT_MANUAL] = {"manual", 0, NULL, "virtual time: 'fake advance', sleeps, 1 us an access"},
    [OPT_FACTORY] = {"factory", 0, NULL, "as shipped: oscillator off, registers undefined"},
    [OPT_FROM] = {"from", 0, "FILE", "start with the contents of an image or backup"},
    [OPT_UPPER_BANK] = {"upper-bank", 0, "present|absent|alias",
                        "what is at ports 72h/73h (default absent)"},
    [OPT_DAY_ALARM] = {"day-alarm", 0, NULL, "a day alarm in register D, as on Intel chipsets"},
    [OPT_RECOVERY] = {"recovery", 0, NULL, "stay off the bus for the 150 ms recovery time"},
};

static const enum option_id exclusive[][2] = {
    {OPT_FAKE, OPT_IMAGE}, {OPT_FAKE, OPT_BACKEND},  {OPT_FAKE, OPT_DEVICE},
    {OPT_FAKE, OPT_PORT},  {OPT_IMAGE, OPT_BACKEND}, {OPT_IMAGE, OPT_DEVICE},
    {OPT_IMAGE, OPT_PORT}, {OPT_DEVICE, OPT_PORT},   {OPT_UTC, OPT_LOCALTIME},
    {OPT_FILE, OPT_TEXT},  {OPT_FACTORY, OPT_TIME},  {OPT_FACTORY, OPT_FROM},
};

enum option_id option_named(const char *word)
{
    const size_t length = strcspn(word, "=");
    enum option_id id = 0;
    while (id < OPTION_COUNT &&
           (strncmp(word, "--", 2) != 0 || length != strlen(option_specs[id].name) + 2 ||
            strncmp(word + 2, option_specs[id].name, length - 2) != 0))
        id++;
    return id;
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

void options_put_for_hints(struct sink *sink, const char *const *option)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (!option[id] || (id >= OPT_FIRST_GENERAL && id != OPT_LAYOUT && id != OPT_CHECKSUM))
            continue;
        sink_format(sink, "--%s", option_specs[id].name);
        if (option_specs[id].argument)
            put_quoted(sink, option[id]);
        sink_put(sink, "\n");
    }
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

/* getopt_long takes abbreviations, but one that works today could be ambiguous tomorrow. */
static enum status refuse_unknown(struct diag *diag, const char *word)
{
    const char *name = word + strspn(word, "-");
    const struct label typed = label_of("%.*s", (int)strcspn(name, "="), name);
    struct suggestion suggestion = {.typed = typed.text};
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
    if (arguments->option[id] && strcmp(arguments->option[id], value) != 0)
        return BAD_INPUT(diag, "--%s is given twice, with different values", spec->name);
    arguments->option[id] = value;
    return STATUS_OK;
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
    for (bool options_ended = false; optind < argc;) {
        char *word = argv[optind];
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
            optind++;
        } else if (options_ended || word[0] != '-' || !word[1] || isdigit((unsigned char)word[1])) {
            arguments->words[arguments->word_count++] = argv[optind++];
        } else {
            TRY(take(diag, getopt_long(argc, argv, letters.text, table, NULL), word, arguments));
        }
    }

    for (size_t i = 0; i < COUNT(exclusive); i++)
        if (arguments->option[exclusive[i][0]] && arguments->option[exclusive[i][1]])
            return BAD_INPUT(diag, "--%s and --%s exclude each other",
                             option_specs[exclusive[i][0]].name,
                             option_specs[exclusive[i][1]].name);
    return STATUS_OK;
}
