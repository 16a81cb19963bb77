/* What to do next, for someone who has just booted the floppy. */
#pragma once

#include "health/findings.h"
#include "os/machine.h"

struct advice {
    size_t count;
    struct step {
        char command[24]; /* empty if the step is done by hand */
        const char *reason;
    } steps[3]; /* in the order to take them */
};

struct advice advice_for(const struct findings *findings, const struct first_screen *screen);
