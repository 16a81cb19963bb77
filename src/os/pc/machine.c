/* The chip on a PC under DOS or the floppy. The ports are ours, unless Windows is running. */
#include "os/machine.h"

#include "base/bytes.h"
#include "os/hostclock.h"
#include "os/pc/bios_waits.h"
#include "os/pc/fat12.h"
#include "os/pc/pc.h"
#include "os/pc/shell.h"

enum { UPPER_BANK = 0x80, REGISTER_D = 0x0d, SECOND_PIC_MASK = 0xa1, IRQ_8 = 0x01 };
enum { REGISTER_A = 0x0a };
enum { ALARM_NOTE = 0x4f8 }; /* in the BIOS's area for programs' own use */
enum { BIOS_READ_DATE = 0x0400, BIOS_SET_DATE = 0x0500 };

const char *const machine_fadt_path = NULL, *const machine_adjtime_path = NULL;

static uint16_t index_port;

enum status machine_open(struct diag *diag, const struct machine_request *request,
                         struct machine **machine)
{
    static struct machine only;
    if (request->backend == BACKEND_KERNEL || request->backend == BACKEND_DEVPORT)
        return UNSUPPORTED(diag, "that back end needs Linux; here the ports are used directly");
    if (pc_under_windows && request->writes)
        diag_warn(diag, "under Windows, another program can disturb a write to the chip; it is "
                        "safer to leave Windows first, or to restart in MS-DOS mode");
    index_port = request->port;
    only = (struct machine){label_of("port 0x%x", index_port),
                            .has_ports = true,
                            .may_be_shared = pc_under_windows,
                            .timer_is_unfit = pc_under_windows,
                            .first_screen = shell_first_screen,
                            .flags_are_taken = !(pc_in(SECOND_PIC_MASK) & IRQ_8),
                            .is_wall_clock = true,
                            .is_only_clock = !pc_has_dos(),
                            .bios_keeps_century = index_port == DEFAULT_PORT};
    only.alarm_note = index_port == DEFAULT_PORT ? PC_MEMORY(uint32_t, ALARM_NOTE) : NULL;
    bios_waits_follow(pc_read_cmos(DEFAULT_PORT, REGISTER_A));
    *machine = &only;
    return STATUS_OK;
}

/* Leave the index at a read-only register, as a BIOS does, so that a power cut cannot harm RAM. */
void machine_close(struct machine *machine)
{
    (void)machine;
    pc_read_cmos(index_port, REGISTER_D);
}

static uint16_t port_for(uint8_t index)
{
    return (uint16_t)(index_port + (index & UPPER_BANK ? 2 : 0));
}

enum status machine_read(struct machine *machine, uint8_t index, uint8_t *value)
{
    (void)machine;
    *value = pc_read_cmos(port_for(index), index);
    return STATUS_OK;
}

enum status machine_write(struct machine *machine, uint8_t index, uint8_t value)
{
    (void)machine;
    pc_hold_interrupts();
    pc_out(port_for(index), index);
    pc_out((uint16_t)(port_for(index) + 1), value);
    if (index == REGISTER_A && index_port == DEFAULT_PORT)
        bios_waits_follow(value);
    pc_resume_interrupts();
    return STATUS_OK;
}

/* Two numbers below 100 in one register, as the BIOS takes them. */
static uint16_t bcd_pair(int high, int low)
{
    return (uint16_t)(high / 10 << 12 | high % 10 << 8 | low / 10 << 4 | low % 10);
}

bool machine_bios_has_century(int year)
{
    const struct registers date = pc_call(BIOS_CLOCK, (struct registers){.ax = BIOS_READ_DATE});
    return !(date.flags & FLAG_CARRY) && date.cx >> 8 == bcd_pair(0, year / 100);
}

/* pc_shield would drop this call, but it is in place only while DOS's own clock is being set. */
void machine_bios_set_date(const struct civil *date)
{
    pc_call(BIOS_CLOCK, (struct registers){.ax = BIOS_SET_DATE,
                                           .cx = bcd_pair(date->year / 100, date->year % 100),
                                           .dx = bcd_pair(date->month, date->day)});
}

/* Whether A: is an image on a CD. The answer to El Torito's question has the kind of image. */
static bool bios_emulates_a(void)
{
    enum { GET_EMULATION = 0x4b01, MEDIA_TYPE = 1 };
    uint8_t answer[32] = {0x13};
    const struct registers in = {GET_EMULATION, .si = PC_OFFSET(answer), .ds = PC_SEGMENT(answer)};
    return !(pc_call(BIOS_DISK, in).flags & FLAG_CARRY) && answer[MEDIA_TYPE];
}

/* DOS tells only the room for files, which is a few sectors short of a multiple of 40 KiB. */
static uint16_t dos_boot_floppy_kib(void)
{
    enum { GET_BOOT_DRIVE = 0x3305, GET_DISK_SPACE = 0x3600, A = 1, STEP_KIB = 40 };
    if ((pc_call(DOS, (struct registers){.ax = GET_BOOT_DRIVE}).dx & UINT8_MAX) != A ||
        bios_emulates_a())
        return 0;
    const struct registers space = pc_call(DOS, (struct registers){GET_DISK_SPACE, .dx = A});
    const uint32_t kib = space.ax <= 2 ? (uint32_t)space.ax * space.dx * SECTOR_SIZE / 1024 : 0;
    return (uint16_t)((kib + STEP_KIB - 1) / STEP_KIB * STEP_KIB);
}

enum status machine_read_public_time(struct diag *diag, struct civil *time)
{
    (void)diag, (void)time;
    return STATUS_UNREACHABLE;
}

uint16_t machine_boot_floppy_kib(void)
{
    enum { BOOT_SECTOR = 0x7c00, SECTOR_COUNT = 19 }; /* it is still where the BIOS loaded it */
    if (pc_has_dos())
        return dos_boot_floppy_kib();
    if (fat12_a_is_cd || pc_drive != 0)
        return 0;
    return little16(PC_MEMORY(const uint8_t, BOOT_SECTOR + SECTOR_COUNT)) / (1024 / SECTOR_SIZE);
}

enum status machine_yield(struct machine *machine, int64_t span_ns)
{
    (void)machine;
    hostclock_sleep(span_ns);
    return STATUS_OK;
}

enum status machine_check_wakeup(struct machine *machine)
{
    (void)machine;
    return STATUS_OK;
}

enum status machine_check_sleep(struct diag *diag, const char *mode)
{
    return UNSUPPORTED(
        diag, "sleeping in mode %s needs Linux; a Dallas chip has 'rtctool power --help'", mode);
}

enum status machine_sleep(struct diag *diag, const char *mode)
{
    return machine_check_sleep(diag, mode);
}

struct driver *machine_driver(struct machine *machine)
{
    (void)machine;
    return NULL;
}
