#include "board/checksum.h"

#include "base/number.h"
#include "base/suggest.h"

enum { AMSTRAD_TOTAL = 0xaa };

/* Only `at`, `ps2` and `amstrad` are published; the rest were fitted to images of real BIOSes. */
static const struct checksum builtin[] = {
    {"at", "IBM AT or compatible", CHECKSUM_SUM, 0x2e, 0x10, 0x2d, 0, 0, .model = IBM_AT},
    {"ps2", "IBM PS/2 or PS/1", CHECKSUM_CRC, 0x32, 0x10, 0x31, 0, 0, .model = IBM_PS2},
    {"ami", "AMI", CHECKSUM_SUM, 0x3e, 0x34, 0x3d, 0x40, 0x7f, .model = IBM_NONE},
    {"ami-37", "AMI", CHECKSUM_SUM, 0x3e, 0x37, 0x3d, 0x40, 0x7f, .model = IBM_NONE},
    {"ami-short", "AMI", CHECKSUM_SUM, 0x3e, 0x34, 0x3d, 0, 0, .model = IBM_NONE},
    {"award", "Award", CHECKSUM_SUM, 0x7d, 0x40, 0x7c, 0, 0, .model = IBM_NONE},
    {"award-asus", "Award on ASUS", CHECKSUM_SUM, 0x7a, 0x48, 0x79, 0, 0, .model = IBM_NONE},
    {"award-sis", "Award on SiS 496", CHECKSUM_SUM, 0x7c, 0x41, 0x7b, 0, 0, .model = IBM_NONE},
    {"intel", "Intel or Packard Bell", CHECKSUM_SUM, 0x7e, 0x40, 0x7d, 0, 0, .model = IBM_NONE},
    {"amstrad", "Amstrad, or chance", CHECKSUM_AMSTRAD, 0x14, 0x15, 0x3f, 0, 0, .model = IBM_NONE},
};

void checksum_set_builtin(struct checksum_set *set)
{
    set->count = COUNT(builtin);
    memcpy(set->schemes, builtin, sizeof builtin);
}

const struct checksum *checksum_at(void)
{
    return &builtin[0];
}

const struct checksum *checksum_ps2(void)
{
    return &builtin[1];
}

const struct checksum *checksum_of_model(enum ibm_model model)
{
    return model == IBM_PS2 ? checksum_ps2() : checksum_at();
}

void checksum_set_add(struct checksum_set *set, const struct checksum *scheme, enum basis basis)
{
    size_t place = 0;
    while (place < set->count && !checksum_is_same(&set->schemes[place], scheme))
        place++;
    if (place == set->count)
        set->count++;
    memmove(set->schemes + 1, set->schemes, place * sizeof *set->schemes);
    set->schemes[0] = *scheme;
    set->schemes[0].basis = basis;
}

/*
 * Two equal bytes in blank RAM make a sum hold by chance, so a vendor's sum counts only beside a
 * valid AT sum. Amstrad's eight bits match one image in 256, so they are never more than a hint.
 */
void checksum_set_fit(struct checksum_set *set, const struct image *ram)
{
    const bool has_at = checksum_holds(checksum_at(), ram);
    const bool has_ibms = has_at || checksum_holds(checksum_ps2(), ram);
    for (struct checksum *scheme = set->schemes; scheme < set->schemes + set->count; scheme++) {
        if (basis_is_stated(scheme->basis) || !checksum_holds(scheme, ram))
            continue;
        if (scheme->model != IBM_NONE || (has_at && scheme->kind != CHECKSUM_AMSTRAD))
            scheme->basis = BASIS_FITTED;
        else if (!has_ibms)
            scheme->basis = BASIS_HINTED;
    }
}

bool checksum_fits(uint32_t first, uint32_t last, uint32_t at)
{
    return first >= IMAGE_RAM && first <= last && last < IMAGE_CMOS_SIZE && at >= IMAGE_RAM &&
           at < IMAGE_CMOS_SIZE - 1 && (at > last || at + 1 < first);
}

/* Parses FIRST-LAST in place, and checks that the sum is stored outside that range. */
static enum status parse_span(struct diag *diag, char *text, uint8_t at, uint8_t *first,
                              uint8_t *last)
{
    char *dash = strchr(text, '-');
    uint32_t from, to;
    if (!dash)
        return BAD_INPUT(diag,
                         "write FIRST-LAST@AT, as in 0x10-0x2d@0x2e or 0x34-0x3d,0x40-0x7f@0x3e");
    *dash = '\0';
    TRY(number_parse(diag, "address", text, UINT8_MAX, &from));
    TRY(number_parse(diag, "address", dash + 1, UINT8_MAX, &to));
    if (!checksum_fits(from, to, at))
        return BAD_INPUT(
            diag, "it has to run upwards within 0x0e-0xff, with the sum's two bytes outside it");
    *first = (uint8_t)from;
    *last = (uint8_t)to;
    return STATUS_OK;
}

static enum status parse_range(struct diag *diag, const char *text, struct checksum *scheme)
{
    struct label copy = label_of("%s", text);
    char *at_text = strchr(copy.text, '@');
    uint32_t at;
    if (!at_text)
        return BAD_INPUT(diag, "write FIRST-LAST@AT, as in 0x10-0x2d@0x2e");
    *at_text = '\0';
    TRY(number_parse(diag, "address", at_text + 1, UINT8_MAX, &at));
    *scheme = (struct checksum){.name = "range", .kind = CHECKSUM_SUM, .at = (uint8_t)at};
    char *second = strpbrk(copy.text, ",+");
    if (second)
        *second++ = '\0';
    TRY(parse_span(diag, copy.text, scheme->at, &scheme->first, &scheme->last));
    if (!second)
        return STATUS_OK;
    TRY(parse_span(diag, second, scheme->at, &scheme->first2, &scheme->last2));
    return scheme->first2 > scheme->last
               ? STATUS_OK
               : BAD_INPUT(diag, "the second range has to lie above the first");
}

enum status checksum_parse(struct diag *diag, const struct checksum_set *set, const char *text,
                           struct checksum *scheme)
{
    if (strchr(text, '@') || (*text >= '0' && *text <= '9'))
        return diag_within(diag, parse_range(diag, text, scheme), "bad range '%.40s': ", text);
    struct suggestion suggestion = {.typed = text};
    for (size_t i = 0; i < set->count; i++) {
        if (suggest_offer(&suggestion, set->schemes[i].name)) {
            *scheme = set->schemes[i];
            return STATUS_OK;
        }
    }
    suggestion.best = NULL;
    suggest_explain(diag, &suggestion, "checksum scheme");
    diag_append(diag, ", FIRST-LAST@AT, rom, or coreboot with --layout FILE");
    return STATUS_USAGE;
}

bool checksum_covers(const struct checksum *scheme, size_t location)
{
    return (location >= scheme->first && location <= scheme->last) ||
           (scheme->last2 && location >= scheme->first2 && location <= scheme->last2);
}

bool checksum_is_stored_at(const struct checksum *scheme, size_t location)
{
    return location >= scheme->at && location < scheme->at + checksum_width(scheme);
}

bool checksum_shares_bytes(const struct checksum *one, const struct checksum *other)
{
    return checksum_is_stored_at(one, other->at) || checksum_is_stored_at(other, one->at);
}

bool checksum_is_same(const struct checksum *one, const struct checksum *other)
{
    return strcmp(one->name, other->name) == 0 && one->at == other->at &&
           one->first == other->first && one->last == other->last && one->first2 == other->first2 &&
           one->last2 == other->last2;
}

size_t checksum_width(const struct checksum *scheme)
{
    return scheme->kind == CHECKSUM_AMSTRAD ? 1 : 2;
}

static uint16_t crc_add(uint16_t crc, uint8_t byte)
{
    crc ^= (uint16_t)(byte << 8);
    for (int bit = 0; bit < 8; bit++)
        crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0));
    return crc;
}

struct checksum_result checksum_check(const struct checksum *scheme, const struct image *image)
{
    const size_t width = checksum_width(scheme);
    struct checksum_result result = {CHECKSUM_UNKNOWN, 0, 0};
    uint16_t sum = 0;
    uint16_t crc = 0xffff;
    if (image_count(image, scheme->at, width) != width)
        return result;
    for (size_t at = scheme->first; at <= MAX(scheme->last, scheme->last2); at++) {
        if (!checksum_covers(scheme, at))
            continue;
        if (!image_has(image, at))
            return result;
        sum = (uint16_t)(sum + image->byte[at]);
        crc = scheme->kind == CHECKSUM_CRC ? crc_add(crc, image->byte[at]) : 0;
    }

    for (size_t i = 0; i < width; i++)
        result.stored = (uint16_t)(result.stored << 8 | image->byte[scheme->at + i]);
    result.computed = scheme->kind == CHECKSUM_CRC ? crc : sum;
    if (scheme->kind == CHECKSUM_AMSTRAD)
        result.computed = (uint8_t)(AMSTRAD_TOTAL - sum);

    if (sum == 0 && result.stored == 0)
        result.state = CHECKSUM_BLANK;
    else
        result.state = result.stored == result.computed ? CHECKSUM_VALID : CHECKSUM_INVALID;
    return result;
}

bool checksum_holds(const struct checksum *scheme, const struct image *image)
{
    return checksum_check(scheme, image).state == CHECKSUM_VALID;
}

const char *checksum_state_name(enum checksum_state state)
{
    static const char *const names[] = {"unknown", "valid", "invalid", "blank"};
    return names[state];
}

void checksum_store(const struct checksum *scheme, struct image *image)
{
    const uint16_t value = checksum_check(scheme, image).computed;
    if (checksum_width(scheme) == 2)
        image->byte[scheme->at] = (uint8_t)(value >> 8);
    image->byte[scheme->at + checksum_width(scheme) - 1] = (uint8_t)value;
}

struct label checksum_range_label(const struct checksum *scheme)
{
    struct label label = label_of("%02x-%02x", scheme->first, scheme->last);
    if (scheme->last2)
        label_append(&label, ",%02x-%02x", scheme->first2, scheme->last2);
    return label;
}

bool checksum_is_right(const struct checksum *scheme, const struct image *image)
{
    const struct checksum_result result = checksum_check(scheme, image);
    return result.state == CHECKSUM_VALID ||
           (result.state == CHECKSUM_BLANK && basis_is_stated(scheme->basis) && !result.computed);
}

bool checksum_is_kept(const struct checksum *scheme, const struct image *image)
{
    return basis_bears_writes(scheme->basis) && checksum_is_right(scheme, image);
}

bool checksum_is_likely(const struct checksum *scheme, const struct image *image)
{
    return scheme->basis != BASIS_NONE && checksum_is_right(scheme, image);
}

bool checksum_is_missed(const struct checksum_set *set, const struct checksum *scheme,
                        const struct image *image)
{
    if (scheme->model != IBM_AT || checksum_holds(scheme, image))
        return false;
    FOR_EACH_CHECKSUM (other, set)
        if (other->kind == CHECKSUM_SUM && !basis_is_stated(other->basis) &&
            checksum_holds(other, image))
            return true;
    return false;
}

void checksum_keep(const struct checksum_set *set, const struct image *before, struct image *after,
                   const struct locations *pinned)
{
    const struct checksum *kept[CHECKSUM_MOST];
    struct locations taken = *pinned;
    size_t count = 0;
    FOR_EACH_CHECKSUM (scheme, set) {
        const size_t end = scheme->at + checksum_width(scheme) - 1;
        if (checksum_is_kept(scheme, before) && !locations_has(&taken, scheme->at) &&
            !locations_has(&taken, end)) {
            locations_put(&taken, scheme->at, true);
            locations_put(&taken, end, true);
            kept[count++] = scheme;
        }
    }
    /*
     * One sum can be stored in another's range. Each round makes at least one more of them right.
     */
    for (size_t round = 0; round < count; round++)
        for (size_t i = 0; i < count; i++)
            checksum_store(kept[i], after);
}

struct label checksum_valid_names(const struct checksum_set *set, const struct image *image)
{
    struct label names = {""};
    for (size_t i = 0; i < set->count; i++)
        if (checksum_check(&set->schemes[i], image).state == CHECKSUM_VALID)
            label_list(&names, set->schemes[i].name);
    return names;
}

const char *checksum_family(const struct checksum_set *set, const struct image *image)
{
    const char *family = NULL;
    FOR_EACH_CHECKSUM (scheme, set) {
        if (!scheme->family || checksum_check(scheme, image).state != CHECKSUM_VALID)
            continue;
        /*
         * The AT sum says little, as nearly every vendor keeps it. Amstrad's may match by chance.
         */
        if (scheme->model != IBM_AT && scheme->kind != CHECKSUM_AMSTRAD)
            return scheme->family;
        family = family ? family : scheme->family;
    }
    return family;
}

bool checksum_looks_like_coreboot(const struct image *image)
{
    const int stored = image->byte[0x7b] << 8 | image->byte[0x7c];
    int sum = 0;
    for (size_t last = 0x31; last < 0x7b && image_has(image, last); last++) {
        sum += image->byte[last];
        if (last >= 0x33 && sum && sum == stored && image_count(image, 0x7b, 2) == 2)
            return true;
    }
    return false;
}
