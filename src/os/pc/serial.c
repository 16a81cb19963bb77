#include "os/pc/serial.h"

#include <ctype.h>

#include "base/label.h"
#include "base/text.h"
#include "os/pc/disk.h"
#include "os/pc/pc.h"
#include "os/pc/terminal.h"

enum { UART_DATA, UART_INTERRUPTS, UART_FORMAT = 3, UART_MODEM, UART_STATUS };
enum {
    UART_RECEIVED = 0x01,
    UART_OVERRUN = 0x02,
    UART_GARBLED = 0x1c,
    UART_EMPTY = 0x20,
    UART_ABSENT = 0xff,
    MOST_UART_POLLS = 20000
};
enum { GREETING_SIZE = 4096, SHORTEST_ECHO = 16, QUIET_TICKS = 4 };

/* The first screen waits in the low memory after the disk's buffer, which costs the heap nothing.
 */
#define GREETING PC_MEMORY(char, DISK_BUFFER + DISK_BUFFER_SECTORS * SECTOR_SIZE)

/* Goes out first. A plug returns it, a modem returns or answers it, and a terminal wipes it. */
#define PROBE "AT\r  \r"

static uint16_t uart; /* its first port; 0 if there is none, or if it echoes */
static bool trusted;  /* a person has typed on it */
static uint8_t received[256], received_from, received_to;

/* What is known of a port that is not trusted. */
static struct {
    size_t queued, sent; /* of GREETING */
    bool closed;         /* nothing more is to be queued */
    bool noisy;
    bool blank_line; /* the last thing heard was an empty line, at `tick` */
    uint32_t tick;
    uint8_t previous;
    size_t length;
    char line[sizeof received - 2];
} stranger;

static void distrust(void)
{
    trusted = false;
    received_from = received_to;
    memset(&stranger, 0, sizeof stranger);
    for (const char *at = PROBE; *at; at++)
        serial_put(*at);
}

void serial_start(void)
{
    static const uint8_t at_9600_8n1[][2] = {
        {UART_FORMAT, 0x80},  {0, 12},           {1, 0}, {UART_FORMAT, 0x03},
        {UART_INTERRUPTS, 0}, {UART_MODEM, 0x03}};
    uart = *PC_MEMORY(uint16_t, 0x400);
    for (size_t i = 0; uart && i < COUNT(at_9600_8n1); i++)
        pc_out(uart + at_9600_8n1[i][0], at_9600_8n1[i][1]);
    distrust();
}

/* A result in words or as a number, or a line of caller ID such as "TIME = 1405". */
static bool is_from_modem(const char *line)
{
    static const char words[] = " AT OK ERROR RING RINGING CONNECT NO BUSY CARRIER ";
    const int length = (int)strcspn(line, " =");
    return isdigit((unsigned char)*line) || *line == '+' ||
           (isupper((unsigned char)*line) && (strstr(words, TEXT(" %.*s ", length, line)) ||
                                              line[length + (line[length] == ' ')] == '='));
}

/* The probe, or the end of one of our lines if it is too long to have been typed by chance. */
static bool is_echo(const char *line)
{
    return strcmp(line, "AT") == 0 ||
           (strlen(line) >= SHORTEST_ECHO && strstr(GREETING, TEXT("%s\r", line)));
}

static void accept(uint8_t byte)
{
    if (byte == KEY_BREAK)
        pc_break = true;
    else
        received[received_to++] = byte;
}

static void trust(void)
{
    trusted = true;
    for (size_t i = 0; i < stranger.length; i++)
        accept((uint8_t)stranger.line[i]);
}

static void judge_line(void)
{
    if (is_echo(stranger.line)) {
        uart = 0;
    } else if (is_from_modem(stranger.line)) {
        stranger.closed = true;
        stranger.sent = stranger.queued;
    } else if (isgraph((unsigned char)stranger.line[strspn(stranger.line, " \t")]) ||
               !stranger.noisy) {
        trust();
        accept('\r');
    }
    stranger.length = 0;
}

/*
 * A modem speaks in capitals and digits, and an echo starts with the probe. So a line that starts
 * otherwise is trusted from its first key, once we have stopped sending. The rest wait for Enter.
 */
static void overhear(uint8_t byte)
{
    const bool ends_line = byte == '\r' || byte == '\n';
    const bool ends_again = byte == '\n' && stranger.previous == '\r';
    stranger.previous = byte;
    if (ends_again)
        return;
    stranger.blank_line = ends_line && !stranger.length;
    stranger.tick = BIOS_TICKS;
    if (ends_line) {
        if (stranger.length)
            judge_line();
        return;
    }
    if (stranger.length < sizeof stranger.line - 1)
        stranger.line[stranger.length++] = (char)byte;
    else
        stranger.line[stranger.length - 1] = SERIAL_LOST;
    stranger.line[stranger.length] = '\0';

    const uint8_t first = (uint8_t)stranger.line[0];
    if ((islower(first) || first == '-' || first == KEY_ESCAPE || first == KEY_BREAK) &&
        !stranger.noisy && stranger.sent == stranger.queued)
        trust();
}

/* Takes a waiting character, and returns the port's status. A garbled one is dropped as noise. */
static uint8_t poll_uart(void)
{
    const uint8_t status = uart ? pc_in(uart + UART_STATUS) : UART_ABSENT;
    static bool overrun;
    if (status == UART_ABSENT)
        return status;
    overrun = trusted && (overrun || status & UART_OVERRUN);
    if (!(status & UART_RECEIVED) || (uint8_t)(received_to - received_from) >= sizeof received - 2)
        return status;
    if (overrun)
        accept(SERIAL_LOST);
    overrun = false;

    const uint8_t byte = pc_in(uart + UART_DATA);
    if (status & UART_GARBLED || !byte)
        stranger.noisy = true;
    else if (trusted)
        accept(byte);
    else
        overhear(byte);
    return status;
}

bool serial_is_trusted(void)
{
    return trusted;
}

void serial_poll(void)
{
    poll_uart();
}

static void send(char c)
{
    for (int polls = 0; polls < MOST_UART_POLLS && !(poll_uart() & UART_EMPTY); polls++)
        continue;
    if (uart)
        pc_out(uart + UART_DATA, (uint8_t)c);
}

void serial_put(char c)
{
    if (trusted) {
        while (stranger.sent < stranger.queued)
            send(GREETING[stranger.sent++]);
        send(c);
    } else if (uart && !stranger.closed && stranger.queued < GREETING_SIZE - 1) {
        GREETING[stranger.queued++] = c;
        GREETING[stranger.queued] = '\0';
    }
}

int serial_take(void)
{
    if (poll_uart() & UART_EMPTY && uart && stranger.sent < stranger.queued)
        pc_out(uart + UART_DATA, (uint8_t)GREETING[stranger.sent++]);

    /* A modem's reply starts with an empty line too, but goes on at once. */
    if (uart && !trusted && stranger.blank_line && BIOS_TICKS - stranger.tick >= QUIET_TICKS) {
        trust();
        accept('\r');
    }
    return received_from != received_to ? received[received_from++] : -1;
}

void serial_note_keyboard(void)
{
    stranger.closed = true;
}

bool serial_disowns(const char *line)
{
    const bool is_reply = isupper((unsigned char)*line) && is_from_modem(line);
    if (!trusted || !(is_reply || text_starts_with(line, "rtctool>")))
        return false;
    distrust();
    serial_put('\n');
    return true;
}
