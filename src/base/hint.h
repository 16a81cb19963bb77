/*
 * A message may suggest a command, as in 'rtctool undo'. The user may run it just as printed, so it
 * needs the options that select the present target, such as --fake FILE.
 */
#pragma once

struct hints {
    const char *options; /* the options to add to a quoted command, one a line; or NULL */
    const char *aside;   /* words to put after each quoted command; or NULL */
};

struct hinted {
    char text[2048];
};

/* Returns `text`, with the options added to each quoted command that takes a target. */
struct hinted hint_complete(const struct hints *hints, const char *text);
