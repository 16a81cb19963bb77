/*
 * malloc for RTCTOOL.EXE. musl's needs Linux's system calls and a 486. Only a few blocks are ever
 * in use, so taking the first free one that fits is quick enough.
 */
#pragma once

#include "base/util.h"

/* The platform provides this. It returns `size` more bytes, directly after the last, or NULL. */
uint8_t *heap_extend(size_t size);

/* Frees every block. */
void heap_reset(void);
