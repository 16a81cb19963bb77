/* The fake's file format; docs/formats.md describes it. */
#pragma once

#include "fake/model.h"
#include "os/file.h"

struct fake_state {
    struct fake chip;
    bool manual;      /* on virtual time */
    int64_t saved_ns; /* the host's system clock when the chip was last brought up to date */
};

/* Cuts up `text`. */
enum status fake_state_parse(struct diag *diag, char *text, struct fake_state *state);

/* `kept` is as for file_finish(). */
enum status fake_state_save(struct diag *diag, const char *path, const struct fake_state *state,
                            enum file_policy policy, unsigned *kept);
