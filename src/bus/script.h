/*
 * Scripts of raw accesses: "R 0a", "W 0a 36", "S 244". The output of --trace is a valid script, and
 * so are DEBUG's "o 70 2f" and "i 71".
 */
#pragma once

#include "bus/bus.h"

struct script_step {
    enum { STEP_READ, STEP_WRITE, STEP_SLEEP } kind;
    uint8_t index, value;
    uint32_t sleep_us;
};

struct script {
    struct script_step *steps;
    size_t count;
};

static inline void script_free(struct script *script)
{
    free(script->steps);
}

/* Modifies `text` as it parses. */
enum status script_parse(struct diag *diag, char *text, struct script *script);

/* A read leaves its result in `step->value`. */
enum status script_run_step(struct bus *bus, struct script_step *step);
