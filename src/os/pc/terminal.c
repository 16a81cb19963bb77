#include "os/pc/terminal.h"

#include "os/pc/dos.h"

enum { COLUMNS = 80, PAGE_LINES = 24, RING_KEYS = 16, STANDARD_ERROR = 2 };
enum { UART_DATA, UART_INTERRUPTS, UART_FORMAT = 3, UART_MODEM, UART_STATUS };
enum {
    UART_RECEIVED = 0x01,
    UART_GARBLED = 0x1c,
    UART_EMPTY = 0x20,
    UART_ABSENT = 0xff,
    MOST_UART_POLLS = 20000
};

#define BIOS_WORD(address) (*PC_MEMORY(volatile uint16_t, address))
#define FIRST_KEY BIOS_WORD(0x41a)
#define END_OF_KEYS BIOS_WORD(0x41c)
#define KEY_IS_WAITING (FIRST_KEY != END_OF_KEYS)

static uint16_t uart; /* its first port, or 0 */

/* What COM1 has received. A serial port holds one character, so it is emptied as we go. */
static uint8_t received[256], received_from, received_to;

static int column, lines_on_page;
static bool paged, page_refused;

void terminal_start(void)
{
    static const uint8_t at_9600_8n1[][2] = {
        {UART_FORMAT, 0x80},  {0, 12},           {1, 0}, {UART_FORMAT, 0x03},
        {UART_INTERRUPTS, 0}, {UART_MODEM, 0x03}};
    uart = BIOS_WORD(0x400);
    for (size_t i = 0; uart && i < COUNT(at_9600_8n1); i++)
        pc_out(uart + at_9600_8n1[i][0], at_9600_8n1[i][1]);
}

/* Returns the port's status. A garbled character is noise on a line that nobody is using. */
static uint8_t poll_uart(void)
{
    const uint8_t status = uart ? pc_in(uart + UART_STATUS) : UART_ABSENT;
    if (status == UART_ABSENT || !(status & UART_RECEIVED) ||
        (uint8_t)(received_to + 1) == received_from)
        return status;
    const uint8_t byte = pc_in(uart + UART_DATA);
    if (!(status & UART_GARBLED) && byte == KEY_BREAK)
        pc_break = true;
    else if (!(status & UART_GARBLED) && byte)
        received[received_to++] = byte;
    return status;
}

static int bios_key(void)
{
    return pc_call(BIOS_KEYBOARD, (struct registers){0}).ax;
}

/*
 * DOS acts on Ctrl-C when it is asked about its input, but only if that is the first key. So the
 * BIOS's ring of keys is searched too. Ctrl-Break leaves a key of 0 there.
 */
void terminal_poll(void)
{
    poll_uart();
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
    for (; *text; text++)
        pc_call(BIOS_VIDEO, (struct registers){0x0e00 | (uint8_t)*text, .bx = 7});
}

static void end_page(void)
{
    show("-- Space for more, Enter for a line, Esc for none --");
    const uint8_t key = (uint8_t)bios_key();
    show("\r                                                    \r");
    lines_on_page = key == '\r' ? PAGE_LINES - 1 : 0;
    page_refused = key == KEY_ESCAPE || key == KEY_BREAK || key == 'q';
    pc_break = pc_break || key == KEY_BREAK;
}

/* The screen starts a new line by itself after its last column, so a full line needs no end. */
static void put_on_screen(char c)
{
    const char *text = c != '\n' ? (const char[]){c, 0} : column == COLUMNS ? "" : "\r\n";
    const bool starts_line = column % COLUMNS == 0 && *text && c != '\r';
    if (starts_line && paged && !page_refused && lines_on_page >= PAGE_LINES)
        end_page();
    lines_on_page += starts_line;
    column = c == '\n' || c == '\r' ? 0 : c == '\b' ? column - 1 : column % COLUMNS + 1;
    if (pc_has_dos())
        dos_write(STANDARD_ERROR, (const uint8_t *)text, strlen(text));
    else if (!page_refused)
        show(text);
}

static void put_on_uart(char c)
{
    for (int polls = 0; polls < MOST_UART_POLLS && !(poll_uart() & UART_EMPTY); polls++)
        continue;
    if (uart)
        pc_out(uart + UART_DATA, (uint8_t)c);
}

void terminal_write(const char *text, size_t count)
{
    for (; count; count--, text++) {
        if (*text == '\n')
            put_on_uart('\r');
        put_on_uart(*text);
        put_on_screen(*text);
    }
}

int terminal_column(void)
{
    return column % COLUMNS;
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
    while (received_from == received_to && !pc_break && !KEY_IS_WAITING)
        poll_uart();
    return pc_break ? KEY_BREAK : received_from != received_to ? received[received_from++] : -1;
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
        return key == KEY_ESCAPE ? uart_sequence() : key;
    key = bios_key();
    return (uint8_t)key ? (uint8_t)key : key_by_scan_code(key >> 8);
}
