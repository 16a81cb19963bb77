/* The option table, which drives getopt_long, help and completion. */
#pragma once

#include "base/diag.h"

enum option_id {
    /* The target. */
    OPT_FAKE,
    OPT_IMAGE,
    OPT_CHIP,
    OPT_BACKEND,
    OPT_DEVICE,
    OPT_PORT,
    OPT_CENTURY,
    OPT_FADT,
    OPT_UTC,
    OPT_LOCALTIME,
    OPT_ADJFILE,
    /* Everywhere. */
    OPT_JSON,
    OPT_DRY_RUN,
    OPT_YES,
    OPT_FORCE,
    OPT_TRACE,
    OPT_LAYOUT,
    OPT_CHECKSUM,
    OPT_NO_CHECKSUM,
    OPT_HELP,
    OPT_VERSION,
    /* Only where a command lists them. */
    OPT_FORMAT,
    OPT_EXT,
    OPT_FILE,
    OPT_TEXT,
    OPT_FLAGS,
    OPT_UPPER,
    OPT_BANK,
    OPT_TIMEOUT,
    OPT_FIX,
    OPT_NOT_BEFORE,
    OPT_QUICK,
    OPT_VERIFY,
    OPT_UPDATE_DRIFT,
    OPT_FOR,
    OPT_SAVE,
    OPT_INTERVAL,
    OPT_COUNT,
    OPT_REGISTERS,
    OPT_TICK,
    OPT_TIME,
    OPT_SERIAL,
    OPT_MANUAL,
    OPT_FACTORY,
    OPT_FROM,
    OPT_UPPER_BANK,
    OPT_DAY_ALARM,
    OPT_RECOVERY,
    OPTION_COUNT,
    OPT_FIRST_GENERAL = OPT_JSON,
    OPT_FIRST_SPECIFIC = OPT_FORMAT,
};

#define WITH(option) (UINT64_C(1) << (option))

struct option_spec {
    const char *name;
    char letter;
    const char *argument; /* NULL for a switch; "a|b" lists the values; FILE is a file */
    const char *help;
};

extern const struct option_spec option_specs[OPTION_COUNT];

struct arguments {
    const char *option[OPTION_COUNT]; /* NULL if absent; "" for a switch */
    char **words;                     /* the rest, in order; reuses argv */
    size_t word_count;
};

enum status options_parse(struct diag *diag, int argc, char **argv, struct arguments *arguments);

/* A string of the options that say which chip is meant, a line each, as a shell takes them. */
void options_put_for_hints(struct sink *sink, const char *const *option);

/* Whether --json is there, even if the rest cannot be parsed. */
bool options_ask_for_json(int argc, char **argv);

/* Finds an option's value in a list "a|b". With no value, `*index` stays as it is. */
enum status option_choose(struct diag *diag, enum option_id id, const char *list, const char *value,
                          size_t *index);

/* OPTION_COUNT if "--name" or "--name=value" is no option. */
enum option_id option_named(const char *word);
