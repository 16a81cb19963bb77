#include "os/pc/terminal.h"

#include "base/label.h"
#include "os/pc/dos.h"
#include "os/pc/serial.h"

enum { COLUMNS = 80, PAGE_LINES = 24, RING_KEYS = 16, STANDARD_ERROR = 2 };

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

static int key_by_scan_code(int code)
{
    static const char codes[] = "\x48\x50\x4d\x4b\x47\x4f\x53"; /* as in enum key */
    return code ? KEY_UP + (int)strcspn(codes, (const char[]){(char)code, 0}) : KEY_BREAK;
}

static int dos_key(void)
{
    return (uint8_t)pc_call(DOS, (struct registers){.ax = 0x0700}).ax;
}

/* The next character from COM1, or -1 if a key comes first. */
static int await_uart(void)
{
    int key = -1;
    while (!pc_break && (key = serial_take()) < 0 && !KEY_IS_WAITING)
        continue;
    return pc_break ? KEY_BREAK : key;
}

/* The rest of a sequence such as ESC [ A, ESC O H or ESC [ 3 ~. */
static int uart_sequence(void)
{
    int number = 0, last = await_uart();
    if (last != '[' && last != 'O')
        return KEY_ESCAPE;
    while ((last = await_uart()) >= '0' && last <= ';')
        number = last;
    if (last == '~')
        return number == '1'   ? KEY_HOME
               : number == '4' ? KEY_END
               : number == '3' ? KEY_DELETE
                               : KEY_OTHER;
    return KEY_UP + (int)strcspn("ABCDHF\177", (const char[]){(char)last, 0});
}

int terminal_key(void)
{
    static int previous;
    if (pc_has_dos()) {
        const int key = dos_key();
        return key ? key : key_by_scan_code(dos_key());
    }
    int key = await_uart();
    if (key == '\n' && previous == '\r')
        key = await_uart();
    previous = key;
    paged = key < 0;
    lines_on_page = 0;
    if (!paged)
        return key == KEY_ESCAPE ? uart_sequence() : key == SERIAL_LOST ? KEY_LOST : key;
    serial_note_keyboard();
    key = bios_key();
    return (uint8_t)key ? (uint8_t)key : key_by_scan_code(key >> 8);
}
