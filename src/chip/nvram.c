#include "chip/nvram.h"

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
        const bool banked = rtc_has_bank1(rtc);
        if (banked)
            TRY(bank_prove(rtc));
        *range = (struct nvram_range){IMAGE_EXT, banked ? rtc->part->ext_size : 0};
    }
    return STATUS_OK;
}

/*
 * The extended RAM's address latches and burst mode, both as they were found and as they are now.
 */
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

static enum status write_ext(struct ext_port *port, const struct locations *marked,
                             const struct image *image)
{
    for (size_t at = locations_next(marked, IMAGE_EXT); at < IMAGE_SIZE;
         at = locations_next(marked, at + 1)) {
        TRY(aim(port, at - IMAGE_EXT));
        TRY(rtc_poke(port->rtc, REG_EXT_DATA, image_get(image, at)));
        port->address += port->burst;
    }
    return STATUS_OK;
}

/*
 * A read in a burst advances the address, so it cannot be repeated as a check. On a bus where a
 * read can go wrong unseen, read everything again until two passes agree.
 */
static enum status read_ext(struct ext_port *port, const struct locations *marked,
                            struct image *image)
{
    struct rtc *rtc = port->rtc;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bool agree = pass > 0;
        port->address = SIZE_MAX;
        for (size_t at = locations_next(marked, IMAGE_EXT); at < IMAGE_SIZE;
             at = locations_next(marked, at + 1)) {
            uint8_t value;
            TRY(aim(port, at - IMAGE_EXT));
            TRY(rtc_read(rtc, REG_EXT_DATA, &value));
            port->address += port->burst;
            agree = agree && value == image_get(image, at);
            image_set(image, at, value);
        }
        if (agree || !port->burst || !rtc->bus->traits.bursts_slip)
            return STATUS_OK;
    }
    return MISBEHAVED(rtc->diag,
                      "the RAM reads differently every time: something else is using the chip");
}

/*
 * Closes the port even after a failure, since burst mode left on would upset the BIOS's own
 * accesses. The first failure's message is kept.
 */
static enum status close_port_after(struct ext_port *port, enum status status)
{
    if (status == STATUS_OK)
        return close_port(port);
    const struct diag cause = *port->rtc->diag;
    close_port(port);
    *port->rtc->diag = cause;
    return status;
}

enum status nvram_read_marked(struct rtc *rtc, const struct locations *marked, struct image *image)
{
    struct ext_port port;
    const size_t ext_count = locations_count(marked, IMAGE_EXT, rtc->part->ext_size);
    for (size_t at = locations_next(marked, IMAGE_RAM); at < IMAGE_CMOS_SIZE;
         at = locations_next(marked, at + 1)) {
        uint8_t value;
        TRY(rtc_read(rtc, (uint16_t)at, &value));
        image_set(image, at, value);
    }
    if (!ext_count)
        return STATUS_OK;
    TRY(image_add_ext(rtc->diag, image, rtc->part->ext_size));
    TRY(open_port(&port, rtc, ext_count >= SHORTEST_BURST));
    return close_port_after(&port, read_ext(&port, marked, image));
}

enum status nvram_write_marked(struct rtc *rtc, const struct locations *marked,
                               const struct image *image)
{
    struct ext_port port;
    const size_t ext_count = locations_count(marked, IMAGE_EXT, rtc->part->ext_size);
    for (size_t at = locations_next(marked, IMAGE_RAM); at < IMAGE_CMOS_SIZE;
         at = locations_next(marked, at + 1))
        TRY(rtc_poke(rtc, (uint16_t)at, image->byte[at]));
    if (!ext_count)
        return STATUS_OK;
    /* Avoid burst mode where a write can go astray: that would shift all the bytes after it. */
    TRY(open_port(&port, rtc, ext_count >= SHORTEST_BURST && !rtc->bus->traits.bursts_slip));
    return close_port_after(&port, write_ext(&port, marked, image));
}

enum status nvram_read(struct rtc *rtc, struct nvram_range range, struct image *image)
{
    struct locations marked = {0};
    for (size_t at = range.first; at < range.first + range.count; at++)
        locations_put(&marked, at, bus_knows(rtc->bus, at));
    return nvram_read_marked(rtc, &marked, image);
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
