#include "os/process.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/auxv.h>
#include <sys/random.h>
#include <unistd.h>

#include "os/hostclock.h"

static volatile sig_atomic_t caught;

static void remember(int number)
{
    caught = number;
}

static void catch_signals(void)
{
    static const int stoppers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    const struct sigaction action = {.sa_handler = remember};
    for (size_t i = 0; i < COUNT(stoppers); i++) {
        struct sigaction old;
        sigaction(stoppers[i], &action, &old);
        if (stoppers[i] == SIGHUP && old.sa_handler == SIG_IGN) /* nohup stays in force */
            sigaction(SIGHUP, &old, NULL);
    }
    /* A closed pipe or a file size limit must fail a write, not kill us in bank 1. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

enum status process_start(struct diag *diag)
{
    /* Fill any closed standard descriptor, or /dev/port could become one and get our messages. */
    struct pollfd standard[] = {{.fd = STDIN_FILENO}, {.fd = STDOUT_FILENO}, {.fd = STDERR_FILENO}};
    const bool polled = poll(standard, COUNT(standard), 0) >= 0;
    for (size_t i = 0; i < COUNT(standard); i++)
        if (polled ? standard[i].revents & POLLNVAL : fcntl(standard[i].fd, F_GETFD) < 0)
            open("/", O_RDONLY);
    catch_signals();

    /* With borrowed privileges, any user could name any file and any port. */
    const unsigned long user = getauxval(AT_UID);
    if (user != getauxval(AT_EUID) || getauxval(AT_GID) != getauxval(AT_EGID) ||
        (user && getauxval(AT_SECURE)))
        return UNREACHABLE(diag,
                           "refusing to run setuid, setgid or with file capabilities; use sudo");
    return STATUS_OK;
}

void process_finish(void)
{
    if (caught) {
        signal(caught, SIG_DFL);
        raise(caught);
    }
}

int interrupt_signal(void)
{
    return caught;
}

void process_raise(enum process_signal signal)
{
    raise(signal == PROCESS_INTERRUPT ? SIGINT : signal == PROCESS_TERMINATE ? SIGTERM : SIGKILL);
}

/* Before the kernel's pool is ready, as in an initramfs, the clock has to do. */
void process_random(uint8_t *bytes, size_t count)
{
    const uint64_t seed = (uint64_t)hostclock_steady_ns() << 16 ^ (uint64_t)getpid();
    if (getrandom(bytes, count, GRND_NONBLOCK) != (ssize_t)count)
        for (size_t i = 0; i < count; i++)
            bytes[i] = (uint8_t)(seed >> i % 8 * 8);
}
