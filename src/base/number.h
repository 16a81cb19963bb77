/* Numbers as people type them: decimal, 0x2e or 2Eh. A leading zero is not octal. */
#pragma once

#include "base/diag.h"

/* The value of a hex digit, or -1. */
int hex_digit(char c);

/* How many hex digits `text` starts with. */
size_t hex_length(const char *text);

/* The value of the first `digits` characters, which are hex digits, at most 8. */
uint32_t hex_value(const char *text, size_t digits);

/* Parses into `size` little-endian bytes. False for a malformed number or one too large. */
bool number_scan_wide(const char *text, uint8_t *bytes, size_t size);

/* `what` names the value in the error: "address", "byte". */
enum status number_parse(struct diag *diag, const char *what, const char *text, uint32_t max,
                         uint32_t *value);
enum status byte_parse(struct diag *diag, const char *text, uint8_t *value);

/*
 * Parses a decimal such as -1.25 or 2e3, with nothing after it, and multiplies it by 10^decimals.
 * False if it is malformed, or if the result's magnitude is over `limit` (at most 10^18).
 */
bool fixed_scan(const char *text, int decimals, int64_t limit, int64_t *value);

/* Division that rounds to the nearest. The divisor is positive. */
int64_t round_div(int64_t dividend, int64_t divisor);
