#include "os/pc/ata.h"

#include "os/hostclock.h"
#include "os/pc/pc.h"
#include "time/calendar.h"

enum { PRIMARY_PORTS = 0x1f0, SECONDARY_PORTS = 0x170 };

/* The registers, from a channel's first port. */
enum {
    DATA = 0,
    SECTOR_COUNT = 2,
    SECTOR_NUMBER = 3,
    CYLINDER_LOW = 4,
    CYLINDER_HIGH = 5,
    DEVICE = 6,
    STATUS = 7,
    COMMAND = 7,
    CONTROL = 0x206,
};

enum { BUSY = 0x80, READY = 0x40, HAS_DATA = 0x08, FAILED = 0x01 };
enum { MASTER = 0xa0, SLAVE = 0xb0, IDENTIFY_DEVICE = 0xec, ATAPI_SIGNATURE = 0xeb14 };
enum { USUAL_CONTROL = 0x08, NO_INTERRUPT = 0x02 };

/* A drive gets some seconds to spin up. An old one may also be slow to show that it is busy. */
enum { BUSY_PATIENCE_MS = 5000, IDLE_PATIENCE_MS = 50 };

static uint8_t get(uint16_t ports, uint16_t offset)
{
    return pc_in((uint16_t)(ports + offset));
}

static void put(uint16_t ports, uint16_t offset, uint8_t value)
{
    pc_out((uint16_t)(ports + offset), value);
}

/* With nothing to drive the bus it reads as ones, though a resistor may pull the top bit down. */
static bool is_floating(uint8_t byte)
{
    return (byte | BUSY) == 0xff;
}

/*
 * Waits until the drive is not busy, and shows one of the `wanted` bits if there are any. Returns
 * the last status, or 0 for a floating bus. Reading the status also clears the drive's interrupt.
 */
static uint8_t await(uint16_t ports, uint8_t wanted)
{
    const int64_t start_ns = hostclock_steady_ns();
    for (;;) {
        /* A drive may take 400 ns to show a new status, and reading the timer takes longer. */
        const int64_t waited_ns = hostclock_steady_ns() - start_ns;
        const uint8_t status = get(ports, STATUS);
        if (is_floating(status))
            return 0;
        if (status & BUSY ? waited_ns > BUSY_PATIENCE_MS * NS_PER_MS
                          : !wanted || status & wanted || waited_ns > IDLE_PATIENCE_MS * NS_PER_MS)
            return status;
    }
}

/* It takes two registers to tell, since an empty bus can hold the last byte that was on it. */
static bool has_registers(uint16_t ports)
{
    put(ports, SECTOR_COUNT, 0x55);
    put(ports, SECTOR_NUMBER, 0x2a);
    return get(ports, SECTOR_COUNT) == 0x55 && get(ports, SECTOR_NUMBER) == 0x2a;
}

/* An ATAPI drive rejects the command, and leaves its signature. An empty place is never ready. */
static enum drive_kind kind_that_refused(uint16_t ports, uint8_t status)
{
    if ((get(ports, CYLINDER_HIGH) << 8 | get(ports, CYLINDER_LOW)) == ATAPI_SIGNATURE)
        return DRIVE_ATAPI;
    return status & READY ? DRIVE_REFUSING : DRIVE_NONE;
}

/*
 * A status of 0 does not yet prove a place empty. It is what a lone master shows for its slave, but
 * an ATAPI drive shows it too, until its first command.
 */
static enum drive_kind ask_selected(uint16_t ports, uint16_t words[IDENTITY_WORDS])
{
    put(ports, SECTOR_COUNT, 0); /* or an empty bus could still hold A0h, which reads as busy */
    if (await(ports, 0) & BUSY)
        return DRIVE_BUSY;
    if (!has_registers(ports))
        return DRIVE_NONE;
    put(ports, COMMAND, IDENTIFY_DEVICE);
    const uint8_t status = await(ports, HAS_DATA | FAILED);
    if (status & BUSY)
        return DRIVE_BUSY;
    for (size_t i = 0; i < IDENTITY_WORDS && status & HAS_DATA; i++)
        words[i] = pc_in_word((uint16_t)(ports + DATA));
    if (status & FAILED)
        return kind_that_refused(ports, status);
    return status & HAS_DATA ? DRIVE_DISK : DRIVE_NONE;
}

/* The channel is never reset: that could make a drive forget the geometry that the BIOS gave it. */
enum drive_kind ata_identify(enum drive_place place, uint16_t words[IDENTITY_WORDS])
{
    const uint16_t ports = place < SECONDARY_MASTER ? PRIMARY_PORTS : SECONDARY_PORTS;
    if (await(ports, 0) & BUSY)
        return DRIVE_BUSY;
    const uint8_t selected = get(ports, DEVICE);
    put(ports, CONTROL, USUAL_CONTROL | NO_INTERRUPT);
    put(ports, DEVICE, place % 2 ? SLAVE : MASTER);
    const enum drive_kind kind = ask_selected(ports, words);
    if (kind != DRIVE_BUSY)
        await(ports, 0);
    put(ports, DEVICE, is_floating(selected) ? MASTER : selected);
    put(ports, CONTROL, USUAL_CONTROL);
    return kind;
}
