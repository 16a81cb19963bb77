/*
 * Drives the floppy controller and its DMA channel directly. This reaches a drive that
 * the BIOS no longer serves, because its type in CMOS has been changed.
 */
#include <errno.h>

#include "os/hostclock.h"
#include "os/pc/disk.h"
#include "os/pc/pc.h"
#include "time/calendar.h"

enum { OUTPUT = 0x3f2, STATUS = 0x3f4, DATA = 0x3f5, DATA_RATE = 0x3f7, INPUT = 0x3f7 };
enum { OUTPUT_ENABLED = 0x0c, OUTPUT_MOTOR = 0x10, INPUT_DISK_CHANGED = 0x80 };
enum { STATUS_READY = 0x80, STATUS_HAS_RESULT = 0x40, RATE_500_KBITS = 0, RATE_250_KBITS = 2 };
enum {
    SPECIFY = 0x03,
    RECALIBRATE = 0x07,
    SENSE_INTERRUPT = 0x08,
    SEEK = 0x0f,
    WRITE = 0x45,
    READ = 0x46
};
enum { RESULT_FAILED = 0xc0, RESULT_WRITE_PROTECTED = 0x02, RESULT_BYTES = 7 };

/*
 * BIOS variables. Its IRQ handler sets bit 7 of the seek state. Its timer counts the motor ticks
 * down, and stops the motor at 0.
 */
#define BIOS_SEEK_STATE (*PC_MEMORY(volatile uint8_t, 0x43e))
#define BIOS_MOTORS (*PC_MEMORY(volatile uint8_t, 0x43f))
#define BIOS_MOTOR_TICKS (*PC_MEMORY(volatile uint8_t, 0x440))

/* Whether each drive seems to hold a 720 KB disk. After an error, the other rate is tried. */
static bool is_double_density[2];

static uint8_t await_ready(void)
{
    const int64_t end_ns = hostclock_steady_ns() + 100 * NS_PER_MS;
    while (!(pc_in(STATUS) & STATUS_READY) && hostclock_steady_ns() < end_ns)
        continue;
    return pc_in(STATUS) & (STATUS_READY | STATUS_HAS_RESULT);
}

static void send(const uint8_t *bytes, size_t count)
{
    BIOS_SEEK_STATE = 0; /* this also makes the BIOS recalibrate before its next access */
    for (size_t i = 0; i < count && await_ready() == STATUS_READY; i++)
        pc_out(DATA, bytes[i]);
}

#define SEND(...) send((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static size_t receive(uint8_t result[RESULT_BYTES])
{
    size_t count = 0;
    while (count < RESULT_BYTES && await_ready() == (STATUS_READY | STATUS_HAS_RESULT))
        result[count++] = pc_in(DATA);
    return count;
}

static bool await_interrupt(void)
{
    const int64_t end_ns = hostclock_steady_ns() + 2 * NS_PER_S;
    while (!(BIOS_SEEK_STATE & 0x80) && hostclock_steady_ns() < end_ns)
        BIOS_MOTOR_TICKS = 0xff;
    return BIOS_SEEK_STATE & 0x80;
}

/* Waits for a reset or a seek to end. Errors are ignored here: the transfer will report them. */
static void finish_step(int senses)
{
    uint8_t result[RESULT_BYTES];
    for (await_interrupt(); senses > 0; senses--) {
        SEND(SENSE_INTERRUPT);
        receive(result);
    }
}

static void start_drive(uint8_t drive)
{
    const uint8_t selected = (uint8_t)(OUTPUT_MOTOR << drive | drive);
    BIOS_MOTOR_TICKS = 0xff;
    const bool spinning = BIOS_MOTORS >> drive & 1;
    BIOS_MOTORS = (uint8_t)(drive << 4 | 1 << drive);
    BIOS_SEEK_STATE = 0;
    pc_out(OUTPUT, selected);
    hostclock_sleep(NS_PER_MS);
    pc_out(OUTPUT, selected | OUTPUT_ENABLED);
    finish_step(4); /* one for each drive that a controller can have */
    pc_out(DATA_RATE, is_double_density[drive] ? RATE_250_KBITS : RATE_500_KBITS);
    SEND(SPECIFY, 0xaf, 0x02); /* steps of 6 ms, and DMA */
    hostclock_sleep(spinning ? 0 : 750 * NS_PER_MS);
}

/*
 * Recalibrates twice, since an old controller gives up after 77 steps. Then it goes by way of
 * cylinder 1, since a step with a disk in the drive clears the disk-change line.
 */
static void seek(uint8_t drive, uint8_t cylinder)
{
    for (int i = 0; i < 2; i++) {
        SEND(RECALIBRATE, drive);
        finish_step(1);
    }
    SEND(SEEK, drive, 1);
    finish_step(1);
    SEND(SEEK, drive, cylinder);
    finish_step(1);
    hostclock_sleep(15 * NS_PER_MS);
}

static void start_dma(const struct disk_request *request)
{
    const unsigned last = request->count * SECTOR_SIZE - 1U;
    const uint8_t steps[][2] = {
        {0x0a, 0x06},
        {0x0b, request->write ? 0x4a : 0x46}, /* mask channel 2, and set its direction */
        {0x0c, 0},
        {0x04, DISK_BUFFER & 0xff},
        {0x04, DISK_BUFFER >> 8},
        {0x81, 0}, /* the address */
        {0x05, (uint8_t)last},
        {0x05, (uint8_t)(last >> 8)},
        {0x0a, 0x02}, /* the count; unmask */
    };
    pc_hold_interrupts();
    for (size_t i = 0; i < COUNT(steps); i++)
        pc_out(steps[i][0], steps[i][1]);
    pc_resume_interrupts();
}

int controller_transfer(const struct disk_request *request)
{
    const uint8_t drive = request->drive & 1;
    uint8_t result[RESULT_BYTES] = {0};
    start_drive(drive);
    const bool changed = pc_in(INPUT) & INPUT_DISK_CHANGED;
    seek(drive, request->cylinder);

    int error = !changed ? 0 : pc_in(INPUT) & INPUT_DISK_CHANGED ? ENOMEDIUM : ESTALE;
    if (!error) {
        start_dma(request);
        SEND(request->write ? WRITE : READ, (uint8_t)(request->head << 2 | drive),
             request->cylinder, request->head, request->sector, 2,
             MAX(request->track_sectors, request->sector), 0x1b, 0xff);
        error = !await_interrupt()                                                ? ENOMEDIUM
                : receive(result) == RESULT_BYTES && !(result[0] & RESULT_FAILED) ? 0
                : result[1] & RESULT_WRITE_PROTECTED                              ? EROFS
                                                                                  : EIO;
    }
    if (error == EIO)
        is_double_density[drive] = !is_double_density[drive];
    BIOS_SEEK_STATE = 0;
    BIOS_MOTOR_TICKS = 37; /* two seconds */
    return error;
}
