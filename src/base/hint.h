/*
 * A message may quote a command, as in 'rtctool undo'. Run as printed, that has to reach the same
 * target as the command that printed it.
 */
#pragma once

struct hints {
    const char *options; /* for each quoted command, a line each; or NULL */
    const char *aside;   /* words to follow each; or NULL */
};

struct hinted {
    char text[2048];
};

/* The text, with the options in each command that takes a target. */
struct hinted hint_complete(const struct hints *hints, const char *text);
