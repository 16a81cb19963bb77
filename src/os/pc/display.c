/*
 * The full screen on a PC. Cells go straight into the video memory, since the BIOS is too slow on a
 * 386. A terminal gets them as a VT100's sequences: on the floppy as well, and after DOS's CTTY
 * instead.
 */
#include "os/display.h"

#include "os/console.h"
#include "os/pc/dos.h"
#include "os/pc/serial.h"
#include "os/pc/terminal.h"
#include "os/vt100.h"

enum { MODE_GREY = 2, MODE_COLOUR = 3, MODE_MONOCHROME = 7 };
enum { SET_MODE = 0x0000, SET_CURSOR = 0x0200, GET_CURSOR = 0x0300, GET_MODE = 0x0f00 };
enum { USUAL_ROWS = 25, MOST_ROWS = 60, ESCAPE_GAP_MS = 500, QUIET_MS = 110 };

#define PAGE_OFFSET (*PC_MEMORY(uint16_t, 0x44e))
#define LAST_ROW (*PC_MEMORY(uint8_t, 0x484)) /* 0 on adapters older than the EGA */

/* For a screen without colour, and one with it. */
static const uint8_t attributes[2][STYLE_COUNT] = {
    {[STYLE_PLAIN] = 0x07,
     [STYLE_FRAME] = 0x07,
     [STYLE_HEADING] = 0x0f,
     [STYLE_CHANGED] = 0x0f,
     [STYLE_SELECTED] = 0x70,
     [STYLE_BAR] = 0x70},
    {[STYLE_PLAIN] = 0x17,
     [STYLE_FRAME] = 0x13,
     [STYLE_HEADING] = 0x1f,
     [STYLE_CHANGED] = 0x1e,
     [STYLE_SELECTED] = 0x4f,
     [STYLE_BAR] = 0x30},
};

static struct {
    uint16_t *memory; /* NULL unless the screen is in use */
    uint16_t *saved;  /* what it showed before */
    const uint8_t *attributes;
    int rows;
    uint16_t page; /* as BX takes it */
    uint16_t old_cursor;
    uint8_t old_mode, mode;
} screen;

static bool has_terminal;

static void send_text(const char *text)
{
    if (pc_has_dos())
        dos_write(CONSOLE_OUTPUT, (const uint8_t *)text, strlen(text));
    else
        while (*text)
            serial_put(*text++);
}

static struct vt100_output terminal = {.send = send_text};

static size_t screen_size(void)
{
    return (size_t)screen.rows * DISPLAY_COLUMNS * sizeof *screen.memory;
}

static void set_cursor(uint16_t place)
{
    pc_call(BIOS_VIDEO, (struct registers){SET_CURSOR, screen.page, .dx = place});
}

/* Any mode but 80 columns of text is changed, and the BIOS then clears the screen. */
static bool take_screen(void)
{
    const struct registers now = pc_call(BIOS_VIDEO, (struct registers){.ax = GET_MODE});
    screen.mode = screen.old_mode = now.ax & 0x7f;
    screen.page = now.bx & 0xff00;
    if (screen.mode != MODE_GREY && screen.mode != MODE_COLOUR && screen.mode != MODE_MONOCHROME) {
        screen.mode = MODE_COLOUR;
        screen.page = 0;
        pc_call(BIOS_VIDEO, (struct registers){.ax = SET_MODE | MODE_COLOUR});
    }
    screen.attributes = attributes[screen.mode == MODE_COLOUR];
    screen.rows = LAST_ROW >= USUAL_ROWS && LAST_ROW < MOST_ROWS ? LAST_ROW + 1 : USUAL_ROWS;
    screen.old_cursor = pc_call(BIOS_VIDEO, (struct registers){GET_CURSOR, .bx = screen.page}).dx;
    screen.saved = malloc(screen_size());
    if (!screen.saved)
        return false;
    screen.memory =
        PC_MEMORY(uint16_t, (screen.mode == MODE_MONOCHROME ? 0xb0000U : 0xb8000U) + PAGE_OFFSET);
    memcpy(screen.saved, screen.memory, screen_size());
    return true;
}

/* A person may start to type on COM1 at any time. Returns true when that has just happened. */
static bool take_terminal(void)
{
    if (has_terminal || !(pc_has_dos() ? !screen.memory : serial_is_trusted()))
        return false;
    has_terminal = true;
    send_text(VT100_ENTER);
    return true;
}

enum status display_open(struct diag *diag)
{
    if (!terminal_is_remote() && !take_screen())
        return NO_MEMORY(diag);
    take_terminal();
    return STATUS_OK;
}

void display_close(void)
{
    if (has_terminal)
        send_text(VT100_LEAVE);
    has_terminal = false;
    if (!screen.memory)
        return;
    memcpy(screen.memory, screen.saved, screen_size());
    set_cursor(screen.old_cursor);
    if (screen.mode != screen.old_mode)
        pc_call(BIOS_VIDEO, (struct registers){.ax = SET_MODE | screen.old_mode});
    free(screen.saved);
    screen.memory = NULL;
}

struct display_size display_clear(void)
{
    for (int i = 0; screen.memory && i < screen.rows * DISPLAY_COLUMNS; i++)
        screen.memory[i] = (uint16_t)(screen.attributes[STYLE_PLAIN] << 8 | ' ');
    if (has_terminal)
        vt100_clear(&terminal);
    return (struct display_size){has_terminal ? VT100_ROWS : screen.rows, DISPLAY_COLUMNS};
}

void display_put(int row, int column, const struct cell *cells, int count)
{
    serial_poll();
    uint16_t *to = screen.memory ? &screen.memory[row * DISPLAY_COLUMNS + column] : NULL;
    for (int i = 0; to && i < count; i++)
        to[i] = (uint16_t)(screen.attributes[cells[i].style] << 8 | cells[i].character);
    if (has_terminal)
        vt100_put(&terminal, row, column, cells, count);
}

/* The cursor is hidden by putting it below the last row. */
void display_show(int row, int column)
{
    if (screen.memory)
        set_cursor((uint16_t)(row < 0 ? screen.rows << 8 : row << 8 | column));
    if (has_terminal)
        vt100_show(&terminal, row, column);
}

/*
 * The first key from COM1 only brings the screen there, since it was typed blind. After a lost
 * character the rest is dropped too, as the end of an arrow's sequence would pass for a letter.
 */
int display_key(int patience_ms)
{
    const int key = terminal_key_within(patience_ms, ESCAPE_GAP_MS);
    pc_break = pc_break || key == KEY_BREAK;
    while (key == KEY_LOST && !pc_break && terminal_key_within(QUIET_MS, 0) != KEY_NONE)
        continue;
    return take_terminal() ? KEY_REDRAW : key;
}
