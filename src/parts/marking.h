/* Chip names as they are printed on parts and in catalogues: DS12887A+, DS1687-5, bq3287MT. */
#pragma once

#include "parts/part.h"

/*
 * Finds the part for a name that a person typed. If that is not the part's own name, a note says
 * what it was taken for. Names in stored files go to part_parse() instead.
 */
enum status marking_parse(struct diag *diag, const char *typed, const struct part **part);
