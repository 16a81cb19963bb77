#include "fake/faults.h"

#include "base/number.h"
#include "base/suggest.h"
#include "base/text.h"
#include "time/span.h"

enum { MOST_PPB = 100000000 };

/* In the order of FAKE_FAULTS. The first three also match the order of the DEFECT_ kinds. */
enum fault {
    FAULT_STUCK,
    FAULT_LOCKED,
    FAULT_ALIAS,
    FAULT_STUCK_UIP,
    FAULT_FROZEN,
    FAULT_PPM,
    FAULT_FIRST_TICK,
    FAULT_WINDOW,
    FAULT_FAIL,
    FAULT_GLITCH,
    FAULT_STRAY,
    FAULT_SIGNAL,
    FAULT_CLEAR,
    FAULT_COUNT,
};

static const struct {
    size_t count;
    const char *synopsis;
} arguments[FAULT_COUNT] = {
    [FAULT_STUCK] = {3, "ADDR MASK VALUE"},
    [FAULT_LOCKED] = {2, "FIRST LAST"},
    [FAULT_ALIAS] = {2, "ADDR OTHER"},
    [FAULT_PPM] = {1, "N"},
    [FAULT_FIRST_TICK] = {1, "SPAN|free"},
    [FAULT_WINDOW] = {1, "ff|other"},
    [FAULT_FAIL] = {1, "N"},
    [FAULT_GLITCH] = {1, "N"},
    [FAULT_STRAY] = {2, "N INDEX"},
    [FAULT_SIGNAL] = {2, "N INT|TERM|KILL"},
};

#define SIGNALS "INT|TERM|KILL"
#define JUNK_KINDS "ff|other"

static enum status parse_location(struct diag *diag, const char *text, uint16_t *location)
{
    const bool ext = text_starts_with(text, "ext:");
    const bool bank1 = text_starts_with(text, "bank1:");
    uint32_t address;
    TRY(number_parse(diag, "address",
                     text + (ext     ? 4
                             : bank1 ? 6
                                     : 0),
                     ext     ? IMAGE_EXT_SIZE - 1
                     : bank1 ? 0x7f
                             : 0xff,
                     &address));
    *location = (uint16_t)(address + (ext                                ? IMAGE_EXT
                                      : bank1 && address >= IMAGE_WINDOW ? IMAGE_BANK1
                                                                         : 0));
    return STATUS_OK;
}

static struct label location_text(size_t location)
{
    if (location >= IMAGE_EXT)
        return label_of("ext:0x%04zx", location - IMAGE_EXT);
    return label_of("%s0x%02zx", location >= IMAGE_BANK1 ? "bank1:" : "",
                    location % IMAGE_CMOS_SIZE);
}

static enum status add_defect(struct diag *diag, struct fake_faults *faults, enum fault fault,
                              char *const *words)
{
    struct fake_defect defect = {.kind = fault == FAULT_STUCK    ? DEFECT_STUCK
                                         : fault == FAULT_LOCKED ? DEFECT_LOCKED
                                                                 : DEFECT_ALIAS};
    if (faults->defect_count == FAKE_MAX_DEFECTS)
        return BAD_INPUT(diag, "a fake has room for %d stuck, locked and aliased places",
                         FAKE_MAX_DEFECTS);
    TRY(parse_location(diag, words[0], &defect.first));
    if (fault == FAULT_STUCK) {
        TRY(byte_parse(diag, words[1], &defect.mask));
        TRY(byte_parse(diag, words[2], &defect.value));
    } else {
        TRY(parse_location(diag, words[1], &defect.last));
    }
    if (fault == FAULT_LOCKED && defect.last < defect.first)
        return BAD_INPUT(diag, "the range runs backwards");
    faults->defects[faults->defect_count++] = defect;
    return STATUS_OK;
}

static enum status add_trap(struct diag *diag, struct fake_faults *faults, enum fault fault,
                            char *const *words)
{
    uint32_t access;
    size_t signal = 0;
    uint8_t index = 0;
    TRY(number_parse(diag, "access number", words[0], UINT32_MAX, &access));
    if (access == 0)
        return BAD_INPUT(diag, "accesses count from 1");
    if (fault == FAULT_STRAY)
        TRY(byte_parse(diag, words[1], &index));
    if (fault == FAULT_SIGNAL)
        TRY(choice_parse(diag, "signal", words[1] + (text_starts_with(words[1], "SIG") ? 3 : 0),
                         SIGNALS, &signal));
    faults->trap = (enum fake_trap)(FAKE_TRAP_FAIL + (size_t)(fault - FAULT_FAIL) + signal);
    faults->trap_in = access;
    faults->stray_index = index;
    return STATUS_OK;
}

static enum status set_crystal(struct diag *diag, struct fake_faults *faults, const char *text)
{
    int64_t ppb;
    if (!fixed_scan(text, 3, MOST_PPB, &ppb))
        return BAD_INPUT(diag, "bad crystal error '%.40s': give ppm from -100000 to 100000", text);
    faults->crystal_ppb = ppb;
    return STATUS_OK;
}

static enum status set_first_tick(struct diag *diag, struct fake_faults *faults, const char *text)
{
    int64_t span_ns = FAKE_DIVIDER_FREE;
    if (!text_is(text, "free")) {
        TRY(span_parse(diag, text, &span_ns));
        if (span_ns < NS_PER_MS || span_ns > NS_PER_S)
            return BAD_INPUT(diag, "the first tick comes after 1ms to 1s");
    }
    faults->first_tick_us = span_ns / NS_PER_US;
    return STATUS_OK;
}

static enum status set_window(struct diag *diag, struct fake_faults *faults, const char *text)
{
    size_t kind;
    TRY(choice_parse(diag, "kind of junk", text, JUNK_KINDS, &kind));
    faults->window = (enum fake_window)(FAKE_WINDOW_FF + kind);
    return STATUS_OK;
}

enum status fake_fault_add(struct diag *diag, struct fake_faults *faults, char *const *words,
                           size_t count)
{
    size_t fault;
    TRY(choice_parse(diag, "fault", words[0], FAKE_FAULTS, &fault));
    if (count - 1 != arguments[fault].count)
        return BAD_INPUT(diag, "'%s' takes %s", choice_at(FAKE_FAULTS, fault).text,
                         arguments[fault].count ? arguments[fault].synopsis : "nothing more");

    if (fault <= FAULT_ALIAS)
        return add_defect(diag, faults, (enum fault)fault, words + 1);
    if (fault >= FAULT_FAIL && fault <= FAULT_SIGNAL)
        return add_trap(diag, faults, (enum fault)fault, words + 1);
    if (fault == FAULT_PPM)
        return set_crystal(diag, faults, words[1]);
    if (fault == FAULT_FIRST_TICK)
        return set_first_tick(diag, faults, words[1]);
    if (fault == FAULT_WINDOW)
        return set_window(diag, faults, words[1]);
    if (fault == FAULT_CLEAR)
        *faults = (struct fake_faults){.first_tick_us = FAKE_FIRST_TICK_US};
    faults->stuck_uip = faults->stuck_uip || fault == FAULT_STUCK_UIP;
    faults->frozen = faults->frozen || fault == FAULT_FROZEN;
    return STATUS_OK;
}

static struct label describe_trap(const struct fake_faults *faults)
{
    const size_t fault = MIN((size_t)FAULT_FAIL + faults->trap, (size_t)FAULT_SIGNAL);
    struct label line =
        label_of("%s %lld", choice_at(FAKE_FAULTS, fault).text, (long long)faults->trap_in);
    if (fault == FAULT_STRAY)
        label_append(&line, " 0x%02x", faults->stray_index);
    if (fault == FAULT_SIGNAL)
        label_append(&line, " %s", choice_at(SIGNALS, faults->trap - FAKE_TRAP_SIGINT).text);
    return line;
}

size_t fake_faults_describe(const struct fake_faults *faults, struct label lines[FAKE_MOST_FAULTS])
{
    size_t count = 0;
    for (const struct fake_defect *defect = faults->defects;
         defect < faults->defects + faults->defect_count; defect++)
        lines[count++] = label_of("%s %s %s", choice_at(FAKE_FAULTS, defect->kind).text,
                                  location_text(defect->first).text,
                                  defect->kind == DEFECT_STUCK
                                      ? TEXT("0x%02x 0x%02x", defect->mask, defect->value)
                                      : location_text(defect->last).text);
    if (faults->stuck_uip)
        lines[count++] = label_of("stuck-uip");
    if (faults->frozen)
        lines[count++] = label_of("frozen");
    if (faults->crystal_ppb)
        lines[count++] = label_of("ppm %s", label_decimal(faults->crystal_ppb, 3).text);
    if (faults->first_tick_us != FAKE_FIRST_TICK_US)
        lines[count++] = faults->first_tick_us == FAKE_DIVIDER_FREE
                             ? label_of("first-tick free")
                             : label_of("first-tick %lldus", (long long)faults->first_tick_us);
    if (faults->window)
        lines[count++] = label_of("update-window %s",
                                  choice_at(JUNK_KINDS, faults->window - FAKE_WINDOW_FF).text);
    if (faults->trap_in)
        lines[count++] = describe_trap(faults);
    return count;
}

bool fake_has_alias(const struct fake_faults *faults)
{
    for (size_t i = 0; i < faults->defect_count; i++)
        if (faults->defects[i].kind == DEFECT_ALIAS)
            return true;
    return false;
}
