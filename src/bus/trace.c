#include "bus/trace.h"

static enum status trace_read(struct bus *bus, uint16_t location, uint8_t *value)
{
    TRY(bus_read(bus->inner, location, value));
    fprintf(bus->diag->stream, "R %02x %02x\n", (uint8_t)location, *value);
    return STATUS_OK;
}

static enum status trace_write(struct bus *bus, uint16_t location, uint8_t value, uint8_t steering)
{
    TRY(bus_write(bus->inner, location, value, steering));
    fprintf(bus->diag->stream, "W %02x %02x\n", (uint8_t)location, value);
    return STATUS_OK;
}

struct bus trace_wrap(struct bus *inner)
{
    static const struct bus_ops ops = {.read = trace_read, .write = trace_write};
    return bus_wrapping(inner, &ops);
}
