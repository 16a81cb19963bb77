/*
 * The PC's IDENTIFY, on a simulated channel with the faults that emulators lack. The model follows
 * ATA-3: both drives latch every register write, and only the selected one takes a command.
 */
#include "rig.h"

#include "os/hostclock.h"
#include "os/pc/ata.h"
#include "os/pc/pc.h"

enum device {
    ABSENT,
    DISK,
    SLOW,      /* it shows BSY only after 10 ms, and has its data after 3 s */
    CD,        /* its status is 0 until its first command */
    MFM,       /* it aborts the command */
    UNREADY,   /* an MFM controller's empty place */
    HANGS,     /* the command leaves it busy for good */
    STUCK,     /* it is busy from the start */
    GIVES_ERR, /* it offers data, but with the error bit */
};

/* What a read gives when no drive answers. */
enum bus_kind { PULLED_UP, TOP_BIT_DOWN, HOLDS_LAST };

enum { BSY = 0x80, DRDY = 0x40, DRQ = 0x08, ERR = 0x01, NIEN = 0x02, SRST = 0x04, DEV = 0x10 };

static struct channel {
    uint16_t ports;
    enum device devices[2];
    enum bus_kind bus;
    uint8_t registers[8], control, last;
    bool is_asked[2];
    int64_t now_ns, asked_ns;
    size_t words_read;
} channel;

static size_t selected(void)
{
    return (channel.registers[6] & DEV) != 0;
}

static uint8_t status_of(size_t unit)
{
    const int64_t since_ms = (channel.now_ns - channel.asked_ns) / NS_PER_MS;
    const bool is_asked = channel.is_asked[unit];
    const uint8_t data = is_asked && channel.words_read < 256 ? DRQ : 0;
    switch (channel.devices[unit]) {
    case DISK:
        return DRDY | data;
    case SLOW:
        return !is_asked || since_ms < 10 ? DRDY : since_ms < 3000 ? BSY : DRDY | data;
    case CD:
        return is_asked ? DRDY | ERR : 0;
    case MFM:
        return is_asked ? DRDY | ERR : DRDY;
    case UNREADY:
        return is_asked ? ERR : 0;
    case HANGS:
        return is_asked ? BSY : DRDY;
    case STUCK:
        return BSY;
    case GIVES_ERR:
        return is_asked ? DRDY | ERR | data : DRDY;
    default:
        return 0; /* a lone master answers so for its slave */
    }
}

int64_t hostclock_steady_ns(void)
{
    assert_true(channel.now_ns < 20 * NS_PER_S);
    return channel.now_ns += NS_PER_MS;
}

uint8_t pc_in(uint16_t port)
{
    assert_in_range(port, channel.ports + 1, channel.ports + 7);
    if (channel.devices[selected()] == ABSENT && channel.devices[0] == ABSENT)
        return channel.bus == PULLED_UP ? 0xff : channel.bus == TOP_BIT_DOWN ? 0x7f : channel.last;
    const uint8_t status = status_of(selected());
    return port == channel.ports + 7 || status & BSY ? status : channel.registers[port & 7];
}

uint16_t pc_in_word(uint16_t port)
{
    assert_int_equal(port, channel.ports);
    assert_int_equal(status_of(selected()) & (BSY | DRQ), DRQ);
    return (uint16_t)(selected() << 8 | channel.words_read++);
}

void pc_out(uint16_t port, uint8_t value)
{
    channel.last = value;
    if (port == channel.ports + 0x206) {
        assert_false(value & SRST);
        channel.control = value;
        return;
    }
    assert_in_range(port, channel.ports + 2, channel.ports + 7);
    if (port < channel.ports + 7) {
        if (!(status_of(selected()) & BSY))
            channel.registers[port & 7] = value;
        return;
    }
    assert_int_equal(value, 0xec);
    assert_true(channel.control & NIEN);
    assert_false(status_of(selected()) & BSY);
    channel.is_asked[selected()] = true;
    channel.asked_ns = channel.now_ns;
    if (channel.devices[selected()] == CD) {
        channel.registers[4] = 0x14;
        channel.registers[5] = 0xeb;
    }
}

static const struct {
    enum device devices[2];
    enum bus_kind bus;
    enum drive_kind kinds[2];
} cases[] = {
    {{DISK, DISK}, PULLED_UP, {DRIVE_DISK, DRIVE_DISK}},
    {{DISK, ABSENT}, PULLED_UP, {DRIVE_DISK, DRIVE_NONE}},
    {{ABSENT, DISK}, PULLED_UP, {DRIVE_NONE, DRIVE_DISK}},
    {{ABSENT, DISK}, TOP_BIT_DOWN, {DRIVE_NONE, DRIVE_DISK}},
    {{ABSENT, ABSENT}, PULLED_UP, {DRIVE_NONE, DRIVE_NONE}},
    {{ABSENT, ABSENT}, TOP_BIT_DOWN, {DRIVE_NONE, DRIVE_NONE}},
    {{ABSENT, ABSENT}, HOLDS_LAST, {DRIVE_NONE, DRIVE_NONE}},
    {{SLOW, CD}, PULLED_UP, {DRIVE_DISK, DRIVE_ATAPI}},
    {{CD, ABSENT}, PULLED_UP, {DRIVE_ATAPI, DRIVE_NONE}},
    {{MFM, UNREADY}, PULLED_UP, {DRIVE_REFUSING, DRIVE_NONE}},
    {{GIVES_ERR, HANGS}, PULLED_UP, {DRIVE_REFUSING, DRIVE_BUSY}},
    {{STUCK, STUCK}, PULLED_UP, {DRIVE_BUSY, DRIVE_BUSY}},
};

static void check(size_t row, enum drive_place place, uint8_t device_register)
{
    const size_t unit = place % 2;
    uint16_t words[256] = {0};
    channel = (struct channel){place < 2 ? 0x1f0 : 0x170,
                               {cases[row].devices[0], cases[row].devices[1]},
                               cases[row].bus,
                               .registers[6] = device_register};
    const bool had_drive = channel.devices[selected()] != ABSENT;
    const enum drive_kind kind = ata_identify(place, words);
    if (kind != cases[row].kinds[unit])
        fail_msg("row %zu, place %d: kind %d", row, place, kind);
    for (size_t i = 0; i < 256 && kind == DRIVE_DISK; i++)
        assert_int_equal(words[i], unit << 8 | i);
    assert_false(channel.control & NIEN);
    assert_false(status_of(unit) & DRQ);
    if (had_drive && kind != DRIVE_BUSY)
        assert_int_equal(channel.registers[6], device_register);
    if (kind == DRIVE_NONE)
        assert_true(channel.now_ns < 100 * NS_PER_MS);
}

static void each_place_is_told_and_left_as_it_was(void **state)
{
    (void)state;
    for (size_t row = 0; row < COUNT(cases); row++) {
        for (enum drive_place place = 0; place < DRIVE_PLACES; place++) {
            check(row, place, 0xa3);
            check(row, place, 0xf5);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_place_is_told_and_left_as_it_was)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
