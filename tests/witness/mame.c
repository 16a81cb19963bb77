/*
 * Stands in for fake_read(), fake_write() and fake_run(), and sends each to server.lua.
 * mame.sh leaves the two FIFOs open on the descriptors below.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "fake/model.h"

enum { REQUESTS_FD = 8, REPLIES_FD = 9 };

/* Neither of MAME's boards has an upper bank. */
enum { FIRST_UPPER_INDEX = 0x80, NO_ANSWER = 0xff };

/* Not one of rtctool's own statuses, so that no test can take it for an expected failure. */
enum { EXIT_NO_MAME = 99 };

static void require(int answered)
{
    if (answered)
        return;
    fputs("MAME does not answer; './dev witness' starts it\n", stderr);
    _exit(EXIT_NO_MAME);
}

uint8_t mame_read(struct fake *fake, uint8_t index)
{
    char reply[sizeof "00\n"] = {0};
    const ssize_t length = sizeof reply - 1;
    if (index >= FIRST_UPPER_INDEX)
        return NO_ANSWER;
    require(dprintf(REQUESTS_FD, "R %02x\n", index) > 0);
    require(read(REPLIES_FD, reply, length) == length);
    return (uint8_t)strtoul(reply, NULL, 16);
}

void mame_write(struct fake *fake, uint8_t index, uint8_t value)
{
    if (index < FIRST_UPPER_INDEX)
        require(dprintf(REQUESTS_FD, "W %02x %02x\n", index, value) > 0);
}

void mame_run(struct fake *fake, int64_t span_ns)
{
    if (span_ns > 0)
        require(dprintf(REQUESTS_FD, "S %lld\n", (long long)span_ns) > 0);
}
