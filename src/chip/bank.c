#include "chip/bank.h"

#include "chip/update.h"

enum { WINDOW_LOOKED_AT = 16 };

static enum status bank_set_dv0(struct rtc *rtc, bool on)
{
    uint8_t a;
    if (rtc->dv0 == on)
        return STATUS_OK;
    TRY(bus_read(rtc->bus, REG_A, &a));
    const uint8_t wanted = (uint8_t)((a & ~(A_UIP | A_DV0)) | (on ? A_DV0 : 0));

    /* Unchecked, a lost write would send what is meant for one bank into the other. */
    TRY(bus_write(rtc->bus, REG_A, wanted, A_DV0));
    rtc->dv0 = on;
    TRY(bus_read(rtc->bus, REG_A, &a));
    if ((a & A_DV0) == (wanted & A_DV0))
        return STATUS_OK;
    rtc->dv0 = !on;
    return FAIL(rtc->diag, on ? STATUS_UNSUPPORTED : STATUS_MISBEHAVED,
                "the bank cannot be switched: bit 4 of register A does not follow a write");
}

enum status bank_restore(struct rtc *rtc)
{
    return bank_set_dv0(rtc, rtc->dv0_at_rest);
}

/* Bit 7 of A comes and goes, and reading C clears it, here or through a mirror. */
static enum status repeats_at(struct rtc *rtc, uint16_t base, bool *repeats)
{
    static const uint8_t telling[] = {
        REG_B,          REG_A, REG_D, REG_YEAR, REG_MONTH, REG_SECONDS_ALARM, REG_MINUTES_ALARM,
        REG_HOURS_ALARM};
    *repeats = true;
    for (size_t i = 0; i < COUNT(telling) + (IMAGE_WINDOW - IMAGE_RAM) && *repeats; i++) {
        const uint16_t low =
            i < COUNT(telling) ? telling[i] : (uint16_t)(i - COUNT(telling) + IMAGE_RAM);
        const uint8_t compared = low == REG_A ? (uint8_t)~A_UIP : 0xff;
        const uint16_t pair[] = {low, (uint16_t)(base + low)};
        uint8_t values[COUNT(pair)];
        if (!bus_knows(rtc->bus, pair[0]) || !bus_knows(rtc->bus, pair[1]))
            continue;
        if (update_hides(low)) {
            TRY(update_read(rtc->bus, pair, COUNT(pair), values));
        } else {
            TRY(bus_read(rtc->bus, pair[0], &values[0]));
            TRY(bus_read(rtc->bus, pair[1], &values[1]));
        }
        *repeats = ((values[0] ^ values[1]) & compared) == 0;
    }
    return STATUS_OK;
}

/* The stack shows the address latched two accesses ago. RAM cannot follow that. */
static enum status smi_stack_moves(struct rtc *rtc, bool *moves)
{
    static const uint8_t decoys[] = {REG_B, REG_D};
    *moves = true;
    for (size_t i = 0; i < COUNT(decoys) && *moves; i++) {
        uint8_t value;
        TRY(bus_peek(rtc->bus, decoys[i], &value));
        TRY(bus_peek(rtc->bus, REG_A, &value));
        TRY(bus_peek(rtc->bus, REG_SMI_2, &value));
        *moves = value == (0x80 | decoys[i]);
    }
    return STATUS_OK;
}

static enum status read_window(struct rtc *rtc, bool bank1, uint8_t window[WINDOW_LOOKED_AT])
{
    TRY(bank_set_dv0(rtc, bank1));
    for (size_t i = 0; i < WINDOW_LOOKED_AT; i++)
        TRY(bus_read(rtc->bus, (uint16_t)((bank1 ? REG_MODEL : IMAGE_WINDOW) + i), &window[i]));
    return STATUS_OK;
}

static bool looks_like_bank1(const uint8_t window[WINDOW_LOOKED_AT])
{
    return part_by_model(window[0]) && !window[REG_RESERVED_4C - REG_MODEL] &&
           !window[REG_RESERVED_4D - REG_MODEL];
}

/*
 * A plain chip's RAM can hold a perfect serial number, so the bytes alone prove nothing: the
 * window has to change with DV0. AMD's other bank does that too, but has no model byte.
 */
enum status bank_look(struct rtc *rtc, const struct part **part)
{
    uint8_t bank0[WINDOW_LOOKED_AT], bank1[WINDOW_LOOKED_AT];
    bool mirrored;
    *part = NULL;
    TRY(repeats_at(rtc, IMAGE_WINDOW, &mirrored));
    if (mirrored) {
        uint8_t a;
        TRY(bus_read(rtc->bus, REG_A, &a));
        if (a != 0) { /* a chip that is all zeros looks mirrored too */
            rtc->size = IMAGE_WINDOW;
            return STATUS_OK;
        }
    }
    TRY(read_window(rtc, false, bank0));
    TRY(read_window(rtc, true, bank1));

    bool switched = false;
    for (size_t i = 0; i < WINDOW_LOOKED_AT; i++)
        switched = switched || bank0[i] != bank1[i];
    const bool plausible = looks_like_bank1(bank1);
    if (plausible && !switched)
        TRY(smi_stack_moves(rtc, &switched));
    if (!plausible || !switched)
        return bank_restore(rtc);
    *part = part_by_model(bank1[0]);
    return STATUS_OK;
}

enum status bank_prove(struct rtc *rtc)
{
    if (rtc->bank1_proved)
        return STATUS_OK;
    if (!part_has(rtc->part, PART_BANK1) || !rtc_has_registers(rtc))
        return UNSUPPORTED(rtc->diag, "bank 1 takes a bank-switched chip on the ports: name it "
                                      "with --chip, or let 'rtctool probe' find out");
    if (!bus_knows(rtc->bus, REG_MODEL))
        return UNSUPPORTED(rtc->diag, "this needs a %s's bank 1, which %s", rtc->part->name,
                           rtc->bus->traits.lacking);
    if (!rtc->bank1_part)
        TRY(bank_look(rtc, &rtc->bank1_part));
    const struct part *found = rtc->bank1_part;
    if (!found)
        return UNSUPPORTED(
            rtc->diag,
            "this chip is not a %s: it has no bank 1. Its RAM is untouched, but looking can shift "
            "a plain clock by up to half a second. Drop --chip, or run 'rtctool probe'",
            rtc->part->name);
    if (part_has(rtc->part, PART_UNIDENTIFIED))
        rtc->part = found;
    if (found->model != rtc->part->model)
        return UNSUPPORTED(rtc->diag,
                           "this chip is not a %s: its model byte is that of a %s. Use --chip %s",
                           rtc->part->name, found->name, found->name);
    rtc->bank1_proved = true;
    return STATUS_OK;
}

/* With DV0 found set, a Dallas part under a plain name would take RAM's bytes into bank 1. */
static enum status require_plain(struct rtc *rtc)
{
    uint8_t window[WINDOW_LOOKED_AT];
    if (rtc->plain_proved)
        return STATUS_OK;
    TRY(read_window(rtc, true, window));
    rtc->plain_proved = !looks_like_bank1(window);
    if (rtc->plain_proved)
        return STATUS_OK;
    return UNSUPPORTED(rtc->diag,
                       "this chip is not a %s: 40h-7Fh show the bank 1 of a %s. Use --chip dallas, "
                       "or 'rtctool config set bank=0'",
                       rtc->part->name, part_by_model(window[0])->name);
}

/* Makes 40h-7Fh show bank 0. */
static enum status leave_bank1(struct rtc *rtc)
{
    if (!rtc->dv0)
        return STATUS_OK;
    if (rtc->part == part_generic())
        return MISBEHAVED(rtc->diag, "bit 4 of register A is set, so 40h-7Fh may show bank 1 and "
                                     "not the RAM; 'rtctool config set bank=0' clears it");
    if (!part_has(rtc->part, PART_BANK1))
        return require_plain(rtc);
    TRY(bank_prove(rtc));
    return bank_set_dv0(rtc, false);
}

enum status bank_measure(struct rtc *rtc)
{
    bool mirrored = rtc->part->size == IMAGE_WINDOW;
    if (rtc->size)
        return STATUS_OK;
    if (!mirrored && !rtc->bank1_proved) {
        uint8_t control = 0xff;
        TRY(leave_bank1(rtc));
        /* The kernel hides the clock, but a mirror would still show it at 4Ah and 4Dh. */
        if (!rtc_has_registers(rtc) && bus_knows(rtc->bus, IMAGE_WINDOW + REG_D))
            TRY(bus_read(rtc->bus, IMAGE_WINDOW + REG_D, &control));
        if (rtc_has_registers(rtc) || control == D_VRT)
            TRY(repeats_at(rtc, IMAGE_WINDOW, &mirrored));
    }
    rtc->size = mirrored ? IMAGE_WINDOW : IMAGE_UPPER;
    return STATUS_OK;
}

static enum status upper_holds_data(struct rtc *rtc, bool may_write, bool *holds)
{
    enum { TRIAL = IMAGE_CMOS_SIZE - 1, PATTERN = 0x5a };
    uint8_t value = 0xff;
    for (uint16_t at = IMAGE_UPPER; at < IMAGE_CMOS_SIZE && value == 0xff; at++)
        TRY(bus_read(rtc->bus, at, &value));
    *holds = value != 0xff;
    if (*holds || !may_write || rtc->bus->traits.dry_run)
        return STATUS_OK;
    TRY(bus_write(rtc->bus, TRIAL, PATTERN, 0));
    const enum status looked = bus_read(rtc->bus, TRIAL, &value);
    TRY(bus_write(rtc->bus, TRIAL, 0xff, 0));
    *holds = value == PATTERN;
    return looked;
}

enum status bank_find_upper(struct rtc *rtc, bool may_write)
{
    bool alias = false, present = false;
    if (rtc->upper != UPPER_UNKNOWN && !(rtc->upper == UPPER_ABSENT && may_write))
        return STATUS_OK;
    for (size_t at = IMAGE_UPPER; at < IMAGE_CMOS_SIZE; at++)
        present = present || bus_knows(rtc->bus, at);

    if (present) {
        uint8_t control = 0;
        if (!rtc_has_registers(rtc))
            TRY(bus_read(rtc->bus, IMAGE_UPPER + REG_D, &control));
        if (rtc_has_registers(rtc) || (control & ~D_DAY_ALARM) == D_VRT)
            TRY(repeats_at(rtc, IMAGE_UPPER, &alias));
        if (!alias)
            TRY(upper_holds_data(rtc, may_write, &present));
        /* Through an alias, bit 7 of the index has just masked NMI; this index unmasks it. */
        if (alias)
            TRY(bus_read(rtc->bus, IMAGE_RAM, &control));
    }
    rtc->upper = alias ? UPPER_ALIAS : present ? UPPER_PRESENT : UPPER_ABSENT;
    return STATUS_OK;
}

static enum status reach_upper(struct rtc *rtc)
{
    TRY(bank_find_upper(rtc, false));
    if (rtc->upper == UPPER_PRESENT)
        return STATUS_OK;
    return UNSUPPORTED(rtc->diag, "there is no upper bank (80h-FFh) here: %s",
                       rtc->upper == UPPER_ALIAS ? "its ports are an alias of the lower bank's"
                       : !bus_knows(rtc->bus, IMAGE_UPPER)
                           ? "the RAM on offer ends before it"
                           : "it is absent, or holds nothing but FF");
}

enum status bank_reach(struct rtc *rtc, uint16_t location)
{
    if (location < IMAGE_WINDOW)
        return STATUS_OK;
    if (location >= IMAGE_BANK1) {
        TRY(bank_prove(rtc));
        return bank_set_dv0(rtc, true);
    }
    if (location >= IMAGE_UPPER)
        return reach_upper(rtc);

    TRY(bank_measure(rtc));
    if (location >= rtc->size)
        return UNSUPPORTED(
            rtc->diag,
            "address 0x%02x is beyond this chip: it has 64 bytes, and 40h-7Fh only mirror them",
            location);
    return leave_bank1(rtc);
}
