/* Text from files and chips is untrusted: these make it safe to show. */
#pragma once

#include "base/sink.h"

/* Control characters and bytes that are not UTF-8 come out as \xNN. */
void escape_terminal(struct sink *sink, const char *text);

/* A quoted JSON string. Bytes that are not UTF-8 are taken as Latin-1. */
void escape_json(struct sink *sink, const char *text);
