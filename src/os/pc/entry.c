/* Where the C code starts: one command under DOS, or the floppy's prompt. */
#include <locale.h>

#include "base/diag.h"
#include "base/text.h"
#include "os/display.h"
#include "os/lean/heap.h"
#include "os/pc/console.h"
#include "os/pc/disk.h"
#include "os/pc/pc.h"
#include "os/pc/shell.h"
#include "os/pc/terminal.h"
#include "os/pc/words.h"

enum { PSP_ARGUMENTS = 0x80, LONGEST_ARGUMENTS = 126, STACK_FAULT = 12 };

extern char **environ;

/* Takes only the RTCTOOL_ variables. There are no zones here, and TZ would add a false offset. */
static void read_environment(void)
{
    static char *ours[4];
    static struct path program;
    char *text = PC_MEMORY(char, pc_environment * 16);
    for (size_t count = 0; *text; text += strlen(text) + 1)
        if (strncmp(text, "RTCTOOL_", strlen("RTCTOOL_")) == 0 && count < COUNT(ours) - 1)
            ours[count++] = text;
    environ = ours;

    /* After the environment come a 16-bit count of 1 and the program's path. */
    path_shorten(text + 3, &program);
    program.text[program.name] = '\0';
    volume_home = program.text;
}

/* Only help is paged, since a pause in any other command would stall a batch file. */
static void page_if_help(const struct words *words)
{
    for (int i = 1; i < words->count; i++)
        if (console_is_terminal(CONSOLE_INPUT) &&
            (words_is_help(words->each[i]) || (i == 1 && text_is(words->each[i], "help"))))
            terminal_start_paging();
}

static int run_under_dos(void)
{
    const char *tail = PC_MEMORY(char, pc_psp * 16 + PSP_ARGUMENTS);
    char line[LINE_SIZE] = "";
    struct words words;
    volume = &dos_volume;
    read_environment();
    memcpy(line, tail + 1, MIN((uint8_t)*tail, LONGEST_ARGUMENTS));
    words_split(line, &words);
    page_if_help(&words);
    return words_run(&words);
}

void pc_main(void)
{
    uselocale(LC_GLOBAL_LOCALE); /* musl's start-up code, which we skip, would do this */
    if (pc_has_dos())
        pc_exit(run_under_dos());
    volume = &fat12_volume;
    disk_start();
    terminal_start();
    shell_greet();
    shell_run();
}

/* Abandons the command. On the floppy, resets the heap and returns to the prompt. */
void pc_fault(uint32_t vector)
{
    display_close();
    terminal_stop_paging();
    terminal_put(vector == STACK_FAULT ? "rtctool: error: stack overflow"
                                       : "rtctool: error: processor exception");
    terminal_put("; 'rtctool check' shows what it left\n");
    if (pc_has_dos())
        pc_exit(STATUS_UNREACHABLE);
    fat12_forget();
    heap_reset();
    console_start(NULL);
    shell_run();
}
