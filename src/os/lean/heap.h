/*
 * The static builds bring their own malloc: musl's takes seven system calls to start, and needs
 * more than a 386 has. Only a few blocks are ever in use, so first fit is quick enough.
 */
#pragma once

#include "base/util.h"

/* The platform's part: `size` more bytes, directly after the last that it gave; or NULL. */
uint8_t *heap_extend(size_t size);

/* Frees every block. */
void heap_reset(void);
