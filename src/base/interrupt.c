#include "base/interrupt.h"

#include <signal.h>

static volatile sig_atomic_t caught;

static void remember(int number)
{
    caught = number;
}

void interrupt_install(void)
{
    static const int stoppers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    const struct sigaction action = {.sa_handler = remember};
    for (size_t i = 0; i < COUNT(stoppers); i++) {
        struct sigaction old;
        sigaction(stoppers[i], NULL, &old);
        if (stoppers[i] != SIGHUP || old.sa_handler != SIG_IGN) /* nohup stays in force */
            sigaction(stoppers[i], &action, NULL);
    }
    /* A closed pipe or a file size limit must fail a write, not kill us in bank 1. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

int interrupt_signal(void)
{
    return caught;
}

enum status interrupt_check(struct diag *diag)
{
    return caught ? FAIL(diag, STATUS_INTERRUPTED, "interrupted") : STATUS_OK;
}
