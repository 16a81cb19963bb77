/* The option table, which drives getopt_long, help and completion. */
#pragma once

#include "board/facts.h"
#include "clock/limits.h"
#include "clock/timescale.h"

/* Each row is the option's name in the code, and then a struct option_spec. */
/* clang-format off */
#define OPTIONS(X) \
    /* These select the target. */ \
    X(FAKE, "fake", 0, "FILE", "use a simulated chip kept in FILE") \
    X(IMAGE, "image", 0, "FILE", "use a dump, paste or backup; - is standard input") \
    X(IMAGE_START, "image-start", 0, "ADDR", "the register that such a file starts with") \
    X(CHIP, "chip", 0, "NAME", "which chip it is; see 'rtctool chips'") \
    X(BACKEND, "backend", 0, "ioperm|devport|kernel", "reach this machine's RTC that way only") \
    X(DEVICE, "device", 0, "PATH", "the kernel's RTC, such as /dev/rtc1") \
    X(PORT, "port", 0, "ADDR", "the index port (default 0x70)") \
    X(CENTURY, "century", 0, "ADDR|none", "the byte of RAM that keeps the century") \
    X(FADT, "fadt", 0, "FILE", "take the century and date alarms from this FADT") \
    X(UPPER_BANK, "upper-bank", 0, "present|absent|alias|register", "what is at ports 72h/73h, if you know") \
    X(UTC, "utc", 0, NULL, "the RTC keeps UTC") \
    X(LOCALTIME, "localtime", 0, NULL, "the RTC keeps local time") \
    X(ADJFILE, "adjfile", 0, "FILE", "timescale and drift, in place of /etc/adjtime") \
    /* Every command takes these. */ \
    X(JSON, "json", 0, NULL, "print one JSON object") \
    X(DRY_RUN, "dry-run", 'n', NULL, "print old and new values, and change nothing") \
    X(YES, "yes", 'y', NULL, "do not ask before a risky command") \
    X(FORCE, "force", 0, NULL, "override a refusal that says so") \
    X(TRACE, "trace", 0, NULL, "print every register access on standard error") \
    X(LAYOUT, "layout", 0, "NAME|FILE", "BIOS settings: built in, or a cmos.layout") \
    X(ROM, "rom", 0, "FILE", "the BIOS's ROM, or EVEN,ODD: its settings and sums") \
    X(CHECKSUM, "checksum", 0, "SCHEME", "one that applies: NAME or FIRST-LAST@AT; repeatable") \
    X(NO_CHECKSUM, "no-checksum", 0, NULL, "do not keep checksums valid when writing") \
    X(NO_UNDO, "no-undo", 0, NULL, "keep no undo record of this write") \
    X(QUIET, "quiet", 0, NULL, "print only errors") \
    X(HELP, "help", 'h', NULL, "show help, with examples") \
    X(VERSION, "version", 'V', NULL, "show the version") \
    /* A command takes these only if it lists them. */ \
    X(FORMAT, "format", 0, "FORMAT", "the form of the data") \
    X(EXT, "ext", 0, NULL, "extended RAM, counting from 0") \
    X(FILE, "file", 0, "FILE", "take them from FILE; - is standard input") \
    X(TEXT, "text", 0, "STRING", "take the bytes from STRING") \
    X(FLAGS, "flags", 0, NULL, "read register C too, which clears it") \
    X(UPPER, "upper", 0, NULL, "include the upper bank, 80h-FFh") \
    X(BANK, "bank", 0, "0|1", "the bank that an address is in") \
    X(TIMEOUT, "timeout", 0, "SPAN", "give up after this long") \
    X(FIX, "fix", 0, "SCHEME", "store the computed value of this checksum") \
    X(ALL, "all", 0, NULL, "also the settings that the BIOS's own setup hides") \
    X(FAIL_SAFE, "fail-safe", 0, NULL, "the BIOS's cautious defaults, not its quick ones") \
    X(CLEAR, "clear", 0, NULL, "remove it, and keep the other settings") \
    X(FIND, "find", 0, NULL, "list every range whose sum holds in this RAM") \
    X(FIT, "fit", 0, "C/H/S|DISK", "only types that suit a geometry, or a disk") \
    X(IDENTIFY, "identify", 0, NULL, "ask this machine's IDE drives for their geometry") \
    X(VALUE, "value", 0, NULL, "print the value alone") \
    X(NOT_BEFORE, "not-before", 0, "TIME|FILE", "refuse a clock before TIME, or FILE's last change") \
    X(FLOOR, "floor", 0, NULL, "refuse a clock before it was last known to be right") \
    X(CEILING, "ceiling", 0, "SPAN|none", "how far ahead --floor lets it be (default 15y)") \
    X(MAX_OFFSET, "max-offset", 0, "SPAN", "a larger offset from the system clock is a fault") \
    X(STRICT, "strict", 0, NULL, "a warning is a fault too") \
    X(MODE, "mode", 0, "mem|standby|freeze|disk|off", "how to sleep (default mem)") \
    X(QUICK, "quick", 0, NULL, "do not wait for a tick: within half a second") \
    X(VERIFY, "verify", 0, NULL, "measure the result at the next tick") \
    X(UPDATE_DRIFT, "update-drift", 0, NULL, "learn the drift from how far off the clock was") \
    X(FOR, "for", 0, "SPAN", "go on for this long") \
    X(SAVE, "save", 0, NULL, "store the drift in the adjtime file") \
    X(INTERVAL, "interval", 0, "SPAN", "look this often (default 250ms)") \
    X(COUNT, "count", 0, "N", "stop after N changes") \
    X(REGISTERS, "registers", 0, NULL, "compare the alarm and control registers too") \
    X(TICK, "tick", 0, NULL, "also wait to see the seconds change") \
    X(TIME, "time", 0, "TIME", "the time to start from (default now)") \
    X(EXACT, "exact", 0, NULL, "take POST's bytes, 0Eh and 0Fh, as they were saved") \
    X(NEW, "new", 0, NULL, "the chip is new: keep none of its enables") \
    X(SERIAL, "serial", 0, "12HEX", "the six unique bytes of the serial number") \
    X(MANUAL, "manual", 0, NULL, "virtual time: 'fake advance', sleeps, 1 us an access") \
    X(FACTORY, "factory", 0, NULL, "new, at its first power-up: registers undefined") \
    X(FROM, "from", 0, "FILE", "start with the contents of an image or backup") \
    X(DAY_ALARM, "day-alarm", 0, NULL, "a day alarm in register D, as on Intel chipsets") \
    X(RECOVERY, "recovery", 0, NULL, "stay off the bus for the 150 ms recovery time")
/* clang-format on */

#define OPTION_ID(id, ...) OPT_##id,
enum option_id { OPTIONS(OPTION_ID) OPTION_COUNT };
#define OPT_FIRST_GENERAL OPT_JSON
#define OPT_FIRST_SPECIFIC OPT_FORMAT

struct option_spec {
    const char *name;
    char letter;
    const char *argument; /* NULL for a switch; "a|b" lists the values; FILE is a file */
    const char *help;
};

extern const struct option_spec option_specs[OPTION_COUNT];

struct arguments {
    struct facts_request board;       /* which has every --checksum, as that can be repeated */
    const char *option[OPTION_COUNT]; /* NULL if absent; "" for a switch */
    char **words;                     /* all that is not an option, in argv's own array */
    size_t word_count;
};

enum status options_parse(struct diag *diag, int argc, char **argv, struct arguments *arguments);

/* Writes the options that select the chip, one on each line and quoted for a shell, as a string. */
void options_put_for_hints(struct sink *sink, const struct arguments *arguments);

/* Changes `*limits` as --floor, --ceiling and --not-before say. */
enum status options_limits(struct diag *diag, const char *const *option, struct limits *limits);

/* What --utc or --localtime says. */
enum timescale options_timescale(const char *const *option);

/* Whether --json is there, even if the rest cannot be parsed. */
bool options_ask_for_json(int argc, char **argv);

/* Finds an option's value in a list "a|b". With no value, `*index` stays as it is. */
enum status option_choose(struct diag *diag, enum option_id id, const char *list, const char *value,
                          size_t *index);

/* Looks up "--name" or "--name=value". Returns OPTION_COUNT if there is no such option. */
enum option_id option_named(const char *word);
