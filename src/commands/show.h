/* Output that several commands share. */
#pragma once

#include "cli/call.h"
#include "clock/alarms.h"

/* Rows of 16 in hex with a text column, which --image reads back. Text only. */
void show_hex_rows(struct out *out, const struct image *image, size_t first, size_t count);

/* A JSON list, with null for an unknown byte. */
void show_byte_list(struct out *out, const char *key, const struct image *image, size_t first,
                    size_t count);

/* Call this before printing raw bytes. It fails with --json, and on a terminal. */
enum status show_check_raw(struct call *call);

/* Adds an object to the current list for each marked byte, naming its bits and settings. */
void show_changes(struct call *call, const struct image *before, const struct image *after,
                  const struct locations *marked);

/*
 * Gives the keys "changes" and "changed". In text, a long plan is summed up in one line, unless
 * `in_full` is set or this is a dry run.
 */
void show_plan(struct call *call, const struct plan *plan, bool in_full);

/* A summary to show before asking for confirmation: the main settings, in at most 16 lines. */
void show_plan_in_brief(struct call *call, const struct plan *plan);

/* Closes the target, and shows the write that was made. */
enum status show_written(struct call *call, const struct plan *plan);

/* Makes a write to RAM, and shows it. */
enum status show_write(struct call *call, const struct image *wanted);

/*
 * Gives the list "checksums", leaving out schemes whose bytes are missing. With a pattern, it also
 * prints a line for each.
 */
void show_checksums(struct out *out, const struct checksum_set *set, const struct image *ram,
                    const char *pattern);

/* Gives an alarm's values, with the words {when} and {in}. */
void show_alarm(struct call *call, const struct alarm_view *view);

/* Reads the alarm and prints it. */
enum status show_current_alarm(struct call *call);

/* Gives the keys "time", "unix" and "timescale". */
void show_time(struct call *call, struct clock_time time);
void show_timescale(struct call *call);

/* What a byte of RAM is for, by the layout and the valid checksums; "" if nobody knows. */
struct label show_purpose(const struct board *board, size_t location, uint8_t bits);
