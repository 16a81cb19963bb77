#include "bus/machine_bus.h"

static struct machine *machine_of(const struct bus *bus)
{
    return ((const struct machine_bus *)bus)->machine;
}

static bool knows(const struct bus *bus, size_t location)
{
    const struct machine *machine = machine_of(bus);
    return machine->has_ports || (location >= IMAGE_RAM && location < machine->ram_end);
}

static enum status require(const struct bus *bus, uint16_t location)
{
    if (knows(bus, location))
        return STATUS_OK;
    return UNSUPPORTED(
        bus->diag,
        "the kernel back end cannot reach register %s; that takes the ports (--backend ioperm)",
        location_label(location).text);
}

static enum status read_byte(struct bus *bus, uint16_t location, uint8_t *value)
{
    TRY(require(bus, location));
    return machine_read(machine_of(bus), (uint8_t)location, value);
}

static enum status write_byte(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    (void)steering;
    TRY(require(bus, location));
    return machine_write(machine_of(bus), (uint8_t)location, value);
}

static enum status yield(struct bus *bus, int64_t span_ns)
{
    return machine_yield(machine_of(bus), span_ns);
}

static enum status close_machine(struct bus *bus)
{
    machine_close(machine_of(bus));
    return STATUS_OK;
}

enum status machine_bus_open(struct machine_bus *bus, struct diag *diag,
                             const struct machine_request *request)
{
    static const struct bus_ops ops = {.read = read_byte,
                                       .write = write_byte,
                                       .knows = knows,
                                       .yield = yield,
                                       .close = close_machine};
    bus->bus = (struct bus){
        .ops = &ops,
        .diag = diag,
        .traits.lacking =
            "the kernel back end does not offer: it takes the ports (--backend ioperm)"};
    return machine_open(diag, request, &bus->machine);
}
