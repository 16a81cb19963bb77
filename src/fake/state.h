/* The fake's file format; docs/formats.md describes it. */
#pragma once

#include "base/file.h"
#include "fake/model.h"

struct fake_state {
    struct fake chip;
    bool manual;      /* on virtual time */
    int64_t saved_ns; /* the host's system clock when the chip was last brought up to date */
};

/* Cuts up `text`. */
enum status fake_state_parse(struct diag *diag, char *text, struct fake_state *state);

/* The caller frees `blob->data`. */
enum status fake_state_format(struct diag *diag, const struct fake_state *state, struct blob *blob);
