#include "os/pc/shell.h"

#include <errno.h>

#include "base/escape.h"
#include "base/text.h"
#include "base/wrap.h"
#include "os/file.h"
#include "os/pc/console.h"
#include "os/pc/fat12.h"
#include "os/pc/pc.h"
#include "os/pc/terminal.h"
#include "os/pc/words.h"

#define OWN_COMMANDS "Also here: dir, type FILE, del FILE, reboot, and >FILE after a command.\n"

static enum status list_disk(struct diag *diag, const char *operand)
{
    struct sink *screen = diag->stream;
    struct entry file;
    int error;
    (void)operand;
    for (unsigned cursor = 0; !(error = volume->list("", &cursor, &file));) {
        escape_terminal(
            screen,
            TEXT("%-12s %8s  %d-%02d-%02d %02d:%02d", file.name,
                 file.attributes & ENTRY_FOLDER ? "folder" : TEXT("%u", (unsigned)file.size),
                 1980 + (file.date >> 9), file.date >> 5 & 15, file.date & 31, file.time >> 11,
                 file.time >> 5 & 63));
        sink_put(screen, "\n");
    }
    if (error != ENOENT)
        return UNREACHABLE(diag, "cannot list the disk: %s", volume_error_text(error));
    sink_format(screen, "%u bytes free\n", (unsigned)fat12_free_bytes());
    return STATUS_OK;
}

static enum status type_file(struct diag *diag, const char *path)
{
    SCOPED(blob) text = {0};
    TRY(file_read(diag, path, &text));
    TRY(diag_within(diag, text_decode(diag, &text), "%s: ", path));
    for (char *line = (char *)text.data, *end; *line; line = end) {
        end = line + strcspn(line, "\n");
        if (*end)
            *end++ = '\0';
        struct sink shown = {0};
        escape_terminal(&shown, line);
        sink_put(&shown, "\n");
        wrap_into(diag->stream, &shown);
    }
    return STATUS_OK;
}

static enum status delete_file(struct diag *diag, const char *typed)
{
    struct path path;
    int error = path_shorten(typed, &path);
    if (!error && path.cut)
        return BAD_INPUT(diag, "%s is too long for a name here: 'dir' shows the short ones", typed);
    error = error ? error : volume->remove(path.text);
    return error ? UNREACHABLE(diag, "cannot delete %s: %s", typed, volume_error_text(error))
                 : STATUS_OK;
}

/* The keyboard controller resets the processor; where there is none, the BIOS starts again. */
static enum status reboot(struct diag *diag, const char *operand)
{
    (void)operand;
    pc_out(0x64, 0xfe);
    pc_halt();
    pc_halt();
    *PC_MEMORY(volatile uint32_t, 0x19 * 4) = 0xffff0000;
    pc_call(0x19, (struct registers){0});
    return UNREACHABLE(diag, "the machine did not restart: press its reset button");
}

static const struct own_command {
    const char *name;
    int operands;
    enum status (*run)(struct diag *diag, const char *operand);
} own_commands[] = {{"dir", 0, list_disk},
                    {"ls", 0, list_disk},
                    {"type", 1, type_file},
                    {"del", 1, delete_file},
                    {"reboot", 0, reboot}};

/* The output is saved after the command, which may have files of its own to write. */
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
    for (const struct own_command *own = own_commands; own < own_commands + COUNT(own_commands);
         own++)
        if (text_is(words.each[1], own->name))
            return words.count == 2 + own->operands && !words.output
                       ? own->run(diag, words.each[2])
                       : BAD_INPUT(diag, "'%s' takes %s", own->name,
                                   own->operands ? "one file's name" : "nothing more");
    if (words.output)
        return run_into_file(diag, &words);
    console_start(NULL);
    words_run(&words);
    if (words.count == 2 && (text_is(words.each[1], "help") || text_is(words.each[1], "--help")))
        terminal_put(OWN_COMMANDS);
    return STATUS_OK;
}

void shell_greet(void)
{
    terminal_put("rtctool " RTCTOOL_VERSION "\n");
    run_line(SILENT, (char[]){"status"});
    terminal_put(
        "\n"
        "  backup PC.BAK               save the BIOS settings on this disk\n"
        "  restore PC.BAK              put them back\n"
        "  time set 2031-07-04 15:30   set the clock, and start it\n"
        "  help                        list every command; or: type README.TXT\n" OWN_COMMANDS);
}

void shell_run(void)
{
    static struct history history;
    static struct sink screen;
    static struct diag diag = {.stream = &screen, .terminal = true};
    char line[LINE_SIZE];
    for (screen = (struct sink){.drain = console_drain_error};;) {
        fat12_forget();
        pc_break = false;
        if (!editor_read("rtctool> ", &history, line))
            continue;
        const enum status status = run_line(&diag, line);
        if (status != STATUS_OK)
            diag_print_failure(&diag, status);
        sink_flush(&screen);
    }
}
