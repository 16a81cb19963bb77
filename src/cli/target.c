#include "cli/target.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "base/text.h"
#include "bus/trace.h"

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
    return name ? part_parse(diag, name, part) : STATUS_OK;
}

enum status target_parse_century(struct diag *diag, const char *text, uint16_t *location)
{
    uint32_t address = 0;
    if (!text_is(text, "none")) {
        TRY(number_parse(diag, "century address", text, UINT8_MAX, &address));
        if (address < IMAGE_RAM)
            return FAIL(diag, STATUS_USAGE,
                        "the century cannot be at 0x%02x, a clock register: RAM starts at 0x0e",
                        (unsigned)address);
    }
    *location = (uint16_t)address;
    return STATUS_OK;
}

void target_undo_beside(struct undo_log *log, struct diag *diag, const char *path)
{
    char real[PATH_MAX];
    log->diag = diag;
    if (strcmp(path, "-") == 0 || !realpath(path, real) ||
        snprintf(log->folder, sizeof log->folder, "%s.undo", real) >= (int)sizeof log->folder)
        log->folder[0] = '\0';
}

/* Files are replaced by renaming, so it is the folder that has to take writes. */
static enum status check_writable(struct diag *diag, const char *path)
{
    char real[PATH_MAX];
    if (!realpath(path, real) || (access(real, W_OK) == 0 && access(dirname(real), W_OK) == 0))
        return STATUS_OK;
    return FAIL(diag, STATUS_UNREACHABLE, "cannot write %s: %s (%s); it is unchanged", path,
                strerror(errno), real);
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
        return FAIL(diag, STATUS_USAGE,
                    "--device goes with the kernel back end, and --port with the other two");
    if (port % 2)
        return FAIL(diag, STATUS_USAGE,
                    "bad port 0x%x: an index port is even, such as 0x70 (hex needs its 0x)",
                    (unsigned)port);
    if (port < DEFAULT_PORT)
        return FAIL(diag, STATUS_USAGE,
                    "port 0x%x belongs to the DMA, interrupt, timer or keyboard controller (hex "
                    "needs its 0x)",
                    (unsigned)port);
    *request = (struct machine_request){
        .backend = (enum backend)backend, .port = (uint16_t)port, .device = option[OPT_DEVICE]};
    return STATUS_OK;
}

static enum status open_machine(struct target *target, struct diag *diag, const char *const *option,
                                bool changes, struct fadt *fadt)
{
    struct machine_request request;
    struct diag silent = {0};
    TRY(parse_machine_request(diag, option, &request));
    if (request.port == DEFAULT_PORT)
        fadt_load(&silent, FADT_PATH, &request.fadt); /* legacy PCs have none */
    if (!option[OPT_FADT])
        *fadt = request.fadt;
    request.writes = changes;
    request.force = option[OPT_FORCE] != NULL;
    TRY(machine_open(&target->machine, diag, &request));

    target->bus = &target->machine.bus;
    target->store.undo.diag = diag;
    memcpy(target->store.undo.folder, UNDO_FOLDER, sizeof UNDO_FOLDER);
    if (request.port != DEFAULT_PORT)
        target->store.undo.prefix = label_of("port-%04x-", request.port);
    if (target->machine.backend == BACKEND_KERNEL) {
        target->clock.kernel = &target->machine.kernel;
        target->clock.kernel_keeps_century = request.fadt.linux_keeps_century;
    }
    target->machine.kernel.bus.traits.dry_run = option[OPT_DRY_RUN] != NULL;
    return STATUS_OK;
}

/* Also finds the part that the file says it is. */
static enum status open_file(struct target *target, struct diag *diag, const char *const *option,
                             bool changes, const struct part **own_part)
{
    if (target->kind == TARGET_FAKE) {
        const enum fake_saving saving = changes               ? FAKE_SAVE_ALWAYS
                                        : option[OPT_DRY_RUN] ? FAKE_SAVE_NEVER
                                                              : FAKE_SAVE_IF_ABLE;
        TRY(fake_bus_open(&target->fake, diag, target->path, saving));
        target->bus = &target->fake.bus;
        *own_part = target->fake.state.chip.part;
    } else {
        TRY(image_file_open(&target->image, diag, target->path, changes));
        target->bus = &target->image.bus;
        *own_part = target->image.source.image.part;
    }
    target_undo_beside(&target->store.undo, diag, target->path);
    const enum status status = changes ? check_writable(diag, target->path) : STATUS_OK;
    if (status != STATUS_OK && target->kind == TARGET_FAKE)
        target->fake.saving = FAKE_SAVE_NEVER;
    return status;
}

enum status target_choose_checksums(struct checksum_set *set, struct diag *diag,
                                    const char *const *option, const struct layout *layout)
{
    struct checksum scheme;
    checksum_set_builtin(set);
    if (layout && layout->checksum.name)
        checksum_set_name(set, &layout->checksum);
    if (option[OPT_CHECKSUM]) {
        TRY(checksum_parse(diag, set, option[OPT_CHECKSUM], &scheme));
        checksum_set_name(set, &scheme);
    }
    return STATUS_OK;
}

static void describe_board(struct target *target, const char *const *option,
                           const struct fadt *fadt, uint16_t century)
{
    struct rtc *rtc = &target->rtc;
    const struct machine *machine = target->kind == TARGET_MACHINE ? &target->machine : NULL;
    const uint16_t named = option[OPT_CENTURY] ? century : fadt->century;
    target->store.no_century = option[OPT_CENTURY] && !century;
    target->clock.kernel_keeps_century |= !target->clock.kernel && fadt->linux_keeps_century;
    if (target->clock.kernel) /* it knows of no century but ACPI's */
        rtc->century = fadt->century;
    else if (!rtc->century || target->store.no_century)
        rtc->century = named;
    rtc->century_copy = named == rtc->century ? 0 : named;
    rtc->day_alarm = fadt->day_alarm;
    rtc->month_alarm = fadt->month_alarm;
    if (machine && machine->request.port == DEFAULT_PORT && rtc->part == part_generic())
        rtc->divider = divider_kind_here();
}

enum status target_open(struct target *target, struct diag *diag, const char *const *option,
                        const struct layout *layout, bool writes, bool raw)
{
    const bool changes = writes && !option[OPT_DRY_RUN];
    const struct part *named;
    const struct part *own = NULL;
    struct fadt fadt = {0};
    uint16_t century = 0;
    TRY(target_named_part(diag, option, &named));
    TRY(target_choose_checksums(&target->store.checksums, diag, option, layout));
    target->store.keep_checksums = !option[OPT_NO_CHECKSUM];
    if (option[OPT_CENTURY])
        TRY(target_parse_century(diag, option[OPT_CENTURY], &century));
    if (option[OPT_FADT])
        TRY(fadt_load(diag, option[OPT_FADT], &fadt));

    target->path = option[OPT_IMAGE] ? option[OPT_IMAGE] : target_fake_path(option);
    target->kind = option[OPT_IMAGE] ? TARGET_IMAGE : target->path ? TARGET_FAKE : TARGET_MACHINE;
    TRY(target->path ? open_file(target, diag, option, changes, &own)
                     : open_machine(target, diag, option, changes, &fadt));

    /* The trace lies inside the dry run, so that it shows what really reaches the chip. */
    if (option[OPT_TRACE]) {
        target->trace = trace_wrap(target->bus);
        target->bus = &target->trace;
    }
    if (target->bus->traits.contended && !raw) {
        shared_bus_wrap(&target->shared, target->bus,
                        target->kind != TARGET_MACHINE || target->machine.driver_bound);
        target->bus = &target->shared.bus;
    }
    if (option[OPT_DRY_RUN]) {
        dryrun_wrap(&target->dryrun, target->bus);
        target->bus = &target->dryrun.bus;
    }
    rtc_init(&target->rtc, target->bus, named ? named : own ? own : part_generic());
    describe_board(target, option, &fadt, century);
    target->store.rtc = &target->rtc;
    target->clock.store = &target->store;
    return STATUS_OK;
}

enum status target_load_timescale(struct target *target, const char *const *option)
{
    const bool told = option[OPT_UTC] || option[OPT_LOCALTIME];
    target->adjfile = option[OPT_ADJFILE]              ? option[OPT_ADJFILE]
                      : target->kind == TARGET_MACHINE ? ADJTIME_PATH
                                                       : NULL;
    if (target->adjfile) {
        const enum status status =
            adjtime_load(target->rtc.diag, target->adjfile, &target->adjtime);
        if (status != STATUS_OK) {
            diag_append(target->rtc.diag, "; mend it, or do without it: --adjfile /dev/null");
            return status;
        }
    }
    target->clock.local = told ? option[OPT_LOCALTIME] != NULL : target->adjtime.local;
    target->timescale_source = told ? (option[OPT_UTC] ? "--utc" : "--localtime")
                               : target->adjtime.exists ? target->adjfile
                                                        : "default";
    return STATUS_OK;
}

enum status target_close(struct target *target, bool succeeded)
{
    if (target->kind == TARGET_IMAGE)
        target->image.keep_writes = succeeded;
    return bus_close(target->bus);
}

struct label target_label(const struct target *target)
{
    const struct machine *machine = &target->machine;
    if (target->kind != TARGET_MACHINE)
        return label_of("%s %s", target->kind == TARGET_FAKE ? "fake" : "image",
                        file_display_name(target->path));
    if (machine->backend == BACKEND_KERNEL)
        return label_of("kernel %s, driver %s", machine->kernel.device.text,
                        machine->kernel.driver.text);
    return label_of("%s, port 0x%x", machine->backend == BACKEND_IOPERM ? "ioperm" : "devport",
                    machine->request.port);
}
