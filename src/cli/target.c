#include "cli/target.h"

#include "base/number.h"
#include "base/text.h"
#include "clock/kinds.h"
#include "fake/faults.h"
#include "parts/marking.h"

static const char *from_environment(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

const char *target_fake_path(const char *const *option)
{
    if (option[OPT_FAKE] || option[OPT_IMAGE] || option[OPT_BACKEND] || option[OPT_DEVICE] ||
        option[OPT_PORT])
        return option[OPT_FAKE];
    return from_environment("RTCTOOL_FAKE");
}

enum status target_named_part(struct diag *diag, const char *const *option,
                              const struct part **part)
{
    const char *name = option[OPT_CHIP] ? option[OPT_CHIP] : from_environment("RTCTOOL_CHIP");
    *part = NULL;
    return name ? marking_parse(diag, name, part) : STATUS_OK;
}

enum status target_parse_century(struct diag *diag, const char *text, uint16_t *location)
{
    uint32_t address = 0;
    if (!text_is(text, "none")) {
        TRY(number_parse(diag, "century address", text, UINT8_MAX, &address));
        if (address < IMAGE_RAM)
            return BAD_INPUT(
                diag, "the century cannot be at 0x%02x, a clock register: RAM starts at 0x0e",
                (unsigned)address);
    }
    *location = (uint16_t)address;
    return STATUS_OK;
}

static enum status load_fadt(struct diag *diag, const char *path, struct fadt *fadt)
{
    SCOPED(blob) table = {0};
    TRY(file_read(diag, path, &table));
    return diag_within(diag, fadt_parse(diag, &table, fadt), "%s: ", path);
}

static enum status parse_machine_request(struct diag *diag, const char *const *option,
                                         struct machine_request *request)
{
    size_t backend = option[OPT_DEVICE] ? BACKEND_KERNEL : BACKEND_AUTO;
    uint32_t port = DEFAULT_PORT;
    TRY(option_choose(diag, OPT_BACKEND, option_specs[OPT_BACKEND].argument, option[OPT_BACKEND],
                      &backend));
    if (option[OPT_PORT])
        TRY(number_parse(diag, "port", option[OPT_PORT], UINT16_MAX - 3, &port));
    if (backend == BACKEND_KERNEL ? option[OPT_PORT] : option[OPT_DEVICE])
        return BAD_INPUT(diag,
                         "--device goes with the kernel back end, and --port with the other two");
    if (port % 2)
        return BAD_INPUT(diag,
                         "bad port 0x%x: an index port is even, such as 0x70 (hex needs its 0x)",
                         (unsigned)port);
    if (port < DEFAULT_PORT)
        return BAD_INPUT(diag,
                         "port 0x%x belongs to the DMA, interrupt, timer or keyboard controller "
                         "(hex needs its 0x)",
                         (unsigned)port);
    *request = (struct machine_request){
        .backend = (enum backend)backend, .port = (uint16_t)port, .device = option[OPT_DEVICE]};
    return STATUS_OK;
}

/* What the options say, parsed before anything is opened. */
struct opening {
    struct target *target;
    struct diag *diag;
    const struct target_request *request;
    bool changes;            /* it writes, and is no dry run */
    const struct part *part; /* NULL unless it is named */
    struct fadt fadt;
    uint16_t century;
};

/* Stacks the wrappers on a back end, and puts the driver on top. */
static void connect(const struct opening *o, struct bus *bus, const struct part *own_part,
                    bool may_be_shared, bool is_shared)
{
    struct target *target = o->target;
    const char *const *option = o->request->option;
    /* The trace is the innermost wrapper, so that it shows what really reaches the chip. */
    if (option[OPT_TRACE]) {
        target->trace = trace_wrap(bus);
        bus = &target->trace;
    }
    if (may_be_shared && !o->request->raw) {
        shared_bus_wrap(&target->shared, bus, is_shared);
        bus = &target->shared.bus;
    }
    if (option[OPT_DRY_RUN]) {
        dryrun_wrap(&target->dryrun, bus);
        bus = &target->dryrun.bus;
    }
    target->bus = bus;

    struct rtc *rtc = &target->rtc;
    const uint16_t named = option[OPT_CENTURY] ? o->century : o->fadt.century;
    rtc_init(rtc, bus, o->part ? o->part : own_part ? own_part : part_generic());
    if (!rtc->century || o->request->facts->board.no_century)
        rtc->century = named;
    rtc->century_copy = named == rtc->century ? 0 : named;
    rtc->day_alarm = o->fadt.day_alarm;
    rtc->month_alarm = o->fadt.month_alarm;
}

static enum status open_machine(struct opening *o)
{
    struct target *target = o->target;
    struct rtc *rtc = &target->rtc;
    const char *const *option = o->request->option;
    struct machine_request request;
    TRY(parse_machine_request(o->diag, option, &request));
    const bool usual = request.port == DEFAULT_PORT;
    if (usual && machine_fadt_path)
        load_fadt(SILENT, machine_fadt_path, &request.fadt); /* legacy PCs have none */
    if (!option[OPT_FADT])
        o->fadt = request.fadt;
    request.writes = o->changes;
    request.force = option[OPT_FORCE] != NULL;
    TRY(machine_bus_open(&target->machine, o->diag, &request));

    struct machine *machine = target->machine.machine;
    connect(o, &target->machine.bus, NULL, machine->may_be_shared, machine->driver_bound);
    if (!machine->has_ports) { /* the kernel knows of no century but ACPI's */
        rtc->century = o->fadt.century;
        rtc->century_copy = o->century == rtc->century ? 0 : o->century;
    }
    if (usual && rtc->part == part_generic())
        rtc->divider = divider_kind_here();
    o->request->facts->board.century_alias = machine_is_virtual() ? ALIAS_LIKELY : ALIAS_POSSIBLE;
    target->name = machine->name;
    target->journal.port = usual ? 0 : request.port;
    target->clock = machine_clock_of(&target->store, machine, &request.fadt);
    return STATUS_OK;
}

static enum status open_fake(const struct opening *o, const char *path)
{
    struct target *target = o->target;
    const enum fake_saving saving = o->changes                        ? FAKE_SAVE_ALWAYS
                                    : o->request->option[OPT_DRY_RUN] ? FAKE_SAVE_NEVER
                                                                      : FAKE_SAVE_IF_ABLE;
    target->fake = malloc(sizeof *target->fake);
    if (!target->fake)
        return NO_MEMORY(o->diag);
    TRY(fake_bus_open(target->fake, o->diag, path, saving));
    connect(o, &target->fake->bus, target->fake->state.chip.part, fake_bus_is_shared(target->fake),
            true);
    if (fake_has_alias(&target->fake->state.chip.faults))
        o->request->facts->board.century_alias = ALIAS_POSSIBLE;
    target->name = label_of("fake %s", path);
    target->journal = target->fake->journal;
    target->clock = chip_clock_of(&target->store);
    target->clock.fadt = o->fadt;
    return STATUS_OK;
}

static enum status open_image(const struct opening *o, const char *path)
{
    struct target *target = o->target;
    target->image = malloc(sizeof *target->image);
    if (!target->image)
        return NO_MEMORY(o->diag);
    TRY(image_file_open(target->image, o->diag, path, o->request->option[OPT_IMAGE_START],
                        o->changes));
    connect(o, &target->image->bus, target->image->source.image.part, false, false);
    target->name = label_of("image %s", file_display_name(path));
    target->journal = target->image->journal;
    target->clock = image_clock_of(&target->store);
    target->clock.fadt = o->fadt;
    if (!target->image->editable)
        o->diag->hints = (struct hints){NULL, " (on the machine that the image is from)"};
    return STATUS_OK;
}

/* Even a bank that is said to be present has to answer to its index before it is written. */
static enum status describe_upper_bank(struct target *target, const char *const *option)
{
    static const enum upper_bank said[] = {UPPER_UNKNOWN, UPPER_ABSENT, UPPER_ALIAS, UPPER_ABSENT};
    struct rtc *rtc = &target->rtc;
    size_t choice = 0;
    TRY(option_choose(rtc->diag, OPT_UPPER_BANK, option_specs[OPT_UPPER_BANK].argument,
                      option[OPT_UPPER_BANK], &choice));
    rtc->upper = said[choice];
    if (option[OPT_UPPER_BANK] ||
        (target->fake && target->fake->state.chip.upper == FAKE_UPPER_PRESENT))
        rtc->upper_sign = UPPER_SIGN_GIVEN;
    return STATUS_OK;
}

/* The bytes that the driver has been told to use for the clock. */
static void state_clock_bytes(const struct opening *o)
{
    const struct rtc *rtc = &o->target->rtc;
    const uint16_t places[BOARD_STATED_BYTES] = {rtc->century, rtc->century_copy, rtc->day_alarm,
                                                 rtc->month_alarm};
    for (size_t i = 0; i < COUNT(places); i++) {
        const uint16_t at = places[i];
        const bool is_alarm = at == rtc->day_alarm || at == rtc->month_alarm;
        o->request->facts->board.clock_bytes[i] = (struct board_byte){
            at, is_alarm ? ROLE_DATE_ALARM : ROLE_CENTURY,
            at == o->century && at != o->fadt.century ? BASIS_GIVEN : BASIS_READ, true};
    }
}

enum status target_open(struct target *target, struct diag *diag,
                        const struct target_request *request)
{
    const char *const *option = request->option;
    const char *path = option[OPT_IMAGE] ? option[OPT_IMAGE] : target_fake_path(option);
    struct opening o = {target, diag, request, request->writes && !option[OPT_DRY_RUN],
                        NULL,   {0},  0};
    TRY(target_named_part(diag, option, &o.part));
    if (option[OPT_CENTURY])
        TRY(target_parse_century(diag, option[OPT_CENTURY], &o.century));
    if (option[OPT_FADT])
        TRY(load_fadt(diag, option[OPT_FADT], &o.fadt));
    if (path && o.changes)
        TRY(file_check_writable(diag, path));

    request->facts->board.no_century = option[OPT_CENTURY] && !o.century;
    target->store = (struct store){.rtc = &target->rtc,
                                   .facts = request->facts,
                                   .sums = option[OPT_NO_CHECKSUM] ? SUMS_LEFT : SUMS_KEPT,
                                   .force = option[OPT_FORCE] != NULL,
                                   .no_undo = option[OPT_NO_UNDO] != NULL,
                                   .journal = &target->journal};
    TRY(option[OPT_IMAGE] ? open_image(&o, path) : path ? open_fake(&o, path) : open_machine(&o));
    state_clock_bytes(&o);
    if (option[OPT_ADJFILE])
        target->clock.adjfile = option[OPT_ADJFILE];
    return describe_upper_bank(target, option);
}

enum status target_close(struct target *target, bool succeeded)
{
    struct bus *bus = target->bus;
    if (target->image)
        target->image->keep_writes = succeeded;
    target->bus = NULL;
    return bus_close(bus);
}

void target_free(struct target *target)
{
    free(target->fake);
    free(target->image);
    free(target);
}
