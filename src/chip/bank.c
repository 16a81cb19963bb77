#include "chip/bank.h"

#include "chip/update.h"

enum { WINDOW_LOOKED_AT = 16, EMPTY_BUS = 0xff };

static enum status bank_set_dv0(struct rtc *rtc, bool on)
{
    uint8_t a;
    if (rtc->dv0 == on)
        return STATUS_OK;
    TRY(bus_read(rtc->bus, REG_A, &a));
    const uint8_t wanted = (uint8_t)((a & ~(A_UIP | A_DV0)) | (on ? A_DV0 : 0));

    /* Read DV0 back: if this write were lost, later accesses would go to the wrong bank. */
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

/*
 * Checks whether 00h-3Fh appear again at `base`. It ignores UIP, which changes by itself, and skips
 * register C, which a read would clear even through a mirror.
 */
static enum status repeats_at(struct rtc *rtc, uint16_t base, bool *repeats)
{
    static const uint8_t registers[] = {
        REG_B,          REG_A, REG_D, REG_YEAR, REG_MONTH, REG_SECONDS_ALARM, REG_MINUTES_ALARM,
        REG_HOURS_ALARM};
    *repeats = true;
    for (size_t i = 0; i < COUNT(registers) + (IMAGE_WINDOW - IMAGE_RAM) && *repeats; i++) {
        const uint16_t low =
            i < COUNT(registers) ? registers[i] : (uint16_t)(i - COUNT(registers) + IMAGE_RAM);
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

/*
 * Checks for a working SMI stack, which shows the address that was latched two accesses ago. Plain
 * RAM cannot do that.
 */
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
 * A plain chip's RAM can hold a valid serial number, so the bytes alone prove nothing: 40h-4Fh must
 * also change with DV0. They change on AMD's chipsets too, but show no model byte there.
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

/*
 * DV0 was found set on a chip that was named as a plain one. If it is really a bank-switched part,
 * writes meant for RAM would go to bank 1, so check that it is not.
 */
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
        /* The kernel's driver hides the clock registers, but a mirror still shows D at 4Dh. */
        if (!rtc_has_registers(rtc) && bus_knows(rtc->bus, IMAGE_WINDOW + REG_D))
            TRY(bus_read(rtc->bus, IMAGE_WINDOW + REG_D, &control));
        if (rtc_has_registers(rtc) || control == D_VRT)
            TRY(repeats_at(rtc, IMAGE_WINDOW, &mirrored));
    }
    rtc->size = mirrored ? IMAGE_WINDOW : IMAGE_UPPER;
    return STATUS_OK;
}

/* Finds an address in the upper bank that reads differently from the first one, or 0 if none. */
static enum status find_other_byte(struct rtc *rtc, uint8_t *first, uint16_t *other)
{
    *other = 0;
    TRY(bus_read(rtc->bus, IMAGE_UPPER, first));
    for (uint16_t at = IMAGE_UPPER + 1; at < IMAGE_CMOS_SIZE && !*other; at++) {
        uint8_t value;
        TRY(bus_read(rtc->bus, at, &value));
        *other = value == *first ? 0 : at;
    }
    return STATUS_OK;
}

/*
 * Checks that the value read depends on the index. A board's register may change by itself over
 * time, so the two addresses are read in an uneven order that it cannot match by chance.
 */
static enum status follows_index(struct rtc *rtc, uint8_t first, uint16_t other, bool *follows)
{
    static const bool reads_other[] = {false, true, true, false, false, false, true, false, true};
    *follows = true;
    for (size_t i = 0; i < COUNT(reads_other) && *follows; i++) {
        uint8_t value;
        TRY(bus_read(rtc->bus, reads_other[i] ? other : IMAGE_UPPER, &value));
        *follows = (value != first) == reads_other[i];
    }
    return STATUS_OK;
}

static enum status is_upper_an_alias(struct rtc *rtc, bool *alias)
{
    uint8_t control = 0;
    *alias = false;
    if (!rtc_has_registers(rtc))
        TRY(bus_read(rtc->bus, IMAGE_UPPER + REG_D, &control));
    if (rtc_has_registers(rtc) || (control & ~D_DAY_ALARM) == D_VRT)
        TRY(repeats_at(rtc, IMAGE_UPPER, alias));
    /* Through an alias, bit 7 of the index has just masked NMI; this index unmasks it. */
    return *alias ? bus_read(rtc->bus, IMAGE_RAM, &control) : STATUS_OK;
}

/* Learns as much about the upper bank as it can without writing. */
static enum status look_at_upper(struct rtc *rtc, enum upper_bank *found)
{
    bool alias, is_ram;
    uint8_t first;
    uint16_t other;
    *found = UPPER_ABSENT;
    if (!bus_knows(rtc->bus, IMAGE_UPPER))
        return STATUS_OK;
    TRY(is_upper_an_alias(rtc, &alias));
    if (alias) {
        *found = UPPER_ALIAS;
        return STATUS_OK;
    }
    TRY(find_other_byte(rtc, &first, &other));
    if (other) {
        TRY(follows_index(rtc, first, other, &is_ram));
    } else {
        const bool blank = first == 0 || first == EMPTY_BUS;
        rtc->upper_needs_trial =
            rtc->upper_sign == UPPER_SIGN_GIVEN || (rtc->upper_sign == UPPER_SIGN_ACPI && blank);
        is_ram = rtc->upper_needs_trial && first != EMPTY_BUS;
    }
    *found = is_ram ? UPPER_PRESENT : UPPER_ABSENT;
    return STATUS_OK;
}

/*
 * Flips a bit of the last byte, and puts it back. In RAM only that byte changes, while a board's
 * register shows the change at every index.
 */
static enum status try_upper(struct rtc *rtc)
{
    enum { TRIAL = IMAGE_CMOS_SIZE - 1 };
    uint8_t old;
    bool is_ram;
    TRY(bus_read(rtc->bus, TRIAL, &old));
    TRY(bus_write(rtc->bus, TRIAL, old ^ 1, 0));
    const enum status looked = follows_index(rtc, old, TRIAL, &is_ram);
    TRY(bus_write(rtc->bus, TRIAL, old, 0));
    TRY(looked);
    rtc->upper = is_ram ? UPPER_PRESENT : UPPER_ABSENT;
    rtc->upper_needs_trial = false;
    return STATUS_OK;
}

enum status bank_find_upper(struct rtc *rtc, bool may_write)
{
    enum upper_bank found = rtc->upper;
    if (found == UPPER_UNKNOWN)
        TRY(look_at_upper(rtc, &found));
    rtc->upper = found;
    const bool tries = rtc->upper_needs_trial && may_write && !rtc->bus->traits.dry_run;
    return tries ? try_upper(rtc) : STATUS_OK;
}

static const char *why_no_upper(const struct rtc *rtc)
{
    if (rtc->upper == UPPER_ALIAS)
        return "its ports are an alias of the lower bank's";
    if (!bus_knows(rtc->bus, IMAGE_UPPER))
        return "the RAM on offer ends before it";
    if (rtc->upper_needs_trial)
        return "it is absent, or holds nothing but FF";
    if (rtc->upper_sign == UPPER_SIGN_GIVEN)
        return "it is absent";
    return "it is absent, or its bytes are all equal. On an old board port 73h can be a register "
           "that is not safe to write. If you know that it is RAM, add --upper-bank present";
}

static enum status reach_upper(struct rtc *rtc)
{
    TRY(bank_find_upper(rtc, false));
    if (rtc->upper == UPPER_PRESENT)
        return STATUS_OK;
    return UNSUPPORTED(rtc->diag, "there is no upper bank (80h-FFh) here: %s", why_no_upper(rtc));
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
