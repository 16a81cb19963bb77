/* The fake's file format; docs/formats.md describes it. */
#pragma once

#include "fake/model.h"

struct fake_state {
    struct fake chip;
    bool manual;      /* on virtual time */
    int64_t saved_ns; /* the host's system clock when the chip was last brought up to date */
};

/* Modifies `text` as it parses. */
enum status fake_state_parse(struct diag *diag, char *text, struct fake_state *state);

void fake_state_put(struct sink *file, const struct fake_state *state);
