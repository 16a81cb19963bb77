#include "os/vt100.h"

#include "base/cp437.h"

enum { VERTICAL_LINE = 0xb3, HORIZONTAL_LINE = 0xc4, LAST_CORNER = 0xda };
enum { LARGEST_NUMBER = 99, LONGEST_PAUSE_MS = 2000 }; /* within a sequence */

/* A terminal counts from 1. This runs for each piece of a row, so printf would be too slow on a
 * 386. */
static void move_to(const struct vt100_output *output, int row, int column)
{
    static const char digits[] = "0123456789";
    row++, column++;
    output->send((const char[]){KEY_ESCAPE, '[', digits[row / 10], digits[row % 10], ';',
                                digits[column / 10], digits[column % 10], 'H', 0});
}

void vt100_clear(struct vt100_output *output)
{
    output->style = STYLE_PLAIN;
    output->send("\033[m\033[2J");
}

static char as_ascii(uint8_t character)
{
    if (character == VERTICAL_LINE || character == HORIZONTAL_LINE)
        return character == VERTICAL_LINE ? '|' : '-';
    return character > VERTICAL_LINE && character <= LAST_CORNER ? '+' : '?';
}

void vt100_put(struct vt100_output *output, int row, int column, const struct cell *cells,
               int count)
{
    static const char *const renditions[STYLE_COUNT][2] = {
        [STYLE_PLAIN] = {"\033[m", "\033[m"},
        [STYLE_FRAME] = {"\033[m", "\033[0;36m"},
        [STYLE_HEADING] = {"\033[0;1m", "\033[0;1;36m"},
        [STYLE_CHANGED] = {"\033[0;1m", "\033[0;1;33m"},
        [STYLE_SELECTED] = {"\033[0;7m", "\033[0;7m"},
        [STYLE_BAR] = {"\033[0;7m", "\033[0;30;46m"},
    };
    move_to(output, row, column);
    for (const struct cell *cell = cells, *end = cells + count; cell < end;) {
        char text[DISPLAY_COLUMNS * CP437_LONGEST_UTF8 + 1], *at = text;
        if (cell->style != output->style)
            output->send(renditions[cell->style][output->has_colour]);
        for (output->style = cell->style; cell < end && cell->style == output->style; cell++) {
            if (cell->character < CP437_UPPER_HALF)
                *at++ = (char)cell->character;
            else if (output->takes_utf8)
                at = cp437_to_utf8(cell->character, at);
            else
                *at++ = as_ascii(cell->character);
        }
        *at = '\0';
        output->send(text);
    }
}

void vt100_show(const struct vt100_output *output, int row, int column)
{
    if (row >= 0)
        move_to(output, row, column);
    output->send(row >= 0 ? "\033[?25h" : "\033[?25l");
}

static int receive(struct vt100_input *input, int patience_ms)
{
    const int byte = input->is_unread ? input->previous : input->receive(patience_ms);
    input->is_unread = false;
    if (byte != KEY_NONE)
        input->previous = byte;
    return byte;
}

/* The rest of a sequence such as ESC [ A, ESC O H, ESC [ 21 ~ or ESC [ 1 ; 5 A. */
static int read_sequence(struct vt100_input *input)
{
    static const struct {
        char last;
        uint8_t number; /* it counts only before a ~ */
        int16_t key;
    } keys[] = {{'A', 0, KEY_UP},      {'B', 0, KEY_DOWN},      {'C', 0, KEY_RIGHT},
                {'D', 0, KEY_LEFT},    {'H', 0, KEY_HOME},      {'F', 0, KEY_END},
                {'~', 1, KEY_HOME},    {'~', 3, KEY_DELETE},    {'~', 4, KEY_END},
                {'~', 5, KEY_PAGE_UP}, {'~', 6, KEY_PAGE_DOWN}, {'~', 7, KEY_HOME},
                {'~', 8, KEY_END},     {'~', 21, KEY_F10},      {'Y', 0, KEY_F10}};
    int number = 0, last;
    while ((last = receive(input, LONGEST_PAUSE_MS)) >= '0' && last <= ';')
        number = MIN(number * 10 + last - '0', LARGEST_NUMBER);
    if (last == '[') { /* Linux's console sends ESC [ [ and a letter for F1 to F5 */
        receive(input, LONGEST_PAUSE_MS);
        return KEY_OTHER;
    }
    for (size_t i = 0; i < COUNT(keys); i++)
        if (keys[i].last == last && (last != '~' || keys[i].number == number))
            return keys[i].key;
    return last > KEY_OTHER ? last : KEY_OTHER;
}

static bool opens_sequence(int byte)
{
    return byte == '[' || byte == 'O';
}

int vt100_key(struct vt100_input *input, int patience_ms, int gap_ms)
{
    const int previous = input->is_unread ? 0 : input->previous;
    int byte = receive(input, patience_ms);
    if (byte == '\n' && previous == '\r')
        return KEY_NONE;
    if (previous == KEY_ESCAPE && opens_sequence(byte))
        return read_sequence(input);
    if (byte != KEY_ESCAPE)
        return byte == '\n' ? KEY_ENTER : byte;
    byte = receive(input, gap_ms);
    if (opens_sequence(byte))
        return read_sequence(input);
    if (byte > KEY_OTHER)
        return byte;
    input->is_unread = byte != KEY_NONE;
    return KEY_ESCAPE;
}
