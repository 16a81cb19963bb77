#include "base/suggest.h"

#include <ctype.h>

#include "base/text.h"

enum { LONGEST_NAME = 48 };

static bool same(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns)
{
    uint8_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (uint8_t)(i + j);
                continue;
            }
            int best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[rows][columns];
}

bool suggest_offer(struct suggestion *suggestion, const char *name)
{
    if (text_is(suggestion->typed, name))
        return true;
    label_list(&suggestion->all, name);
    const size_t typed_length = strlen(suggestion->typed);
    const size_t length = strlen(name);
    if (typed_length > LONGEST_NAME || length > LONGEST_NAME)
        return false;

    const size_t distance = typed_length >= 3 && text_starts_with(name, suggestion->typed)
                                ? 1
                                : edit_distance(suggestion->typed, typed_length, name, length);
    if (distance <= (length + 2) / 3 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
    return false;
}

void suggest_explain(struct diag *diag, const struct suggestion *suggestion, const char *what)
{
    diag_set(diag, "unknown %s '%.60s'", what, suggestion->typed);
    if (suggestion->best)
        diag_append(diag, ": did you mean '%s'?", suggestion->best);
    else
        diag_append(diag, ": choose from %s", suggestion->all.text);
}

struct label choice_at(const char *list, size_t index)
{
    for (; index && *list; index--)
        list += strcspn(list, "|") + (strchr(list, '|') != NULL);
    return label_of("%.*s", (int)strcspn(list, "|"), list);
}

enum status choice_parse(struct diag *diag, const char *what, const char *typed, const char *list,
                         size_t *index)
{
    struct suggestion suggestion = {.typed = typed};
    for (*index = 0; choice_at(list, *index).text[0]; ++*index)
        if (suggest_offer(&suggestion, choice_at(list, *index).text))
            return STATUS_OK;
    suggestion.best = NULL; /* the list is short: show it whole */
    suggest_explain(diag, &suggestion, what);
    return STATUS_USAGE;
}
