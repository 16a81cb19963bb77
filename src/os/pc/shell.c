#include "os/pc/shell.h"

#include "base/text.h"
#include "os/file.h"
#include "os/pc/bios_waits.h"
#include "os/pc/console.h"
#include "os/pc/disk_commands.h"
#include "os/pc/fat12.h"
#include "os/pc/pc.h"
#include "os/pc/reboot.h"
#include "os/pc/serial.h"
#include "os/pc/terminal.h"
#include "os/pc/words.h"

enum { REGISTER_A = 0x0a };

/* The boot sector is still where the BIOS loaded it. The build gives the CD's image this label. */
#define BOOT_LABEL PC_MEMORY(const char, 0x7c00 + 43)
#define CD_LABEL "RTCTOOL CD"

static enum status reboot(struct diag *diag, char **operands)
{
    (void)operands;
    reboot_machine();
    return UNREACHABLE(diag, "the machine did not restart: press its reset button");
}

static const struct own_command {
    const char *name, *usage, *summary;
    int fewest, most; /* operands */
    enum status (*run)(struct diag *diag, char **operands);
} own_commands[] = {
    {"dir", "dir [B:]", "list the files on a disk", 0, 1, run_dir},
    {"type", "type FILE", "show a text file", 1, 1, run_type},
    {"copy", "copy FILE TO [--force]", "copy a file to a new name, or to A: or B:", 2, 3, run_copy},
    {"del", "del FILE", "delete a file", 1, 1, run_del},
    {"reboot", "reboot", "restart the PC", 0, 0, reboot}};

static const struct own_command *find_own(const char *name)
{
    for (size_t i = 0; i < COUNT(own_commands); i++)
        if (text_is(text_is(name, "ls") ? "dir" : name, own_commands[i].name))
            return &own_commands[i];
    return NULL;
}

static void explain_own(const struct own_command *own)
{
    terminal_put(TEXT("  %-27s %s\n", own->usage, own->summary));
}

/* With the line that asked for it and the next prompt, this has to fit in 25 lines. */
static const char essentials[] =
    "The clock\n"
    "  status                      show the clock, its battery, and what is wrong\n"
    "  time set 2031-07-04 15:30   set the clock, and start it\n"
    "  init --new                  start a new module\n"
    "The BIOS settings\n"
    "  backup PC.BAK               save them; B:PC.BAK is on the second drive\n"
    "  restore PC.BAK              put them back; it shows them, and asks first\n"
    "  cmos defaults               with no backup: write settings that will boot\n"
    "  setup                       edit them and the time, on a full screen\n"
    "  cmos show                   explain them\n"
    "  cmos set floppy_a=1.44M     change one\n"
    "  cmos disks --identify       ask the IDE drives for their geometry\n"
    "  cmos password --clear       remove a forgotten password\n"
    "  undo                        take back the latest change to them\n"
    "Files, and this PC\n";

static void explain_prompt(const char *heading)
{
    terminal_put(heading);
    for (size_t i = 0; i < COUNT(own_commands); i++)
        explain_own(&own_commands[i]);
    terminal_put("  COMMAND >FILE               save what a command prints\n");
}

static bool asks_for_help(const char *word)
{
    return text_is(word, "help") || text_is(word, "?") || words_is_help(word);
}

/* Answers what the program's own help does not. Returns false for any other line. */
static bool run_help(struct words *words)
{
    const char *first = words->each[1], *second = words->each[2];
    const struct own_command *own;
    if (words->count == 2 && asks_for_help(first)) {
        explain_prompt(essentials);
        terminal_put(
            "For a DS1687 or later, add --chip dallas. -n shows a change, and makes none.\n"
            "'help COMMAND' has details and examples. 'help all' lists every command.\n");
        return true;
    }
    if (words->count != 3 || !(asks_for_help(first) || asks_for_help(second)))
        return false;
    const char *topic = asks_for_help(first) ? second : first;
    if (text_is(topic, "all")) {
        words_run(&(struct words){2, {"rtctool", "help"}, NULL});
        explain_prompt("\nAt this prompt only:\n");
        return true;
    }
    if ((own = find_own(topic)))
        explain_own(own);
    return own != NULL;
}

/*
 * Saves the output only after the command ends. Just one file can be written at a time, and the
 * command may write files itself.
 */
static enum status run_into_file(struct diag *diag, struct words *words)
{
    struct sink output = {0}, *file;
    TRY(file_check_writable(diag, words->output));
    console_start(&output);
    words_run(words);
    console_start(NULL);
    SCOPED(blob) text = {(uint8_t *)output.data, output.used};
    if (output.error || !text.size)
        return UNREACHABLE(diag, "%s was not written, as the command's output is %s", words->output,
                           output.error ? "too long" : "empty");
    TRY(file_begin(diag, words->output, FILE_KEEP_OLD, &file));
    for (size_t at = 0; at < text.size; at++)
        sink_write(file, (const char *)text.data + at, 1);
    return file_finish(diag, file, NULL);
}

static enum status run_line(struct diag *diag, char *line)
{
    struct words words;
    line = text_trim(line);
    words_split(line + (text_starts_with(line, "rtctool ") ? strlen("rtctool ") : 0), &words);
    if (words.count == 1)
        return STATUS_OK;
    console_start(NULL);
    if (!words.output && run_help(&words))
        return STATUS_OK;
    const struct own_command *own = find_own(words.each[1]);
    if (own)
        return words.count - 2 >= own->fewest && words.count - 2 <= own->most && !words.output
                   ? own->run(diag, words.each + 2)
                   : BAD_INPUT(diag, "usage: %s", own->usage);
    if (text_is(words.each[1], "a:") || text_is(words.each[1], "b:"))
        return BAD_INPUT(diag, "put the drive before a file's name, as in B:PC.BAK; or 'dir B:'");
    if (words.output) {
        words.count -=
            words.count == 3 && text_is(words.each[1], "help") && text_is(words.each[2], "all");
        words.each[words.count] = NULL;
        return run_into_file(diag, &words);
    }
    words_run(&words);
    return STATUS_OK;
}

const struct first_screen *shell_first_screen;

/* Counts the files on A: that are named like a backup, and keeps the name of one. */
static void find_backups(struct first_screen *screen)
{
    struct entry file;
    for (unsigned cursor = 0; volume->list("", &cursor, &file) == 0;)
        if (strstr(file.name, ".BAK") || strstr(file.name, ".BAC")) {
            screen->backups++;
            memcpy(screen->backup, file.name, sizeof screen->backup);
        }
}

void shell_greet(void)
{
    fat12_a_is_cd = strncmp(BOOT_LABEL, CD_LABEL, strlen(CD_LABEL)) == 0;
    struct first_screen screen = {.on_cd = fat12_a_is_cd};
    terminal_put("rtctool " RTCTOOL_VERSION "\n");
    bios_waits_follow(
        pc_read_cmos(DEFAULT_PORT, REGISTER_A)); /* before the first use of the disk */
    find_backups(&screen);
    shell_first_screen = &screen;
    run_line(SILENT, (char[]){"status"});
    shell_first_screen = NULL;
    terminal_put("  help                 show the other things that you can do here\n");
}

void shell_run(void)
{
    static struct history history;
    static struct sink screen;
    static struct diag diag = {.stream = &screen, .terminal = true};
    char line[LINE_SIZE];
    shell_first_screen = NULL; /* in case a fault cut that screen short */
    for (screen = (struct sink){.drain = console_drain_error};;) {
        fat12_forget();
        pc_break = false;
        const enum typed typed = editor_read("rtctool> ", &history, line, sizeof line);
        editor_refuse(typed, sizeof line);
        if (typed != TYPED_LINE || serial_disowns(line))
            continue;
        const enum status status = run_line(&diag, line);
        if (status != STATUS_OK)
            diag_print_failure(&diag, status);
        sink_flush(&screen);
    }
}
