#include "os/pc/terminal.h"

#include "base/label.h"
#include "os/pc/dos.h"
#include "os/pc/serial.h"
#include "os/vt100.h"

enum { COLUMNS = 80, PAGE_LINES = 24, RING_KEYS = 16, STANDARD_INPUT = 0, STANDARD_ERROR = 2 };
enum { FOREVER = -1, MS_PER_TICK = 55 };

#define BIOS_WORD(address) (*PC_MEMORY(volatile uint16_t, address))
#define FIRST_KEY BIOS_WORD(0x41a)
#define END_OF_KEYS BIOS_WORD(0x41c)
#define KEY_IS_WAITING (FIRST_KEY != END_OF_KEYS)

static int column, lines_on_page;
static bool paged, page_refused;

void terminal_start(void)
{
    serial_start();
}

static int bios_key(void)
{
    return pc_call(BIOS_KEYBOARD, (struct registers){0}).ax;
}

/*
 * DOS notices Ctrl-C when we ask it for the input status, but only if that is the first key
 * waiting. So search the BIOS's keyboard buffer too. Ctrl-Break leaves a key code of 0 there.
 */
void terminal_poll(void)
{
    serial_poll();
    if (pc_has_dos() && KEY_IS_WAITING)
        pc_call(DOS, (struct registers){.ax = 0x0b00});
    uint16_t at = FIRST_KEY;
    for (int keys = 0; keys < RING_KEYS && at != END_OF_KEYS; keys++) {
        const uint16_t key = BIOS_WORD(0x400 + at);
        if (!key || (uint8_t)key == KEY_BREAK) {
            pc_break = true;
            FIRST_KEY = END_OF_KEYS;
        }
        at = at + 2 == BIOS_WORD(0x482) ? BIOS_WORD(0x480) : at + 2;
    }
}

static void show(const char *text)
{
    if (pc_has_dos())
        dos_write(STANDARD_ERROR, (const uint8_t *)text, strlen(text));
    else
        for (; *text; text++)
            pc_call(BIOS_VIDEO, (struct registers){0x0e00 | (uint8_t)*text, .bx = 7});
}

static void end_page(void)
{
    show("-- Space for more, Enter for a line, Esc for none --");
    const int key = pc_has_dos() ? terminal_key() : (uint8_t)bios_key();
    show("\r                                                    \r");
    lines_on_page = key == '\r' ? PAGE_LINES - 1 : 0;
    page_refused = key == KEY_ESCAPE || key == KEY_BREAK || key == 'q';
    pc_break = pc_break || key == KEY_BREAK;
}

/* The screen wraps by itself after its last column, so a newline after a full line is dropped. */
static void put_on_screen(char c)
{
    const char *text = c != '\n' ? (const char[]){c, 0} : column == COLUMNS ? "" : "\r\n";
    const bool starts_line = column % COLUMNS == 0 && *text && c != '\r';
    if (starts_line && paged && !page_refused && lines_on_page >= PAGE_LINES)
        end_page();
    lines_on_page += starts_line;
    column = c == '\n' || c == '\r' ? 0 : c == '\b' ? column - 1 : column % COLUMNS + 1;
    if (!page_refused)
        show(text);
}

void terminal_write(const char *text, size_t count)
{
    for (; count; count--, text++) {
        if (*text == '\n')
            serial_put('\r');
        serial_put(*text);
        put_on_screen(*text);
    }
}

void terminal_go_up(int to_column)
{
    const struct label sequence = label_of("\r\033[A\033[%dC", to_column);
    for (const char *at = sequence.text; *at; at++)
        serial_put(*at);

    const int row = pc_call(BIOS_VIDEO, (struct registers){.ax = 0x0300}).dx >> 8;
    column = to_column;
    pc_call(BIOS_VIDEO,
            (struct registers){0x0200, .dx = (uint16_t)(MAX(row - 1, 0) << 8 | column)});
}

int terminal_column(void)
{
    return column % COLUMNS;
}

void terminal_start_paging(void)
{
    paged = true;
}

void terminal_stop_paging(void)
{
    paged = page_refused = false;
}

bool terminal_is_remote(void)
{
    return pc_has_dos() &&
           (dos_device_kind(STANDARD_INPUT) & (DOS_IS_DEVICE | DOS_IS_CONSOLE)) == DOS_IS_DEVICE;
}

static int key_by_scan_code(int code)
{
    static const char codes[] = "\x48\x50\x4d\x4b\x47\x4f\x53\x49\x51\x44"; /* as in enum key */
    return code ? KEY_UP + (int)strcspn(codes, (const char[]){(char)code, 0}) : KEY_BREAK;
}

static int dos_key(void)
{
    return (uint8_t)pc_call(DOS, (struct registers){.ax = 0x0700}).ax;
}

/* The count goes back to 0 at midnight, which only ends one wait early. */
static bool has_waited(uint32_t since_ticks, int patience_ms)
{
    return patience_ms != FOREVER && BIOS_TICKS - since_ticks > (uint32_t)patience_ms / MS_PER_TICK;
}

static int await_dos(int patience_ms)
{
    const uint32_t since_ticks = BIOS_TICKS;
    while (patience_ms != FOREVER && !(uint8_t)pc_call(DOS, (struct registers){.ax = 0x0b00}).ax) {
        if (pc_break || has_waited(since_ticks, patience_ms))
            return KEY_NONE;
        if (!terminal_is_remote()) /* a serial port raises no interrupt that would end the halt */
            pc_halt();
    }
    return dos_key();
}

/* The next character from COM1. A key on the keyboard ends the wait, and is left there. */
static int await_uart(int patience_ms)
{
    const uint32_t since_ticks = BIOS_TICKS;
    int key = KEY_NONE;
    while (!pc_break && (key = serial_take()) < 0 && !KEY_IS_WAITING &&
           !has_waited(since_ticks, patience_ms))
        continue;
    return pc_break ? KEY_BREAK : key == SERIAL_LOST ? KEY_LOST : key;
}

int terminal_key_within(int patience_ms, int gap_ms)
{
    static struct vt100_input line;
    if (pc_has_dos() && !terminal_is_remote()) {
        const int key = await_dos(patience_ms);
        return key ? key : key_by_scan_code(dos_key());
    }
    line.receive = pc_has_dos() ? await_dos : await_uart;
    int key = vt100_key(&line, patience_ms, gap_ms);
    if (pc_has_dos() || (key == KEY_NONE && !KEY_IS_WAITING))
        return key;
    paged = key == KEY_NONE;
    lines_on_page = 0;
    if (!paged)
        return key;
    serial_note_keyboard();
    key = bios_key();
    return (uint8_t)key ? (uint8_t)key : key_by_scan_code(key >> 8);
}

int terminal_key(void)
{
    int key;
    while ((key = terminal_key_within(FOREVER, pc_has_dos() ? 0 : FOREVER)) == KEY_NONE)
        continue;
    return key;
}
