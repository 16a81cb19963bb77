#include "health/findings.h"

#include "board/repair.h"
#include "chip/codec.h"
#include "time/span.h"
#include "time/zone.h"

#define SET_THE_TIME                                                                               \
    (x->clock->machine && x->clock->machine->is_wall_clock                                         \
         ? "'rtctool time set now', which asks for the time"                                       \
         : "'rtctool time set now', if the system clock is right")

/* BIOSes restart a dead clock at 1980, 2000 or their own date. */
enum { EARLIEST_PLAUSIBLE_YEAR = 2020, NOTABLE_OFFSET_S = 120 };

struct examiner {
    const struct clock *clock;
    const struct rtc *rtc;
    const struct survey *survey;
    struct findings *findings;
};

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"note", "warning", "fault"};
    return names[severity];
}

void findings_add(struct findings *findings, const char *id, enum severity severity,
                  const char *message, const char *remedy)
{
    if (severity == SEVERITY_WARNING && findings->standard.strict)
        severity = SEVERITY_FAULT;
    findings->faults += severity == SEVERITY_FAULT;
    if (findings->count < FINDINGS_MOST)
        findings->each[findings->count++] =
            (struct finding){id, severity, label_of("%s", message), label_of("%s", remedy)};
}

static void add(const struct examiner *x, const char *id, enum severity severity,
                const char *message, const char *remedy)
{
    findings_add(x->findings, id, severity, message, remedy);
}

/*
 * Adds a fault. In an image from MAME, which always saves the chip this way, it adds only a note.
 */
static void add_unless_mame(const struct examiner *x, const char *id, const char *habit,
                            const char *message, const char *remedy)
{
    if (x->survey->from_mame)
        add(x, id, SEVERITY_NOTE, habit, "none is needed");
    else
        add(x, id, SEVERITY_FAULT, message, remedy);
}

static void examine_controls(const struct examiner *x)
{
    const struct survey *s = x->survey;
    const bool image = !clock_ticks(x->clock);
    const bool banks =
        s->has_bank1 || (x->rtc->part == part_generic() && s->oscillator == OSCILLATOR_RUNNING);

    if (s->has_battery_bit && !(s->d & D_VRT))
        add_unless_mame(
            x, "battery-flat", "VRT is 0, as MAME always saves it",
            "the battery is flat (VRT is 0): the time and the RAM are in doubt",
            "save the settings with 'rtctool backup FILE', then replace the battery or the module");
    if (s->oscillator == OSCILLATOR_OFF)
        add_unless_mame(x, "oscillator-off",
                        "the oscillator is off, as it is in MAME until firmware starts it",
                        image ? "the oscillator is off, though emulators often save it so"
                              : "the oscillator is off, so the clock stands still",
                        SET_THE_TIME);
    if (s->oscillator == OSCILLATOR_HELD)
        add(x, "divider-held", SEVERITY_FAULT,
            "the divider is held in reset, so the clock stands still", SET_THE_TIME);
    if (s->b & B_SET)
        add(x, "set-left-on", SEVERITY_FAULT, "SET was left on, so the time is frozen",
            TEXT("%s; then look at the alarm", SET_THE_TIME));
    if (s->a & A_DV0 && banks)
        add(x, "bank1-selected", SEVERITY_FAULT,
            "bank 1 was left selected, which hides RAM from the BIOS",
            "'rtctool config set bank=0'");
    if (s->b & B_BINARY || !(s->b & B_24H))
        add(x, "linux-misreads", SEVERITY_WARNING,
            TEXT("the clock is in %s, %s-hour mode; Linux on a PC assumes BCD and 24 hours, "
                 "and misreads it",
                 s->b & B_BINARY ? "binary" : "BCD", s->b & B_24H ? "24" : "12"),
            "'rtctool config set data=bcd hours=24'");
    if (s->b & B_DSE)
        add(x, "dse-on", SEVERITY_WARNING,
            "DSE is on: the chip will jump by an hour on the US dates of 1987-2006",
            "'rtctool config set dse=off'");
    if (image && s->a & A_UIP)
        add(x, "uip-in-image", SEVERITY_NOTE, "UIP is set, as emulators often leave it",
            "none is needed");
}

static void examine_offset(const struct examiner *x)
{
    const struct survey *s = x->survey;
    const int64_t zone_s = zone_offset(s->unix_s - s->offset_s);
    const int64_t mistaken_s = x->clock->local ? -zone_s : zone_s;
    const bool is_dual_boot = zone_s && llabs(s->offset_s - mistaken_s) < NOTABLE_OFFSET_S;
    const struct standard *standard = &x->findings->standard;
    const char *remedy =
        x->clock->machine
            ? "'rtctool time systohc' or 'rtctool time hctosys', whichever clock is right"
            : "'rtctool time systohc', if the system clock is right";
    if (is_dual_boot)
        add(x, "dual-boot", SEVERITY_WARNING,
            x->clock->local ? "the clock is off by just the zone's offset: another system on a "
                              "dual-boot machine keeps it in UTC"
                            : "the clock is off by just the zone's offset: on a dual-boot "
                              "machine, Windows keeps it in local time",
            !x->clock->adjfile || *x->clock->timescale_source == '-'
                ? (x->clock->local ? "read it as UTC, as with 'rtctool status --utc'"
                                   : "read it as local time, as with 'rtctool status --localtime'")
            : x->clock->local
                ? "agree on one timescale, as with 'rtctool time systohc --utc'"
                : "agree on one timescale, as with 'rtctool time systohc --localtime'");
    if (standard->limits_offset &&
        llabs(s->tick_offset_ns) - s->tick_uncertainty_ns > standard->max_offset_ns)
        add(x, "offset", SEVERITY_FAULT,
            TEXT("the clock is %s s %s the system clock, which is more than --max-offset",
                 label_decimal(llabs(s->tick_offset_ns) / NS_PER_US, 6).text,
                 s->tick_offset_ns > 0 ? "ahead of" : "behind"),
            remedy);
    else if (!is_dual_boot && llabs(s->offset_s) >= NOTABLE_OFFSET_S)
        add(x, "offset", SEVERITY_NOTE,
            TEXT("the clock is %s %s the system clock", span_label(s->offset_s).text,
                 s->offset_s > 0 ? "ahead of" : "behind"),
            remedy);
}

/* The year that firmware would make of a century byte in RAM; 0 if it is no number. */
static int year_by(const struct examiner *x, uint16_t at, uint8_t b)
{
    const struct survey *s = x->survey;
    const uint8_t byte = s->ram.byte[at];
    const int century = codec_decode(century_is_plausible(byte) ? 0 : b, byte, 0, 99);
    return century == CODEC_INVALID ? 0 : century * 100 + s->reading.time.year % 100;
}

static void examine_century(const struct examiner *x)
{
    const struct survey *s = x->survey;
    const struct rtc *rtc = x->rtc;
    const int year = s->reading.time.year;
    const uint16_t bios_century = x->clock->store->board.bios_century;
    if (s->reading.century_ignored) {
        const int theirs = location_is_ram(rtc->century) ? year_by(x, rtc->century, s->b) : 0;
        add(x, "century-garbage", SEVERITY_WARNING,
            TEXT("the century byte at %s is garbage, so the year is taken from the window %d-%d%s",
                 location_label(rtc->century).text, YEAR_FIRST, YEAR_LAST_IN_WINDOW,
                 theirs >= 1900 ? TEXT("; %s may read %d",
                                       theirs >= 2000 ? "Linux or the BIOS" : "the BIOS", theirs)
                                : ""),
            SET_THE_TIME);
    }

    const uint16_t copies[] = {rtc->century_copy,
                               bios_century == rtc->century_copy ? 0 : bios_century};
    for (size_t i = 0; i < COUNT(copies); i++) {
        const uint16_t at = copies[i];
        const int theirs = year_by(x, at, s->b);
        if (at && at != rtc->century && image_has(&s->ram, at) && theirs != year)
            add(x, "century-stale", SEVERITY_WARNING,
                TEXT("the century byte at %02x holds %02x, so %s will read %s, not %d", at,
                     s->ram.byte[at], i == 0 && theirs >= 2000 ? "the BIOS or Linux" : "the BIOS",
                     theirs ? TEXT("the year %d", theirs) : "another year", year),
                SET_THE_TIME);
    }
    if (year > YEAR_LAST_IN_WINDOW && year <= YEAR_LAST && !x->clock->fadt.linux_keeps_century)
        add(x, "linux-century", SEVERITY_NOTE,
            TEXT("Linux will read the year %d, unless ACPI 2.0 or later names a century byte",
                 year - 100),
            "none is needed, if Linux takes its time from 'rtctool time hctosys'");
}

static void examine_time(const struct examiner *x)
{
    const struct survey *s = x->survey;
    const int year = s->reading.time.year;
    if (s->reading.absent)
        return;
    if (s->time_status == STATUS_MISBEHAVED || s->tick_problem.text[0])
        add(x, "clock-stuck", SEVERITY_FAULT,
            s->tick_problem.text[0] ? s->tick_problem.text : s->time_problem.text,
            "check the crystal and the battery, or replace the chip");
    else if (s->time_status != STATUS_OK)
        add(x, "time-invalid", SEVERITY_FAULT, s->time_problem.text, SET_THE_TIME);
    if (s->time_status != STATUS_OK)
        return;

    examine_century(x);
    if (s->reading.hour_misfiled)
        add(x, "hour-misfiled", SEVERITY_NOTE, "the hour is a 24-hour value under the 12-hour flag",
            "none is needed");
    if (clock_ticks(x->clock) && (year < EARLIEST_PLAUSIBLE_YEAR || year > YEAR_LAST))
        add(x, "time-implausible", SEVERITY_FAULT,
            TEXT("the year %d is implausible: the clock may have lost power", year), SET_THE_TIME);
    else if (s->has_offset)
        examine_offset(x);
}

static void examine_power_on(const struct examiner *x)
{
    const struct survey *s = x->survey;
    const char *const remedies[] = {
        [POWER_BAD_ALARM] = "'rtctool power wake off', then arm it again",
        [POWER_AUX_FLAT] = "replace the auxiliary battery",
        [POWER_AUX_OFF] = "'rtctool config set aux-battery=on'",
        [POWER_STOPPED] = SET_THE_TIME,
    };
    const uint8_t raised = s->power.xa & s->power.xb & (XA_WF | XA_KF); /* and enabled */
    if (s->obstacle != POWER_READY && s->power.xb & (XB_WIE | XB_KSE) &&
        !(s->from_mame && s->obstacle == POWER_AUX_FLAT))
        add(x, "wake-cannot-work", SEVERITY_FAULT,
            TEXT("%s is armed but cannot work: %s",
                 s->power.xb & XB_WIE ? "a wake-up" : "kickstart",
                 power_obstacle_text(s->obstacle)),
            remedies[s->obstacle]);
    if (raised)
        add(x, "irq-held-low", SEVERITY_WARNING,
            TEXT("the %s flag is up and holds IRQ low, so no other interrupt of the chip's "
                 "gets through",
                 raised & XA_WF ? "wake-up" : "kickstart"),
            "'rtctool power clear'");
}

static void examine_bank1(const struct examiner *x)
{
    const struct survey *s = x->survey;
    /* A board that has no auxiliary battery grounds the pin and leaves ABE at 0. */
    if (!(s->power.xa & XA_VRT2) && s->power.xb & XB_ABE)
        add_unless_mame(
            x, "aux-battery-flat", "VRT2 is 0, as MAME saves it",
            "the auxiliary battery is flat or missing (VRT2 is 0)",
            "replace it; on a board that has none, 'rtctool config set aux-battery=off'");
    if (!s->serial.crc_ok)
        add_unless_mame(x, "serial-crc",
                        "the serial number's CRC is wrong, as MAME gives every model the same",
                        TEXT("the serial number's CRC is wrong: stored %02x, computed %02x",
                             s->serial.bytes[SERIAL_SIZE - 1], s->serial.computed_crc),
                        "reseat the chip; if it stays wrong, do not rely on the number");
    if (s->power.xa & XA_RF)
        add(x, "ram-clear-flag", SEVERITY_FAULT,
            "the RAM was cleared through the RCLR pin (RF is set)",
            "'rtctool restore FILE' if the settings are gone, then 'rtctool power clear'");
    examine_power_on(x);
}

#define RESTORE_OR_SETUP "'rtctool restore FILE' from a backup, or else 'rtctool cmos defaults'"

static const char *note_on(const struct board *board, const struct checksum *scheme)
{
    if (scheme->is_firmwares && board->facts->rom->sum_count)
        return board->facts->rom_is_file ? ". Its range is from --rom, which may be another board's"
                                         : ". Its range is from this machine's ROM";
    return !basis_is_stated(scheme->basis) && scheme->model == IBM_PS2
               ? ", and the RAM looks like a PS/2's"
               : "";
}

/* A repair is advised only for a sum that the board has reason to use. */
static void examine_checksums(const struct examiner *x)
{
    const struct board *board = &x->clock->store->board;
    const struct image *ram = &x->survey->ram;
    const struct checksum *wrong = board_wrong_checksum(board, ram);
    const bool any_holds = checksum_family(&board->checksums, ram) != NULL;
    const struct checksum *shown = wrong ? wrong : &board->checksums.schemes[0];
    const struct checksum_result result = checksum_check(shown, ram);
    const bool is_stated = basis_is_stated(shown->basis);
    if (!wrong && (any_holds || result.state != CHECKSUM_INVALID))
        return;
    add(x, "checksum", is_stated ? SEVERITY_FAULT : SEVERITY_WARNING,
        TEXT("%s: the %s sum is stored as %04x and computed as %04x%s",
             is_stated || any_holds ? "the checksum is wrong" : "no known checksum holds",
             shown->name, result.stored, result.computed, note_on(board, shown)),
        !wrong || repair_doubt(wrong, ram).text[0]
            ? RESTORE_OR_SETUP
            : TEXT("if the BIOS complains, restore a backup; if you trust the settings, %s",
                   repair_advice(&board->checksums, wrong, ram).text));
}

static void examine_ram(const struct examiner *x)
{
    const char *emptiness = board_emptiness(&x->clock->store->board, &x->survey->ram);
    if (emptiness && *emptiness == 'c')
        add(x, "ram-cleared", SEVERITY_FAULT, "the RAM has been cleared: every byte is FF",
            RESTORE_OR_SETUP);
    else
        examine_checksums(x);
}

/* Many BIOSes complain at every boot until their setup has cleared these. */
static void examine_post_flags(const struct examiner *x)
{
    static const char *const meanings[] = {"power lost",        "bad checksum", "wrong equipment",
                                           "wrong memory size", "disk failed",  "time invalid"};
    const struct board *board = &x->clock->store->board;
    const struct image *ram = &x->survey->ram;
    struct label found = {""};
    for (size_t i = 0; i < COUNT(meanings); i++)
        if (ram->byte[POST_FLAGS] & 0x80 >> i)
            label_list(&found, meanings[i]);
    if (found.text[0] && board_byte_at(board, POST_FLAGS).role == ROLE_POST &&
        !board_emptiness(board, ram))
        add(x, "post-flags", SEVERITY_WARNING,
            TEXT("the BIOS's last self-test reported: %s (byte 0e is %02x)", found.text,
                 ram->byte[POST_FLAGS]),
            "restore a backup, or see that the settings and the time are right; then 'rtctool "
            "nvram write 0x0e 0' clears the report");
}

static void omit(struct findings *findings, bool omitted, const char *id, const char *text)
{
    if (omitted)
        findings->omissions[findings->omission_count++] = (struct omission){id, text};
}

static void list_omissions(const struct examiner *x)
{
    const struct survey *s = x->survey;
    const bool live = clock_ticks(x->clock);
    omit(x->findings, live && !s->tick_watched, "tick",
         "whether the clock ticks ('rtctool check --tick')");
    omit(x->findings, !s->has_registers, "registers", "the battery and the control registers");
    omit(x->findings, live && s->has_registers && x->rtc->part == part_generic(), "bank1",
         "a Dallas chip's bank 1 (--chip)");
    omit(x->findings, !s->has_ram, "ram", "the RAM");
}

void findings_collect(const struct clock *clock, const struct survey *survey,
                      struct standard standard, struct findings *findings)
{
    const struct examiner x = {clock, clock->store->rtc, survey, findings};
    findings->count = findings->faults = findings->omission_count = 0;
    findings->standard = standard;
    list_omissions(&x);
    const unsigned depth = undo_unfinished_depth(clock->store->journal);
    if (depth)
        add(&x, "unfinished-write", SEVERITY_FAULT, "an earlier write to RAM did not finish",
            depth == 1 ? "'rtctool undo'"
                       : "'rtctool undo', until this finding is gone; later writes go back too");
    if (survey->has_registers)
        examine_controls(&x);
    examine_time(&x);
    if (survey->has_bank1)
        examine_bank1(&x);
    if (survey->has_ram) {
        examine_ram(&x);
        examine_post_flags(&x);
    }
}
