#include "chip/config.h"

#include "base/suggest.h"
#include "base/text.h"
#include "chip/convert.h"
#include "time/span.h"

/* clang-format off */
#define VALUES(...) (const struct config_value[]){__VA_ARGS__, {0}}
#define IN(reg, text, mask_, bits_) {text, {.mask.reg = (mask_), .bits.reg = (bits_)}}
#define SWITCH(reg, bit) VALUES(IN(reg, "off", bit, 0), IN(reg, "on", bit, bit))

/* Hertz and RS3-0. The last two repeat earlier rates, and are only ever read. */
#define TAPS(X) \
    X("2", 15), X("4", 14), X("8", 13), X("16", 12), X("32", 11), X("64", 10), X("128", 9), \
    X("256", 8), X("512", 7), X("1024", 6), X("2048", 5), X("4096", 4), X("8192", 3), \
    X("128", 2), X("256", 1)
#define RATE(hz, rs) IN(a, hz, A_RS, rs)
#define WAVE(hz, rs) {hz, {{A_RS, B_SQWE, XB_E32K}, {rs, B_SQWE, 0}}}

static const struct config_key keys[CONFIG_KEY_COUNT] = {
    {"data", "dm", false, VALUES(IN(b, "bcd", B_BINARY, 0), IN(b, "binary", B_BINARY, B_BINARY))},
    {"hours", "24/12", false, VALUES(IN(b, "12", B_24H, 0), IN(b, "24", B_24H, B_24H))},
    {"dse", "daylight-saving", false, SWITCH(b, B_DSE)},
    {"oscillator", "dv", false,
     VALUES(IN(a, "on", A_DV, A_DV1), IN(a, "off", A_DV, 0), IN(a, "held", A_DV, A_DV2 | A_DV1))},
    {"bank", "dv0", false, VALUES(IN(a, "0", A_DV0, 0))},
    {"rate", "rs", false, VALUES(RATE("off", 0), TAPS(RATE))},
    {"sqw", "sqwe", false,
     VALUES({"off", {{0, B_SQWE, XB_E32K}, {0, 0, 0}}}, TAPS(WAVE), IN(xb, "32768", XB_E32K, XB_E32K),
            {"on", {{0, B_SQWE, XB_E32K}, {0, B_SQWE, 0}}})},
    {"periodic-irq", "pie", false, SWITCH(b, B_PIE)},
    {"alarm-irq", "aie", false, SWITCH(b, B_AIE)},
    {"update-irq", "uie", false, SWITCH(b, B_UIE)},
    {"wake-irq", "wie", true, SWITCH(xb, XB_WIE)},
    {"kickstart-irq", "kse", true, SWITCH(xb, XB_KSE)},
    {"ram-clear-irq", "rie", true, SWITCH(xb, XB_RIE)},
    {"crystal", "cs", true, VALUES(IN(xb, "6", XB_CS, 0), IN(xb, "12.5", XB_CS, XB_CS))},
    {"aux-battery", "abe", true, SWITCH(xb, XB_ABE)},
    {"ram-clear", "rce", true, SWITCH(xb, XB_RCE)},
    {"prs", "keep-power", true, SWITCH(xb, XB_PRS)},
};
/* clang-format on */

const struct config_key *config_key_at(size_t index)
{
    return index < COUNT(keys) ? &keys[index] : NULL;
}

enum status config_key_parse(struct diag *diag, const char *name, const struct config_key **key)
{
    struct suggestion suggestion = {.typed = name};
    for (*key = keys; *key < keys + COUNT(keys); ++*key)
        if (suggest_offer(&suggestion, (*key)->name) || text_is(name, (*key)->alias))
            return STATUS_OK;
    suggest_explain(diag, &suggestion, "key");
    return STATUS_USAGE;
}

/* A rate may be given by its period, to within the datasheet's rounding: 500ms, 122us. */
static bool is_period_of(const char *typed, const char *hz)
{
    int64_t period_ns;
    if (!strpbrk(typed, "sS") || span_parse(SILENT, typed, &period_ns) != STATUS_OK ||
        period_ns > NS_PER_S || period_ns <= 0)
        return false;
    return llabs(period_ns * strtol(hz, NULL, 10) - NS_PER_S) < NS_PER_S / 100;
}

static bool means(const char *typed, const struct config_value *value)
{
    static const char *const synonyms[][2] = {
        {"1", "on"},
        {"yes", "on"},
        {"true", "on"},
        {"enable", "on"},
        {"0", "off"},
        {"no", "off"},
        {"false", "off"},
        {"disable", "off"},
        {"none", "off"},
        {"hold", "held"},
        {"32k", "32768"},
        {"32khz", "32768"},
        {"32.768khz", "32768"},
    };
    static const char *const units[] = {"", "hz", "pf", "h"};

    for (size_t i = 0; i < COUNT(synonyms); i++)
        if (text_is(typed, synonyms[i][0]) && text_is(value->text, synonyms[i][1]))
            return true;
    for (size_t i = 0; i < COUNT(units) && text_starts_with(typed, value->text); i++)
        if (text_is(typed + strlen(value->text) + strspn(typed + strlen(value->text), " "),
                    units[i]))
            return true;
    return value->change.mask.a == A_RS && is_period_of(typed, value->text);
}

static enum status refuse_value(struct diag *diag, const struct config_key *key, const char *typed)
{
    struct label list = {""};
    for (const struct config_value *value = key->values; value->text; value++) {
        const struct config_value *first = key->values;
        while (first->text && strcmp(first->text, value->text) != 0)
            first++;
        if (first == value)
            label_list(&list, value->text);
    }
    return BAD_INPUT(diag, "bad value '%.40s' for %s: choose from %s", typed, key->name, list.text);
}

static bool merge(uint8_t *mask, uint8_t *bits, uint8_t more_mask, uint8_t more_bits)
{
    const bool agree = ((*bits ^ more_bits) & *mask & more_mask) == 0;
    *mask |= more_mask;
    *bits |= more_bits;
    return agree;
}

enum status config_add(struct diag *diag, const struct config_key *key, const char *text,
                       struct config_change *change)
{
    const struct config_value *value = key->values;
    while (value->text && !means(text, value))
        value++;
    if (!value->text)
        return refuse_value(diag, key, text);

    const struct config_change *more = &value->change;
    if (!merge(&change->mask.a, &change->bits.a, more->mask.a, more->bits.a) ||
        !merge(&change->mask.b, &change->bits.b, more->mask.b, more->bits.b) ||
        !merge(&change->mask.xb, &change->bits.xb, more->mask.xb, more->bits.xb))
        return BAD_INPUT(diag, "%s=%s contradicts an earlier setting%s", key->name, value->text,
                         more->mask.a == A_RS ? " (rate and sqw share one divider tap)" : "");
    return STATUS_OK;
}

enum status config_check(struct rtc *rtc, const struct config_change *change)
{
    if (change->bits.xb & XB_E32K)
        TRY(rtc_require(rtc, PART_BANK1, "a 32768 Hz square wave"));
    if (change->bits.xb & XB_CS && part_has(rtc->part, PART_MODULE))
        return UNSUPPORTED(rtc->diag,
                           "a %s is a module with its crystal sealed in: the load stays at 6 pF",
                           rtc->part->name);
    if (change->mask.a & A_DV1 && rtc->divider == DIVIDER_NONE)
        return UNSUPPORTED(rtc->diag, "this chipset has no oscillator control");
    return STATUS_OK;
}

enum status config_read(struct rtc *rtc, struct config_bits *bits)
{
    *bits = (struct config_bits){0};
    TRY(rtc_require_registers(rtc, "config"));
    if (rtc_has_bank1(rtc))
        TRY(rtc_read(rtc, REG_4B, &bits->xb));
    TRY(bank_restore(rtc));
    TRY(rtc_read(rtc, REG_A, &bits->a));
    return rtc_read(rtc, REG_B, &bits->b);
}

const char *config_value_of(const struct rtc *rtc, const struct config_key *key,
                            struct config_bits bits)
{
    /* DV0 affects the oscillator only on a plain chip, and only while DV2 is clear. */
    const bool is_oscillator = key->values->change.mask.a == A_DV;
    if (is_oscillator && (part_has(rtc->part, PART_BANK1) || bits.a & A_DV2))
        bits.a &= (uint8_t)~A_DV0;
    if (part_has(rtc->part, PART_32K_NEEDS_SQWE) && !(bits.b & B_SQWE))
        bits.xb &= (uint8_t)~XB_E32K;
    for (const struct config_value *value = key->values; value->text; value++) {
        const struct config_change *c = &value->change;
        if ((bits.a & c->mask.a) == c->bits.a && (bits.b & c->mask.b) == c->bits.b &&
            (bits.xb & c->mask.xb) == c->bits.xb)
            return value->text;
    }
    return is_oscillator ? "off" : "1"; /* "bank" can read as 1, but cannot be set to 1 */
}

uint8_t config_new_b(const struct config_change *change, uint8_t b)
{
    return (uint8_t)((b & ~change->mask.b) | change->bits.b);
}

enum status config_apply(struct rtc *rtc, const struct config_change *change)
{
    struct config_bits old;
    uint8_t stale;
    TRY(config_read(rtc, &old));
    const uint8_t sqwe =
        change->bits.xb & XB_E32K && part_has(rtc->part, PART_32K_NEEDS_SQWE) ? B_SQWE : 0;
    const uint8_t b = config_new_b(change, old.b);

    /* A flag that is already up would interrupt the moment its enable is set. */
    const uint8_t newly_in_4b = change->bits.xb & ~old.xb & (XB_RIE | XB_WIE | XB_KSE);
    if (newly_in_4b)
        TRY(rtc_modify(rtc, REG_4A, newly_in_4b, 0));
    if (rtc_has_bank1(rtc) && change->mask.xb)
        TRY(rtc_modify(rtc, REG_4B, change->mask.xb, change->bits.xb));
    if ((b ^ old.b) & (B_BINARY | B_24H))
        TRY(convert_modes(rtc, b));
    TRY(bank_restore(rtc));
    if (change->mask.a)
        TRY(rtc_modify(rtc, REG_A, change->mask.a, change->bits.a));
    if (b & ~old.b & (B_PIE | B_AIE | B_UIE) && bus_knows(rtc->bus, REG_C))
        TRY(rtc_read(rtc, REG_C, &stale));
    return rtc_modify(rtc, REG_B, change->mask.b | sqwe, change->bits.b | sqwe);
}
