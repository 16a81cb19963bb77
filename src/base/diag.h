/* Errors, warnings, notes and progress: everything that is not data. */
#pragma once

#include "base/hint.h"
#include "base/sink.h"

/* Up to STATUS_MISBEHAVED the values are the exit codes. */
enum status {
    STATUS_OK = 0,
    STATUS_NO = 1,          /* a check said no */
    STATUS_USAGE = 2,       /* bad usage or input; nothing was changed */
    STATUS_UNREACHABLE = 3, /* the target or a file cannot be reached */
    STATUS_UNSUPPORTED = 4, /* the chip or back end lacks the feature */
    STATUS_NO_TIME = 5,     /* the chip holds no valid time */
    STATUS_MISBEHAVED = 6,  /* a write did not hold, or the chip misbehaved */
    STATUS_INTERRUPTED = 7, /* a signal ended the command at a safe point */
};

struct diag {
    struct sink *stream;   /* NULL silences everything */
    struct sink *warnings; /* collects the warnings, each ended by a zero byte; or NULL */
    struct hints hints;
    bool explained;     /* the message says what the failure left changed */
    bool terminal;      /* lines are wrapped, and progress is shown */
    bool colour;        /* labels may be coloured */
    bool quiet;         /* notes, warnings and progress are not printed */
    int progress_shown; /* 1 + the percentage on screen; 0 when none is */
    char message[1536]; /* the cause of the latest failure, and the next step */
};

/* Records the message and yields the status: `return FAIL(diag, STATUS_USAGE, "...")`. */
#define FAIL(diag, code, ...) (diag_set((diag), __VA_ARGS__), (enum status)(code))

#define BAD_INPUT(diag, ...) FAIL(diag, STATUS_USAGE, __VA_ARGS__)
#define UNREACHABLE(diag, ...) FAIL(diag, STATUS_UNREACHABLE, __VA_ARGS__)
#define UNSUPPORTED(diag, ...) FAIL(diag, STATUS_UNSUPPORTED, __VA_ARGS__)
#define MISBEHAVED(diag, ...) FAIL(diag, STATUS_MISBEHAVED, __VA_ARGS__)
#define NO_MEMORY(diag) UNREACHABLE(diag, "out of memory")

/* For a call whose messages do not matter. */
extern struct diag diag_unheard;
#define SILENT (&diag_unheard)

/* Returns from the calling function unless `call` succeeds. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const enum status tried = (call);                                                          \
        if (tried != STATUS_OK)                                                                    \
            return tried;                                                                          \
    } while (0)

void diag_set(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);
void diag_append(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* Returns `status`. If it is a failure, its message gets a prefix: "FILE: ", "line 3: ". */
enum status diag_within(struct diag *diag, enum status status, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Appends to the message what the failure left changed (perhaps nothing), and sets `explained`. */
void diag_aftermath(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

void diag_note(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);
void diag_warn(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);
void diag_print_failure(struct diag *diag, enum status status);

/* Draws on a terminal only, and wipes itself when done reaches total. */
void diag_progress(struct diag *diag, const char *what, size_t done, size_t total);

const char *status_name(enum status status);
