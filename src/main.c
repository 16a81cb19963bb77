#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "cli/command.h"
#include "cli/complete.h"

/* Otherwise /dev/port could be opened as standard error, and get our messages. */
static void occupy_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/", O_RDONLY);
}

static bool is_smart_terminal(int fd)
{
    const char *terminal = getenv("TERM");
    return isatty(fd) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static bool takes_colour(int fd)
{
    const char *no_colour = getenv("NO_COLOR");
    return !(no_colour && *no_colour) && is_smart_terminal(fd);
}

/* Any user could then name any file, and any port. */
static bool runs_with_borrowed_privileges(void)
{
    return getuid() != geteuid() || getgid() != getegid() ||
           (getuid() != 0 && getauxval(AT_SECURE));
}

int main(int argc, char **argv)
{
    occupy_standard_descriptors();
    interrupt_install();
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);

    struct warnings warnings = {0};
    struct call call = {.diag = {.warnings = &warnings,
                                 .stream = stderr,
                                 .terminal = is_smart_terminal(STDERR_FILENO),
                                 .colour = takes_colour(STDERR_FILENO)}};
    const bool completing = argc > 1 && strcmp(argv[1], COMPLETE_COMMAND) == 0;
    if (!out_open(&call.out, !completing && options_ask_for_json(argc, argv),
                  takes_colour(STDOUT_FILENO))) {
        fputs("rtctool: error: out of memory\n", stderr);
        return STATUS_UNREACHABLE;
    }

    enum status status =
        runs_with_borrowed_privileges()
            ? FAIL(&call.diag, STATUS_UNREACHABLE,
                   "refusing to run setuid, setgid or with file capabilities; use sudo")
            : command_dispatch(&call, argc, argv);

    struct diag output = call.diag;
    const enum status sent = out_close(&call.out, status, &output);
    if (status != STATUS_OK)
        diag_print_failure(&call.diag, status);
    if (sent != STATUS_OK) {
        if (status == STATUS_OK && (call.writes || call.acts) && !call_is_dry(&call))
            diag_append(&output, ". The write was made all the same");
        diag_print_failure(&output, sent);
        status = status > STATUS_NO ? status : sent;
    }

    free(warnings.text);
    free(call.hint_options);

    /* Dying of the signal tells a shell to stop its script too. */
    if (interrupt_signal()) {
        signal(interrupt_signal(), SIG_DFL);
        raise(interrupt_signal());
    }
    return status_exit_code(status);
}
