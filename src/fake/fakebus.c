#include "fake/fakebus.h"

#include "base/text.h"
#include "os/hostclock.h"
#include "os/process.h"

#define ACCESS_NS NS_PER_US
#define LONGEST_REST_NS (S_PER_DAY * 366 * 200 * NS_PER_S)

static void run_for(struct fake_bus *fake, int64_t span_ns)
{
    fake_run(&fake->state.chip, span_ns);
    fake->steady_ns += span_ns;
}

static void catch_up(struct fake_bus *fake)
{
    if (!fake->state.manual)
        run_for(fake, hostclock_steady_ns() - fake->steady_ns);
}

/*
 * The new file is left locked, so that no other rtctool uses it before its undo records are in
 * order.
 */
static enum status write_file(struct diag *diag, const char *path, const struct fake_state *state,
                              enum file_policy policy, unsigned *kept, int *lock)
{
    struct sink *file;
    TRY(file_begin(diag, path, policy, &file));
    fake_state_put(file, state);
    return file_finish_locked(diag, file, kept, lock);
}

enum status fake_file_create(struct diag *diag, const char *path, const struct fake_state *state,
                             bool replace)
{
    const struct journal journal = {.beside = path};
    unsigned kept = 0;
    int lock = -1;
    const enum status status =
        write_file(diag, path, state, replace ? FILE_KEEP_OLD : FILE_NEW, &kept, &lock);
    const int error = lock >= 0 ? journal_retire(&journal, kept) : 0;
    if (error)
        diag_warn(diag, "the undo records of an earlier fake may be left in %s: %s",
                  journal_label(&journal, (struct journal_entry){0}).text,
                  journal_error_text(error));
    file_unlock(&lock);
    return status;
}

static enum status save(struct fake_bus *fake)
{
    if (fake->lock < 0 || fake->saving == FAKE_SAVE_NEVER)
        return STATUS_OK;
    catch_up(fake);
    if (!fake->state.manual)
        fake->state.saved_ns = hostclock_wall_ns() - (hostclock_steady_ns() - fake->steady_ns);
    const bool needed = fake->saving == FAKE_SAVE_ALWAYS;
    const enum status status = write_file(needed ? fake->bus.diag : SILENT, fake->path,
                                          &fake->state, FILE_UPDATE, NULL, &fake->lock);
    ledger_settle(fake->bus.diag, &fake->journal, status);
    return needed ? status : STATUS_OK;
}

static enum status load(struct fake_bus *fake)
{
    struct diag *diag = fake->bus.diag;
    SCOPED(blob) blob = {0};
    TRY(file_read_locked(diag, fake->path, &fake->lock, &blob));
    enum status status = text_decode(diag, &blob);
    if (status == STATUS_OK)
        status = fake_state_parse(diag, (char *)blob.data, &fake->state);
    if (status != STATUS_OK) {
        diag_append(diag,
                    ". 'rtctool fake create --help' says how to make one; --image reads a dump");
        file_unlock(&fake->lock);
        return diag_within(diag, status, "cannot use %s as a fake chip: ", fake->path);
    }
    if (!fake->state.manual) {
        /* A host clock that has been set back does not turn the chip back. */
        const int64_t rested_ns = hostclock_wall_ns() - fake->state.saved_ns;
        fake->steady_ns = hostclock_steady_ns();
        fake_run(&fake->state.chip, MAX(MIN(rested_ns, LONGEST_REST_NS), 0));
    }
    return STATUS_OK;
}

static enum status spring_trap(struct fake_bus *fake, uint8_t *index)
{
    const struct fake_faults *faults = &fake->state.chip.faults;
    switch (faults->trap) {
    case FAKE_TRAP_FAIL:
    case FAKE_TRAP_GLITCH:
        fake->failed = faults->trap == FAKE_TRAP_FAIL;
        return STATUS_UNREACHABLE;
    case FAKE_TRAP_STRAY:
        *index = faults->stray_index;
        break;
    case FAKE_TRAP_SIGINT:
    case FAKE_TRAP_SIGTERM:
        process_raise(faults->trap == FAKE_TRAP_SIGINT ? PROCESS_INTERRUPT : PROCESS_TERMINATE);
        break;
    case FAKE_TRAP_SIGKILL:
        TRY(save(fake)); /* a real chip keeps what was written before the process died */
        process_raise(PROCESS_KILL);
        break;
    }
    return STATUS_OK;
}

static enum status begin_access(struct fake_bus *fake, uint8_t *index)
{
    struct fake_faults *faults = &fake->state.chip.faults;
    if (fake->state.manual)
        run_for(fake, ACCESS_NS);
    catch_up(fake);
    const bool trapped = faults->trap_in > 0 && --faults->trap_in == 0;
    if (fake->failed || (trapped && spring_trap(fake, index) != STATUS_OK))
        return UNREACHABLE(fake->bus.diag,
                           "the bus failed at register %02x (a fault set with 'fake fault')",
                           *index);
    return STATUS_OK;
}

static enum status fake_bus_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    struct fake_bus *fake = (struct fake_bus *)bus;
    uint8_t index = (uint8_t)location;
    TRY(begin_access(fake, &index));
    *value = fake_read(&fake->state.chip, index);
    return STATUS_OK;
}

static enum status fake_bus_write(struct bus *bus, uint16_t location, uint8_t value,
                                  uint8_t steering)
{
    struct fake_bus *fake = (struct fake_bus *)bus;
    uint8_t index = (uint8_t)location;
    (void)steering;
    TRY(begin_access(fake, &index));
    fake_write(&fake->state.chip, index, value);
    return STATUS_OK;
}

static int64_t virtual_now_ns(struct bus *bus, enum bus_clock clock)
{
    const struct fake_bus *fake = (struct fake_bus *)bus;
    return fake->steady_ns + (clock == BUS_WALL ? fake->wall_at_0 : 0);
}

static void virtual_sleep(struct bus *bus, int64_t span_ns)
{
    run_for((struct fake_bus *)bus, span_ns);
}

static enum status fake_bus_close(struct bus *bus)
{
    const enum status status = save((struct fake_bus *)bus);
    file_unlock(&((struct fake_bus *)bus)->lock);
    return status;
}

static enum status fake_bus_yield(struct bus *bus, int64_t span_ns)
{
    struct fake_bus *fake = (struct fake_bus *)bus;
    if (!fake->path)
        return STATUS_OK;
    TRY(fake_bus_close(bus));
    hostclock_sleep(span_ns);
    return load(fake);
}

static void connect_bus(struct fake_bus *fake)
{
#define EITHER_WAY                                                                                 \
    .read = fake_bus_read, .write = fake_bus_write, .yield = fake_bus_yield, .close = fake_bus_close
    static const struct bus_ops on_host_time = {EITHER_WAY};
    static const struct bus_ops on_virtual_time = {EITHER_WAY, .now_ns = virtual_now_ns,
                                                   .sleep = virtual_sleep};
    fake->bus.ops = fake->state.manual ? &on_virtual_time : &on_host_time;
    fake->bus.traits.virtual_time = fake->state.manual;
    fake->wall_at_0 = hostclock_wall_ns();
}

enum status fake_bus_open(struct fake_bus *fake, struct diag *diag, const char *path,
                          enum fake_saving saving)
{
    *fake = (struct fake_bus){.bus.diag = diag, .path = path, .saving = saving, .lock = -1};
    fake->journal = (struct journal){.beside = path, .backlog = &fake->backlog};
    const enum status status = load(fake);
    if (status == STATUS_UNREACHABLE && !file_facts(path).exists)
        diag_append(diag, "; make a fake with 'rtctool fake create %s --chip ds17885'", path);
    connect_bus(fake);
    return status;
}

void fake_bus_in_memory(struct fake_bus *fake, struct diag *diag, const struct fake *chip)
{
    *fake = (struct fake_bus){.bus.diag = diag, .state = {*chip, true, 0}, .lock = -1};
    connect_bus(fake);
}

bool fake_bus_is_shared(const struct fake_bus *fake)
{
    return fake->state.chip.faults.trap == FAKE_TRAP_STRAY && fake->state.chip.faults.trap_in > 0;
}
