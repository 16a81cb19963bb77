/* Suspending the machine, and shutting it down. */
#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "os/linux/descriptor.h"
#include "os/machine.h"

#define STATE_PATH "/sys/power/state"

static const char *find_poweroff(void)
{
    static const char *const places[] = {"/sbin/poweroff", "/usr/sbin/poweroff", "/bin/poweroff",
                                         "/usr/bin/poweroff"};
    for (size_t i = 0; i < COUNT(places); i++)
        if (access(places[i], X_OK) == 0)
            return places[i];
    return NULL;
}

enum status machine_check_sleep(struct diag *diag, const char *mode)
{
    SCOPED(blob) modes = {0};
    if (strcmp(mode, "off") == 0)
        return find_poweroff()
                   ? STATUS_OK
                   : UNSUPPORTED(diag, "there is no poweroff program to shut down with");
    const bool listed = file_read(diag, STATE_PATH, &modes) == STATUS_OK && modes.size > 1;
    const struct label offered =
        label_of("%.*s", listed ? (int)modes.size - 1 : 4, listed ? (char *)modes.data : "none");
    if (!strstr(offered.text, mode))
        return UNSUPPORTED(diag, "this machine cannot sleep in mode %s; the kernel offers: %s",
                           mode, offered.text);
    return access(STATE_PATH, W_OK) == 0
               ? STATUS_OK
               : UNREACHABLE(diag, "cannot write %s: %s", STATE_PATH, strerror(errno));
}

/* poweroff asks init for a clean shutdown, and returns. */
static enum status shut_down(struct diag *diag)
{
    int status = -1;
    const char *program = find_poweroff();
    const pid_t child = program ? fork() : -1;
    if (child == 0) {
        execv(program, (char *const[]){"poweroff", NULL});
        _exit(127);
    }
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    /* A shutdown that is under way may end poweroff itself with a signal. */
    return status == 0 || (status > 0 && WIFSIGNALED(status))
               ? STATUS_OK
               : UNREACHABLE(diag, "poweroff did not start a shutdown");
}

enum status machine_sleep(struct diag *diag, const char *mode)
{
    if (strcmp(mode, "off") == 0)
        return shut_down(diag);
    int fd = open(STATE_PATH, O_WRONLY | O_CLOEXEC);
    const int error = fd >= 0 && write(fd, mode, strlen(mode)) > 0 ? 0 : errno;
    descriptor_close(&fd);
    return error
               ? UNREACHABLE(diag, "the kernel could not suspend to %s: %s", mode, strerror(error))
               : STATUS_OK;
}
