/* Fitting text to a screen of 80 columns. */
#pragma once

#include "base/sink.h"

/* Appends `text` to `sink`, breaking long lines between words. `text` is emptied and freed. */
void wrap_into(struct sink *sink, struct sink *text);
