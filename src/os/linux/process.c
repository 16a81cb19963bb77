#include "os/process.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/auxv.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/hostclock.h"
#include "os/linux/timezone.h"

static volatile sig_atomic_t caught;

static void remember(int number)
{
    caught = number;
}

/* Returns whether the signal was being ignored. */
static bool handle(int number, void (*handler)(int))
{
    struct sigaction old = {0};
    sigaction(number, &(struct sigaction){.sa_handler = handler}, &old);
    return old.sa_handler == SIG_IGN;
}

static void catch_signals(void)
{
    handle(SIGINT, remember);
    handle(SIGTERM, remember);
    handle(SIGQUIT, remember);
    if (handle(SIGHUP, remember)) /* nohup stays in force */
        handle(SIGHUP, SIG_IGN);
    /* A closed pipe or a file size limit must fail a write, not kill us in bank 1. */
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

enum status process_start(struct diag *diag)
{
    /*
     * Fill any closed standard descriptor. Otherwise /dev/port could be opened as one of them, and
     * our messages would be written to the ports.
     */
    struct pollfd standard[] = {{.fd = STDIN_FILENO}, {.fd = STDOUT_FILENO}, {.fd = STDERR_FILENO}};
    const bool polled = poll(standard, COUNT(standard), 0) >= 0;
    struct stat unused;
    for (size_t i = 0; i < COUNT(standard); i++)
        if (polled ? standard[i].revents & POLLNVAL : fstat(standard[i].fd, &unused) < 0)
            open("/", O_RDONLY);
    catch_signals();

    /* Under setuid, any user could have us write to any file and any port. */
    const unsigned long user = getauxval(AT_UID);
    if (user != getauxval(AT_EUID) || getauxval(AT_GID) != getauxval(AT_EGID) ||
        (user && getauxval(AT_SECURE)))
        return UNREACHABLE(diag,
                           "refusing to run setuid, setgid or with file capabilities; use sudo");
    timezone_normalise();
    return STATUS_OK;
}

void process_finish(void)
{
    if (caught) {
        handle(caught, SIG_DFL);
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

/* If the kernel's random pool is not ready yet, as in an initramfs, fall back on the clock. */
void process_random(uint8_t *bytes, size_t count)
{
    const uint64_t seed = (uint64_t)hostclock_steady_ns() << 16 ^ (uint64_t)getpid();
    if (getrandom(bytes, count, GRND_NONBLOCK) != (ssize_t)count)
        for (size_t i = 0; i < count; i++)
            bytes[i] = (uint8_t)(seed >> i % 8 * 8);
}
