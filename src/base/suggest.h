/* Finds the name that somebody probably meant. */
#pragma once

#include "base/diag.h"
#include "base/label.h"

struct suggestion {
    const char *typed;
    const char *best; /* NULL until a near name has been offered */
    size_t distance;
    struct label all;
};

/*
 * Compares one name with what was typed, and remembers the nearest. True if they are equal,
 * ignoring case.
 */
bool suggest_offer(struct suggestion *suggestion, const char *name);

/* Sets "unknown WHAT 'typed'", with the nearest name or else all of them. */
void suggest_explain(struct diag *diag, const struct suggestion *suggestion, const char *what);

/* The item at `index` in a list such as "off|on"; empty past its end. */
struct label choice_at(const char *list, size_t index);

/* Finds `typed` in such a list, or fails and names them all. */
enum status choice_parse(struct diag *diag, const char *what, const char *typed, const char *list,
                         size_t *index);
