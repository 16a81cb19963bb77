/* fake create, advance, event, pins, fault */

#include "base/number.h"
#include "base/suggest.h"
#include "chip/codec.h"
#include "clock/image_clock.h"
#include "commands/commands.h"
#include "fake/faults.h"
#include "os/hostclock.h"
#include "os/process.h"
#include "time/span.h"
#include "time/when.h"
#include "time/zone.h"

enum { UNIQUE_BYTES = 6 };

/* As in enum fake_event. */
#define EVENTS                                                                                     \
    "power-off|power-on|kickstart|ram-clear|reset|battery-dead|battery-good|aux-dead|aux-good"

static enum status choose_part(struct call *call, const struct image *from,
                               const struct part **part)
{
    TRY(target_named_part(&call->diag, call->option, part));
    if (!*part && call->option[OPT_FROM])
        *part = from->part ? from->part : part_generic();
    if (!*part)
        return BAD_INPUT(
            &call->diag,
            "say which chip to simulate, as in --chip ds17885; 'rtctool chips' lists them");
    if (part_has(*part, PART_UNIDENTIFIED) && *part != part_generic())
        return BAD_INPUT(&call->diag, "'%s' stands for many chips: name one, as in --chip ds17885",
                         (*part)->name);
    return STATUS_OK;
}

static enum status choose_serial(struct call *call, const struct image *from,
                                 const struct part *part, uint8_t serial[UNIQUE_BYTES])
{
    const char *text = call->option[OPT_SERIAL];
    if (text && !part_has(part, PART_BANK1))
        diag_note(&call->diag, "--serial is ignored: a %s has no serial number", part->name);
    if (!text && image_count(from, REG_MODEL + 1, UNIQUE_BYTES) == UNIQUE_BYTES)
        memcpy(serial, from->byte + REG_MODEL + 1, UNIQUE_BYTES);
    else if (!text)
        process_random(serial, UNIQUE_BYTES);
    for (size_t i = 0; text && i < UNIQUE_BYTES; i++, text += 2) {
        text += i && *text == ':';
        if (hex_length(text) < 2 || (i + 1 == UNIQUE_BYTES && text[2]))
            return BAD_INPUT(&call->diag,
                             "bad serial '%.40s': expected 12 hex digits, as in 010203040506",
                             call->option[OPT_SERIAL]);
        serial[i] = (uint8_t)hex_value(text, 2);
    }
    return STATUS_OK;
}

static enum status start_clock(struct call *call, uint16_t century, struct fake_state *state)
{
    struct fake *chip = &state->chip;
    struct when when = {WHEN_RELATIVE, state->saved_ns / NS_PER_S, 0, 0};
    struct adjtime adjtime = {0};
    struct rtc board = {.diag = &call->diag, .century = century};
    if (call->option[OPT_TIME])
        TRY(when_parse(&call->diag, call->option[OPT_TIME], when.unix_s, &when));
    if (call->option[OPT_ADJFILE])
        TRY(adjtime_load(&call->diag, call->option[OPT_ADJFILE], &adjtime));

    const bool local = call->option[OPT_LOCALTIME] || (adjtime.local && !call->option[OPT_UTC]);
    const struct civil time = local ? zone_to_local(when.unix_s) : civil_from_seconds(when.unix_s);
    if (part_has(chip->part, PART_BANK1) || part_has(chip->part, PART_CENTURY_32H))
        board.century = REG_CENTURY;
    TRY(rtc_check_year(&board, time.year));
    fake_set_time(chip, &time);
    if (location_is_ram(board.century))
        chip->cell[board.century] = codec_encode(chip->cell[REG_B], time.year / 100);
    /* Told "now", a chip on the host's time ticks in step with it. */
    const bool in_step = when.kind == WHEN_RELATIVE && !state->manual;
    chip->phase_ns = (when.fraction_ns + (in_step ? state->saved_ns : 0)) % NS_PER_S;
    return STATUS_OK;
}

/* Makes the chip show the time that --image reads. Returns whether the image has a clock. */
static bool load_image(struct diag *diag, struct image *image, uint16_t century, struct fake *chip)
{
    struct rtc_time_reading reading;
    const enum status status = image_clock_read(image, century, &reading);
    const bool has_clock = status == STATUS_OK || (status == STATUS_NO_TIME && !reading.absent);
    fake_load_image(chip, image, has_clock);
    if (status != STATUS_OK)
        return has_clock;
    if (reading.hour_misfiled) {
        diag_note(
            diag,
            "the image has a 24-hour value under the 12-hour flag, so the fake is in 24-hour mode");
        chip->cell[REG_B] |= B_24H;
    }
    if (part_has(chip->part, PART_BANK1) && !image_has(image, REG_CENTURY))
        chip->cell[REG_CENTURY] = codec_encode(chip->cell[REG_B], reading.time.year / 100);
    return true;
}

static enum status build_chip(struct call *call, struct fake_state *state)
{
    static const enum fake_upper uppers[] = {FAKE_UPPER_PRESENT, FAKE_UPPER_ABSENT,
                                             FAKE_UPPER_ALIAS, FAKE_UPPER_REGISTER};
    SCOPED(source) from = {.request.start = call->option[OPT_IMAGE_START]};
    const struct part *part;
    uint8_t serial[UNIQUE_BYTES];
    uint16_t century = 0;
    if (call->option[OPT_CENTURY])
        TRY(target_parse_century(&call->diag, call->option[OPT_CENTURY], &century));
    if (call->option[OPT_FROM])
        TRY(source_load(&call->diag, call->option[OPT_FROM], &from));
    size_t upper = image_count(&from.image, IMAGE_UPPER, IMAGE_UPPER) ? 0 : 1;
    TRY(call_choice(call, OPT_UPPER_BANK, &upper));
    TRY(choose_part(call, &from.image, &part));
    TRY(choose_serial(call, &from.image, part, serial));

    *state = (struct fake_state){.manual = call_has(call, OPT_MANUAL),
                                 .saved_ns = MAX(hostclock_wall_ns(), 0)};
    fake_init(&state->chip, part, serial);
    state->chip.upper = uppers[upper];
    state->chip.day_alarm = call_has(call, OPT_DAY_ALARM);
    if (call->option[OPT_FACTORY]) {
        fake_install_new(&state->chip);
        return STATUS_OK;
    }
    if (image_count(&from.image, part->size, IMAGE_UPPER - part->size) ||
        image_count(&from.image, IMAGE_EXT + part->ext_size, IMAGE_EXT_SIZE - part->ext_size))
        diag_warn(&call->diag, "the image has more RAM than a %s; the rest is left out",
                  part->name);
    const bool has_clock = load_image(&call->diag, &from.image, century, &state->chip);
    return has_clock && !call->option[OPT_TIME] ? STATUS_OK : start_clock(call, century, state);
}

static enum status run_create(struct call *call)
{
    const char *path = call->count ? call->operands[0] : target_fake_path(call->option);
    struct fake_state state;
    if (!path || !*path)
        return BAD_INPUT(&call->diag, "'fake create' needs FILE; see 'rtctool fake create --help'");
    TRY(build_chip(call, &state));

    /* An empty file, as mktemp leaves, holds nothing to lose. */
    const struct file_facts old = file_facts(path);
    if (old.exists && !call_has(call, OPT_FORCE) && !call_has(call, OPT_YES) &&
        !(old.regular && old.size == 0))
        return file_refuse_taken(&call->diag, path);
    if (!call_is_dry(call))
        TRY(fake_file_create(&call->diag, path, &state, old.exists));
    out_string(&call->out, "file", path);
    out_string(&call->out, "chip", state.chip.part->name);
    out_flag(&call->out, "manual", state.manual, ", on virtual time", "");
    out_line(&call->out, "{file}: a fake {chip}{manual}; use it with --fake {file}");
    return STATUS_OK;
}

static enum status open_chip(struct call *call, struct fake **chip)
{
    if (!target_fake_path(call->option))
        return BAD_INPUT(&call->diag,
                         "this acts on a fake chip: name one with --fake FILE or RTCTOOL_FAKE");
    TRY(call_reach(call, true));
    *chip = &call->target->fake->state.chip;
    return STATUS_OK;
}

static enum status show_pins(struct out *out, const struct fake *chip)
{
    const struct fake_pins pins = fake_pins(chip);
    out_flag(out, "vcc", pins.vcc, "on", "off");
    out_flag(out, "pwr", pins.pwr, "driven low", "released");
    out_flag(out, "irq", pins.irq, "driven low", "released");
    out_int(out, "sqw_hz", pins.sqw_hz);
    out_line(out, "VCC {vcc}, PWR {pwr}, IRQ {irq}, SQW {sqw_hz} Hz");
    return STATUS_OK;
}

static enum status run_advance(struct call *call)
{
    struct fake *chip;
    int64_t span_ns;
    TRY(span_parse_forward(&call->diag, call_joined(call).text, &span_ns));
    TRY(open_chip(call, &chip));
    fake_run(chip, span_ns);
    return show_pins(&call->out, chip);
}

static enum status run_event(struct call *call)
{
    struct fake *chip;
    size_t event;
    TRY(choice_parse(&call->diag, "event", call->operands[0], EVENTS, &event));
    TRY(open_chip(call, &chip));
    TRY(fake_event(chip, (enum fake_event)event, &call->diag));
    if (!call->option[OPT_RECOVERY])
        chip->recovery_ns = 0;
    return show_pins(&call->out, chip);
}

static enum status run_pins(struct call *call)
{
    struct fake *chip;
    TRY(open_chip(call, &chip));
    return show_pins(&call->out, chip);
}

static enum status run_fault(struct call *call)
{
    struct fake *chip;
    struct label lines[FAKE_MOST_FAULTS];
    call->writes = call->count > 0;
    TRY(open_chip(call, &chip));
    if (call->count)
        TRY(fake_fault_add(&call->diag, &chip->faults, call->operands, call->count));

    const size_t count = fake_faults_describe(&chip->faults, lines);
    out_list(&call->out, "faults");
    for (size_t i = 0; i < count; i++) {
        out_string(&call->out, NULL, lines[i].text);
        out_text(&call->out, "%s", lines[i].text);
    }
    out_end(&call->out);
    if (!count)
        out_text(&call->out, "no faults");
    return STATUS_OK;
}

static const struct command commands[] = {
    {"fake", "create", "FILE", 0, 1,
     WITH(OPT_CHIP, OPT_TIME, OPT_SERIAL, OPT_MANUAL, OPT_FACTORY, OPT_FROM, OPT_UPPER_BANK,
          OPT_DAY_ALARM, OPT_FORCE),
     .writes = true, .run = run_create, .choices = "FILE",
     .summary = "make a simulated chip in a file",
     .details = "It runs in BCD and 24-hour mode, and goes on ticking while its file is at rest.\n"
                "An existing file is replaced only with --force or --yes, and is then kept as\n"
                "FILE.1, FILE.2 and so on.",
     .examples = "fake create a.rtc --chip ds17885\nfake create b.rtc --chip ds12887 --manual "
                 "--time 2031-07-04T15:30:00Z\n"
                 "fake create c.rtc --chip ds1687 --factory"},
    {"fake", "advance", "SPAN", 1, ANY_NUMBER, .writes = true, .run = run_advance,
     .summary = "let time pass on a fake",
     .details = "No flag is missed on the way. A year (1y) is 365.25 days.",
     .examples = "fake advance 90s\nfake advance 7d"},
    {"fake", "event", "NAME", 1, 1, WITH(OPT_RECOVERY), .writes = true, .run = run_event,
     .choices = EVENTS, .summary = "act on a fake's pins and batteries",
     .details = "NAME is power-off, power-on, kickstart, ram-clear, reset, battery-dead,\n"
                "battery-good, aux-dead or aux-good. You play the power supply: VCC does not\n"
                "follow the PWR pin by itself.",
     .examples = "fake event power-off\nfake event power-on"},
    {"fake", "pins", .run = run_pins, .summary = "show a fake's VCC, PWR, IRQ and SQW",
     .examples = "fake pins --json"},
    {"fake", "fault", "[FAULT]", 0, ANY_NUMBER, .run = run_fault, .choices = FAKE_FAULTS,
     .summary = "give a fake a fault, or list its faults",
     .details = "  stuck ADDR MASK VALUE   those bits always read as in VALUE\n"
                "  locked FIRST LAST       writes there vanish\n"
                "  alias ADDR OTHER        ADDR reaches OTHER's cell\n"
                "  stuck-uip               UIP never falls\n"
                "  frozen                  the crystal is dead\n"
                "  ppm N                   the crystal runs fast, or slow if negative\n"
                "  first-tick SPAN|free    what a divider reset does, in place of 500ms\n"
                "  update-window ff|other  00h-09h read as such junk for 2 ms of each second\n"
                "  fail N, glitch N        the bus fails from, or only at, the Nth access\n"
                "  stray N INDEX           the Nth access goes to another register\n"
                "  signal N INT|TERM|KILL  the Nth access brings a signal\n"
                "  clear                   remove them all\n"
                "An address may start with ext: or bank1:.",
     .examples =
         "fake fault ppm 20\nfake fault stuck 0x20 0x01 0x01\nfake fault\nfake fault clear"},
};

const struct command_group fake_commands = {commands, COUNT(commands)};
