/* The full screen on a terminal. */
#include "os/display.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "os/console.h"
#include "os/vt100.h"

enum { ESCAPE_GAP_MS = 200 };

/* The signals that process.c catches are not here: they end the command, which closes the display.
 */
static const int signals[] = {SIGWINCH, SIGCONT, SIGTSTP, SIGUSR1, SIGUSR2, SIGALRM,
                              SIGXCPU,  SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL};
static struct sigaction old_actions[COUNT(signals)];
static struct termios old_modes;
static volatile sig_atomic_t is_open, is_spoilt, wants_stop;
static struct sink pending;

static void send_text(const char *text)
{
    sink_put(&pending, text);
}

static int receive_byte(int patience_ms)
{
    uint8_t byte;
    if (poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, patience_ms) <= 0)
        return KEY_NONE;
    const ssize_t got = read(STDIN_FILENO, &byte, 1);
    return got == 1                                         ? byte
           : got < 0 && (errno == EINTR || errno == EAGAIN) ? KEY_NONE
                                                            : KEY_HUNG_UP;
}

static struct vt100_output output = {.send = send_text};
static struct vt100_input input = {.receive = receive_byte};

/* Ctrl-C and Ctrl-Z stay signals, and a serial terminal keeps its flow control. */
static bool take_terminal(void)
{
    struct termios modes = old_modes;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    modes.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    return tcsetattr(STDIN_FILENO, TCSANOW, &modes) == 0;
}

/*
 * This is safe in a signal handler. If our parent has stopped or died first, we are in the
 * background by now, and SIGTTOU would stop us half way.
 */
static void give_terminal_back(void)
{
    struct sigaction old;
    sigaction(SIGTTOU, &(struct sigaction){.sa_handler = SIG_IGN}, &old);
    while (write(STDOUT_FILENO, VT100_LEAVE, sizeof VT100_LEAVE - 1) < 0 && errno == EINTR)
        continue;
    tcsetattr(STDIN_FILENO, TCSANOW, &old_modes);
    sigaction(SIGTTOU, &old, NULL);
}

static void on_signal(int number)
{
    if (number == SIGTSTP) {
        wants_stop = true;
    } else if (number == SIGWINCH || number == SIGCONT) {
        wants_stop = wants_stop && number != SIGCONT;
        is_spoilt = true;
    } else {
        give_terminal_back();
        signal(number, SIG_DFL);
        raise(number);
    }
}

static bool locale_is_utf8(void)
{
    static const char *const names[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const char *locale = getenv(names[i]);
        if (locale && *locale)
            return strcasestr(locale, "utf-8") || strcasestr(locale, "utf8");
    }
    return false;
}

enum status display_open(struct diag *diag)
{
    const char *no_colour = getenv("NO_COLOR");
    if (!console_takes_escapes())
        return UNSUPPORTED(diag, "a full screen needs a terminal that can move its cursor, and "
                                 "TERM says that this one is dumb");
    /* In the background, tcdrain() stops us until the modes are no longer those of the shell. */
    tcdrain(STDIN_FILENO);
    if (tcgetattr(STDIN_FILENO, &old_modes) != 0 || !take_terminal())
        return UNREACHABLE(diag, "cannot set up the terminal: %s", strerror(errno));
    is_open = true;
    for (size_t i = 0; i < COUNT(signals); i++) {
        sigaction(signals[i], NULL, &old_actions[i]);
        if (old_actions[i].sa_handler != SIG_IGN)
            sigaction(signals[i],
                      &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART}, NULL);
    }
    output.has_colour = !(no_colour && *no_colour);
    output.takes_utf8 = locale_is_utf8();
    pending = (struct sink){.drain = console_drain_output};
    send_text(VT100_ENTER);
    return STATUS_OK;
}

void display_close(void)
{
    if (!is_open)
        return;
    is_open = false;
    sink_flush(&pending);
    free(pending.data);
    give_terminal_back();
    for (size_t i = 0; i < COUNT(signals); i++)
        sigaction(signals[i], &old_actions[i], NULL);
}

/* A serial line reports a size of 0. */
struct display_size display_clear(void)
{
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    vt100_clear(&output);
    return (struct display_size){size.ws_row ? size.ws_row : VT100_ROWS,
                                 size.ws_col ? size.ws_col : DISPLAY_COLUMNS};
}

void display_put(int row, int column, const struct cell *cells, int count)
{
    vt100_put(&output, row, column, cells, count);
}

void display_show(int row, int column)
{
    vt100_show(&output, row, column);
    sink_flush(&pending);
}

/* Returns when the shell lets us go on. */
static void stop(void)
{
    struct sigaction ours;
    wants_stop = false;
    give_terminal_back();
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    raise(SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
    send_text(VT100_ENTER);
    is_spoilt = true;
}

int display_key(int patience_ms)
{
    if (wants_stop)
        stop();
    if (is_spoilt) {
        is_spoilt = false;
        take_terminal(); /* a shell sets its own modes while we are stopped */
        return KEY_REDRAW;
    }
    return pending.error ? KEY_HUNG_UP : vt100_key(&input, patience_ms, ESCAPE_GAP_MS);
}
