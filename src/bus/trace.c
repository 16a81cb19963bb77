/* The wrapper that prints every access. */
#include "bus/bus.h"

static enum status print(const struct bus *bus, char kind, uint16_t location, uint8_t value)
{
    sink_format(bus->diag->stream, "%c %02x %02x\n", kind, (uint8_t)location, value);
    sink_flush(bus->diag->stream);
    return STATUS_OK;
}

static enum status trace_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    TRY(bus_read(bus->inner, location, value));
    return print(bus, 'R', location, *value);
}

static enum status trace_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    TRY(bus_write(bus->inner, location, value, steering));
    return print(bus, 'W', location, value);
}

struct bus trace_wrap(struct bus *inner)
{
    static const struct bus_ops ops = {.read = trace_read, .write = trace_write};
    return bus_wrapping(inner, &ops);
}
