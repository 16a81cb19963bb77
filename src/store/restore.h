/* Deciding which bytes of a backup or an image may go back into a chip. */
#pragma once

#include "store/store.h"

/*
 * Plans RAM only: never a register, nor a byte that the clock owns. Settings that do not fit
 * the chip are an error unless `force`. What is left out is taken out of `wanted`.
 */
enum status restore_plan(struct store *store, struct image *wanted, bool force, struct plan *plan);
