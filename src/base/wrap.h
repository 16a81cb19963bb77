/* Fitting text to a screen of 80 columns. */
#pragma once

#include "base/sink.h"

/* Breaks the long lines of `text` between words, which it then empties, and adds them to `sink`. */
void wrap_into(struct sink *sink, struct sink *text);
