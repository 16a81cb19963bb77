/* The chip's settings as keys and values, each value a pattern of bits in A, B and 4B. */
#pragma once

#include "chip/rtc.h"

struct config_bits {
    uint8_t a, b, xb;
};

struct config_change {
    struct config_bits mask, bits;
};

struct config_value {
    const char *text;
    struct config_change change;
};

struct config_key {
    const char *name, *alias;          /* the alias is the datasheet's name for the bit */
    bool extended;                     /* the key needs bank 1 */
    const struct config_value *values; /* ends with a NULL text */
};

enum { CONFIG_KEY_COUNT = 17 };

/* NULL past the end of the table. */
const struct config_key *config_key_at(size_t index);
enum status config_key_parse(struct diag *diag, const char *name, const struct config_key **key);

/* Merges KEY=VALUE into `change`, refusing what contradicts it. */
enum status config_add(struct diag *diag, const struct config_key *key, const char *text,
                       struct config_change *change);

/* STATUS_UNSUPPORTED for a value that this chip cannot take. */
enum status config_check(struct rtc *rtc, const struct config_change *change);

enum status config_read(struct rtc *rtc, struct config_bits *bits);
const char *config_value_of(const struct rtc *rtc, const struct config_key *key,
                            struct config_bits bits);

/* Register B as it would be after the change. */
uint8_t config_new_b(const struct config_change *change, uint8_t b);

enum status config_apply(struct rtc *rtc, const struct config_change *change);
