#include "board/repair.h"

enum { MOST_BASE_KIB = 1024 };

static bool is_used_by(const struct checksum *scheme, size_t location)
{
    size_t last = scheme->at + checksum_width(scheme) - 1;
    if (scheme->model == IBM_AT)
        last = AT_LAST_BYTE;
    if (scheme->model == IBM_PS2)
        last = CENTURY_PS2;
    return checksum_covers(scheme, location) || (location >= scheme->at && location <= last);
}

/* A sum that is stated may well lie in the range of another that is. */
static bool collides(const struct checksum *scheme, const struct checksum *other)
{
    if (basis_is_stated(scheme->basis) && basis_is_stated(other->basis) &&
        !checksum_covers(scheme, other->at) && other->model == IBM_NONE)
        return checksum_shares_bytes(scheme, other);
    return is_used_by(other, scheme->at) ||
           is_used_by(other, scheme->at + checksum_width(scheme) - 1);
}

const struct checksum *repair_conflict(const struct checksum_set *set,
                                       const struct checksum *scheme, const struct image *ram)
{
    const struct checksum_result result = checksum_check(scheme, ram);
    FOR_EACH_CHECKSUM (other, set)
        if (result.stored != result.computed && checksum_holds(other, ram) &&
            checksum_is_likely(other, ram) && collides(scheme, other))
            return other;
    return NULL;
}

/*
 * Whether the AT sum could hold, for some values of the bytes that a shift has pushed out of RAM. A
 * sum below 100h does not count: one byte and a copy of it would match.
 */
static bool may_be_at_settings(const struct image *ram)
{
    const struct checksum *at = checksum_at();
    const int stored = ram->byte[at->at] << 8 | ram->byte[at->at + 1];
    int least = 0, missing = 0;
    for (size_t i = at->first; i <= at->last; i++) {
        least += ram->byte[i];
        missing += !image_has(ram, i);
    }
    return stored > UINT8_MAX && stored >= least && stored <= least + missing * UINT8_MAX &&
           (!missing || century_is_plausible(ram->byte[CENTURY_AT]));
}

/* Tools start a dump at 00h, 0Eh or 10h, and a lost or doubled byte moves it by one. */
static int find_shift(const struct image *ram)
{
    static const int shifts[] = {14, -14, 16, -16, 2, -2, 1, -1};
    for (size_t i = 0; i < COUNT(shifts); i++) {
        struct image moved = {0};
        for (int at = 0; at < IMAGE_UPPER; at++)
            if (image_has(ram, (size_t)at))
                image_set(&moved, (size_t)(at - shifts[i] + IMAGE_UPPER) % IMAGE_UPPER,
                          ram->byte[at]);
        if (checksum_holds(checksum_ps2(), &moved) || may_be_at_settings(&moved))
            return shifts[i];
    }
    return 0;
}

struct label repair_doubt(const struct checksum *scheme, const struct image *ram)
{
    const uint8_t floppies = ram->byte[FLOPPY_TYPES];
    const int base_kib = ram->byte[BASE_MEMORY + 1] << 8 | ram->byte[BASE_MEMORY];
    const int shift = find_shift(ram);
    if (shift)
        return label_of("the bytes look shifted, as they make sense %d %s", abs(shift),
                        shift > 0 ? "lower" : "higher");
    if (checksum_covers(scheme, FLOPPY_TYPES) &&
        MAX(floppies >> 4, floppies & 15) > LAST_FLOPPY_TYPE)
        return label_of("the bytes look like junk, with floppy types of %02x", floppies);
    /* An Amstrad keeps something else where the AT has its memory size. */
    if (checksum_covers(scheme, BASE_MEMORY) && scheme->kind != CHECKSUM_AMSTRAD &&
        base_kib > MOST_BASE_KIB)
        return label_of("the bytes look like junk, with %d KiB of base memory", base_kib);
    return label_of("%s", "");
}

struct label repair_argument(const struct checksum *scheme)
{
    if (strcmp(scheme->name, "range") != 0)
        return label_of("%s", scheme->name);
    struct label text = label_of("0x%02x-0x%02x", scheme->first, scheme->last);
    if (scheme->last2)
        label_append(&text, ",0x%02x-0x%02x", scheme->first2, scheme->last2);
    label_append(&text, "@0x%02x", scheme->at);
    return text;
}

struct label repair_advice(const struct checksum_set *set, const struct checksum *scheme,
                           const struct image *ram)
{
    const struct label doubt = repair_doubt(scheme, ram);
    const struct checksum *other = repair_conflict(set, scheme, ram);
    if (other)
        return label_of("the %s checksum holds, so this may not be the BIOS's", other->name);
    if (doubt.text[0])
        return label_of("%s: restore a backup, or run 'rtctool cmos defaults' or the BIOS setup",
                        doubt.text);
    if (scheme->basis == BASIS_NONE)
        return label_of("nothing shows which sum this BIOS keeps. If this is an %s, 'rtctool cmos "
                        "checksum --fix %s' makes it valid",
                        scheme->family, scheme->name);
    return label_of("'rtctool cmos checksum --fix %s' makes it valid",
                    repair_argument(scheme).text);
}
