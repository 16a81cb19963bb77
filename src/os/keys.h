/* A key is a character, or one of these. */
#pragma once

enum key {
    KEY_NONE = -1, /* none came in time */
    KEY_BREAK = 0x03,
    KEY_REDRAW = 0x0c, /* Ctrl-L; also sent when the screen is spoilt, or has a new size */
    KEY_ENTER = 0x0d,
    KEY_END_OF_INPUT = 0x1a,
    KEY_ESCAPE = 0x1b,
    KEY_RUB_OUT = 0x7f,
    KEY_UP = 0x100,
    KEY_DOWN,
    KEY_RIGHT,
    KEY_LEFT,
    KEY_HOME,
    KEY_END,
    KEY_DELETE,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_F10,
    KEY_OTHER,
    KEY_LOST,    /* COM1 has missed some characters */
    KEY_HUNG_UP, /* the terminal is gone */
};
