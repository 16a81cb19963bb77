#include "runner.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files/textfile.h"
#include "os/file.h"

struct diag diag;
const struct journal journal = {.beside = "chip"};
char output[65536];
static struct label folder;

bool runner_enter(void)
{
    folder =
        label_of("%s/rtctool-sweep-XXXXXX", access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp");
    return mkdtemp(folder.text) && chdir(folder.text) == 0;
}

void runner_leave(void)
{
    static const char *const leftovers[] = {"chip", "output", "adjtime", "other.bin"};
    journal_retire(&journal, 0);
    for (size_t i = 0; i < COUNT(leftovers); i++)
        unlink(leftovers[i]);
    rmdir(folder.text);
}

int run(const char *command)
{
    struct label words = label_of("--fake chip %s", command);
    char *emulator = getenv("EMULATOR");
    char *program = getenv(getenv("SWEEP_PROGRAM") ? "SWEEP_PROGRAM" : "RTCTOOL");
    char *line[24] = {emulator, program ? program : ""};
    char **argv = emulator && *emulator ? line : line + 1;
    char *cursor = words.text;
    posix_spawn_file_actions_t actions;
    pid_t child;
    int status;
    for (int i = 2; (line[i] = word_next(&cursor)); i++)
        continue;
    const int log = open("output", O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, log, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, log, STDERR_FILENO);
    assert_int_equal(posix_spawn(&child, argv[0], &actions, NULL, argv, environ), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    posix_spawn_file_actions_destroy(&actions);
    const ssize_t length = pread(log, output, sizeof output - 1, 0);
    output[MAX(length, 0)] = '\0';
    close(log);
    return status;
}

void load(struct fake_state *state)
{
    char *text;
    assert_ok(textfile_load(&diag, "chip", &text));
    assert_ok(fake_state_parse(&diag, text, state));
    free(text);
}

void save(const struct fake_state *state)
{
    struct sink *chip, *adjtime;
    assert_ok(file_begin(&diag, "chip", FILE_REPLACE, &chip));
    fake_state_put(chip, state);
    assert_ok(file_finish(&diag, chip, NULL));
    assert_ok(file_begin(&diag, "adjtime", FILE_REPLACE, &adjtime));
    sink_put(adjtime, "-1.0 1940000000 0.0\n0\nUTC\n");
    assert_ok(file_finish(&diag, adjtime, NULL));
    journal_retire(&journal, 0);
}

long stride(void)
{
    const char *text = getenv("SWEEP_STRIDE");
    return text ? strtol(text, NULL, 10) : getenv("SOAK") ? 1 : 47;
}
