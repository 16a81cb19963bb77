/* Every register and bit field by name, for `dump`, `reg`, `diff` and completion. */
#pragma once

#include "chip/rtc.h"

enum field_access { FIELD_READ_WRITE, FIELD_READ_ONLY };

struct field {
    const char *name; /* a whole register is "B"; a field in it is "B.DM" */
    uint16_t location;
    uint8_t mask;
    enum field_access access;
    uint16_t needs; /* a part_feature, or 0 */
    const char *meaning;
};

/* NULL past the end of the table. A register's fields follow it. */
const struct field *field_at(size_t index);

/* The register at a location, or NULL. */
const struct field *field_register(size_t location);

bool field_exists_on(const struct field *field, const struct part *part);
bool field_is_register(const struct field *field);

/* The field's own bits, moved down to bit 0, and back. */
uint8_t field_extract(const struct field *field, uint8_t byte);
uint8_t field_place(const struct field *field, uint8_t value);

/* A name or an address. An address that has no name yields a nameless whole register. */
enum status field_parse(struct diag *diag, const char *text, bool bank1, struct field *field);

/* Refuses a write with harmful side effects: to the extended RAM port, or of DV0 if unsafe. */
enum status field_check_write(struct rtc *rtc, const struct field *field, uint8_t bits);

/* Not for RAM: writes to RAM go through store/. */
enum status field_write(struct rtc *rtc, const struct field *field, uint8_t bits);
