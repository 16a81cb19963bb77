/* The faults that a fake can be given, in the words of `fake fault`. */
#pragma once

#include "fake/model.h"

enum { FAKE_MOST_FAULTS = FAKE_MAX_DEFECTS + 6 };

#define FAKE_FAULTS                                                                                \
    "stuck|locked|alias|stuck-uip|frozen|ppm|first-tick|update-window|fail|glitch|stray|signal|"   \
    "clear"

/* `words` is a fault's name and its arguments. A mistake changes nothing. */
enum status fake_fault_add(struct diag *diag, struct fake_faults *faults, char *const *words,
                           size_t count);

/* Describes each fault as the `fake fault` arguments that set it. Returns the number of lines. */
size_t fake_faults_describe(const struct fake_faults *faults, struct label lines[FAKE_MOST_FAULTS]);

bool fake_has_alias(const struct fake_faults *faults);
