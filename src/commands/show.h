/* Output that several commands share. */
#pragma once

#include "cli/call.h"
#include "clock/alarms.h"

/* Rows of 16 in hex with a text column, which --image reads back. Text only. */
void show_hex_rows(struct out *out, const struct image *image, size_t first, size_t count);

/* A JSON list, with null for an unknown byte. */
void show_byte_list(struct out *out, const char *key, const struct image *image, size_t first,
                    size_t count);

/* Raw bytes are refused as JSON, and on a terminal. */
enum status show_check_raw(struct call *call);

/* One object of the current list for each marked byte, naming its bits and settings. */
void show_changes(struct call *call, const struct checksum_set *checksums,
                  const struct image *before, const struct image *after,
                  const struct locations *marked);

/* "changes" and "changed". A long plan is summed up in text, unless `in_full` or a dry run. */
void show_plan(struct call *call, const struct plan *plan, bool in_full);

/* The same for somebody who is about to be asked: the settings that matter, in 16 lines at most. */
void show_plan_in_brief(struct call *call, const struct plan *plan);

/* Closes the target, and shows the write that was made. */
enum status show_written(struct call *call, const struct plan *plan);

/* Makes a write to RAM, and shows it. */
enum status show_write(struct call *call, const struct image *wanted);

/* The list "checksums", of those whose bytes are there. With a pattern, a line of text each. */
void show_checksums(struct call *call, const struct image *ram, const char *pattern);

/* Gives an alarm's values, with the words {when} and {in}. */
void show_alarm(struct call *call, const struct alarm_view *view);

/* Reads the alarm and prints it. */
enum status show_current_alarm(struct call *call);

/* "time", "unix" and "timescale". */
void show_time(struct call *call, struct clock_time time);
void show_timescale(struct call *call);

/* What a byte of RAM is for, by the layout and the valid checksums; "" if nobody knows. */
struct label show_purpose(const struct layout *layout, const struct checksum_set *checksums,
                          const struct image *image, size_t location, uint8_t bits);
