#include "chip/nvram.h"

#include <string.h>

#include "chip/bank.h"

enum { MOST_PASSES = 20, SHORTEST_BURST = 8 };

enum status nvram_find(struct rtc *rtc, enum nvram_area area, struct nvram_range *range)
{
    if (area == NVRAM_MAIN) {
        TRY(bank_measure(rtc));
        size_t end = rtc->size;
        while (end > IMAGE_RAM && !bus_knows(rtc->bus, end - 1))
            end--;
        *range = (struct nvram_range){IMAGE_RAM, end - IMAGE_RAM};
    } else if (area == NVRAM_UPPER) {
        TRY(bank_find_upper(rtc, false));
        *range = (struct nvram_range){IMAGE_UPPER, rtc->upper == UPPER_PRESENT ? IMAGE_UPPER : 0};
    } else {
        const bool banked = part_has(rtc->part, PART_BANK1) && bus_knows(rtc->bus, REG_MODEL);
        if (banked)
            TRY(bank_prove(rtc));
        *range = (struct nvram_range){IMAGE_EXT, banked ? rtc->part->ext_size : 0};
    }
    return STATUS_OK;
}

/* The address latches and burst mode: as they were found, and as they stand. */
struct ext_port {
    struct rtc *rtc;
    bool wide;
    uint8_t found_address[2];
    bool found_burst, burst;
    size_t address; /* SIZE_MAX until it has been loaded */
};

static enum status set_burst(struct ext_port *port, bool on)
{
    uint8_t control;
    if (port->burst == on)
        return STATUS_OK;
    TRY(rtc_wait_clear(port->rtc, REG_4A, XA_INCR, &control));
    TRY(rtc_steer(port->rtc, REG_4A, on ? control | XA_BME : control & (uint8_t)~XA_BME, XA_BME));
    port->burst = on;
    TRY(rtc_read(port->rtc, REG_4A, &control));
    port->burst = control & XA_BME;
    return STATUS_OK;
}

static enum status aim(struct ext_port *port, size_t address)
{
    if (port->address == address)
        return STATUS_OK;
    TRY(rtc_steer(port->rtc, REG_EXT_LSB, (uint8_t)address, 0xff));
    if (port->wide && port->address >> 8 != address >> 8)
        TRY(rtc_steer(port->rtc, REG_EXT_MSB, (uint8_t)(address >> 8), 0xff));
    port->address = address;
    return STATUS_OK;
}

static enum status open_port(struct ext_port *port, struct rtc *rtc, bool burst)
{
    *port = (struct ext_port){.rtc = rtc, .wide = rtc->part->ext_size > 256, .address = SIZE_MAX};
    if (rtc->bus->traits.frozen)
        return STATUS_OK;
    TRY(rtc_read_bytes(rtc, REG_EXT_LSB, port->wide ? 2 : 1, port->found_address));
    if (!part_has(rtc->part, PART_BURST))
        return STATUS_OK;
    uint8_t control;
    TRY(rtc_read(rtc, REG_4A, &control));
    port->burst = port->found_burst = control & XA_BME;
    return set_burst(port, burst);
}

static enum status close_port(struct ext_port *port)
{
    TRY(set_burst(port, port->found_burst));
    port->address = SIZE_MAX;
    return aim(port, (size_t)port->found_address[1] << 8 | port->found_address[0]);
}

/* Exactly one of `into` and `from` is given. */
static enum status move_ext_bytes(struct ext_port *port, const bool *marked, struct image *into,
                                  const struct image *from)
{
    struct rtc *rtc = port->rtc;
    const size_t size = rtc->part->ext_size;
    for (size_t address = 0; address < size; address++) {
        const size_t at = IMAGE_EXT + address;
        if (!marked[at])
            continue;
        TRY(aim(port, address));
        if (into) {
            TRY(rtc_read(rtc, REG_EXT_DATA, &into->byte[at]));
            into->known[at] = true;
        } else {
            TRY(rtc_poke(rtc, REG_EXT_DATA, from->byte[at]));
        }
        port->address += port->burst;
    }
    return STATUS_OK;
}

static enum status move_bytes(struct rtc *rtc, const bool *marked, struct image *into,
                              const struct image *from)
{
    size_t ext_count = 0;
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++) {
        if (marked[at] && into) {
            TRY(rtc_read(rtc, (uint16_t)at, &into->byte[at]));
            into->known[at] = true;
        } else if (marked[at]) {
            TRY(rtc_poke(rtc, (uint16_t)at, from->byte[at]));
        }
    }
    for (size_t address = 0; address < rtc->part->ext_size; address++)
        ext_count += marked[IMAGE_EXT + address];
    if (!ext_count)
        return STATUS_OK;

    /* In a burst, one write lost to a second master would shift all that follow. */
    struct ext_port port;
    TRY(open_port(&port, rtc,
                  ext_count >= SHORTEST_BURST && (into || !rtc->bus->traits.contended)));
    const enum status status = move_ext_bytes(&port, marked, into, from);
    if (status == STATUS_OK)
        return close_port(&port);
    const struct diag cause = *rtc->diag;
    close_port(&port); /* burst mode, left on, would upset the BIOS's own accesses */
    *rtc->diag = cause;
    return status;
}

/* A read in a burst cannot be repeated by itself, so on a shared bus whole passes have to agree. */
enum status nvram_read_marked(struct rtc *rtc, const bool marked[IMAGE_SIZE], struct image *image)
{
    uint8_t earlier[IMAGE_SIZE];
    const size_t span = IMAGE_SIZE;
    TRY(move_bytes(rtc, marked, image, NULL));
    if (!rtc->bus->traits.contended || !memchr(marked + IMAGE_EXT, true, IMAGE_EXT_SIZE))
        return STATUS_OK;
    for (int passes = 1; passes < MOST_PASSES; passes++) {
        memcpy(earlier, image->byte, span);
        TRY(move_bytes(rtc, marked, image, NULL));
        if (memcmp(earlier, image->byte, span) == 0)
            return STATUS_OK;
    }
    return FAIL(rtc->diag, STATUS_MISBEHAVED,
                "the RAM reads differently every time: something else is using the chip");
}

enum status nvram_write_marked(struct rtc *rtc, const bool marked[IMAGE_SIZE],
                               const struct image *image)
{
    return move_bytes(rtc, marked, NULL, image);
}

enum status nvram_read(struct rtc *rtc, struct nvram_range range, struct image *image)
{
    bool marked[IMAGE_SIZE] = {0};
    for (size_t at = range.first; at < range.first + range.count; at++)
        marked[at] = bus_knows(rtc->bus, at);
    return nvram_read_marked(rtc, marked, image);
}

enum status nvram_read_areas(struct rtc *rtc, unsigned areas, struct image *image)
{
    static const enum nvram_area each[] = {NVRAM_MAIN, NVRAM_UPPER, NVRAM_EXT};
    for (size_t i = 0; i < COUNT(each); i++) {
        struct nvram_range range;
        if (!(areas & each[i]))
            continue;
        TRY(nvram_find(rtc, each[i], &range));
        TRY(nvram_read(rtc, range, image));
    }
    return STATUS_OK;
}

bool nvram_century_has_twin(const struct rtc *rtc, const struct image *ram)
{
    const bool on_hardware =
        rtc->bus->traits.contended || (!rtc_has_registers(rtc) && !rtc->bus->traits.frozen);
    return on_hardware && ram->byte[REG_PS2_CENTURY] == ram->byte[REG_IBM_CENTURY];
}

static bool is_century(const struct rtc *rtc, size_t location)
{
    return location == rtc->century || location == rtc->century_copy ||
           location == rtc->bios_century;
}

bool nvram_is_live(const struct rtc *rtc, const struct image *ram, size_t location)
{
    if (is_century(rtc, location) || location == rtc->day_alarm || location == rtc->month_alarm)
        return true;
    return location == REG_PS2_CENTURY && is_century(rtc, REG_IBM_CENTURY) &&
           nvram_century_has_twin(rtc, ram);
}
