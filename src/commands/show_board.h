/* Saying what is known about the board, and what each fact rests on. */
#pragma once

#include "board/board.h"
#include "cli/out.h"

/* Gives the object "board", and for text the words {sources}. */
void show_board(struct out *out, const struct board *board);

/*
 * Gives the object "rom", or null if there is none whose tables can be read. With a pattern, it
 * also prints a line, in which {rom} is the ROM's name.
 */
void show_rom(struct out *out, const struct board *board, const char *pattern);
