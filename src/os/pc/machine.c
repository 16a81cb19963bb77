/* The chip on a PC that nothing else is running on: the ports are ours. */
#include "os/machine.h"

#include "os/hostclock.h"
#include "os/pc/pc.h"

enum { UPPER_BANK = 0x80, REGISTER_D = 0x0d, SECOND_PIC_MASK = 0xa1, IRQ_8 = 0x01 };

const char *const machine_fadt_path = NULL, *const machine_adjtime_path = NULL;

static uint16_t index_port;

enum status machine_open(struct diag *diag, const struct machine_request *request,
                         struct machine **machine)
{
    static struct machine only;
    if (request->backend == BACKEND_KERNEL || request->backend == BACKEND_DEVPORT)
        return UNSUPPORTED(diag, "that back end needs Linux; here the ports are used directly");
    index_port = request->port;
    only = (struct machine){label_of("port 0x%x", index_port), .has_ports = true,
                            .flags_are_taken = !(pc_in(SECOND_PIC_MASK) & IRQ_8),
                            .is_wall_clock = true, .is_only_clock = !pc_has_dos()};
    *machine = &only;
    return STATUS_OK;
}

/* A BIOS leaves the index at a read-only register, so that a power cut cannot write to RAM. */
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
    pc_resume_interrupts();
    return STATUS_OK;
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
