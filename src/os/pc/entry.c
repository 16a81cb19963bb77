/* Where the C code starts: one command under DOS, or the floppy's prompt. */
#include <locale.h>

#include "base/diag.h"
#include "os/lean/heap.h"
#include "os/pc/console.h"
#include "os/pc/disk.h"
#include "os/pc/pc.h"
#include "os/pc/shell.h"
#include "os/pc/terminal.h"
#include "os/pc/words.h"

enum { PSP_ENVIRONMENT = 0x2c, PSP_ARGUMENTS = 0x80, LONGEST_ARGUMENTS = 126, STACK_FAULT = 12 };

extern char **environ;

static _Noreturn void leave_dos(int status)
{
    for (;;)
        pc_call(DOS, (struct registers){.ax = (uint16_t)(0x4c00 | status)});
}

/* Only our own variables are taken: TZ would give the wall clock a false offset. */
static void read_environment(void)
{
    static char *ours[4];
    static struct path program;
    char *text = PC_MEMORY(char, *PC_MEMORY(uint16_t, pc_psp * 16 + PSP_ENVIRONMENT) * 16);
    for (size_t count = 0; *text; text += strlen(text) + 1)
        if (strncmp(text, "RTCTOOL_", strlen("RTCTOOL_")) == 0 && count < COUNT(ours) - 1)
            ours[count++] = text;
    environ = ours;

    /* A count of 1 and the program's path follow. */
    path_shorten(text + 3, &program);
    program.text[program.name] = '\0';
    volume_home = program.text;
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
    return words_run(&words);
}

void pc_main(void)
{
    uselocale(LC_GLOBAL_LOCALE); /* which musl's own start-up code would have done */
    if (pc_has_dos())
        leave_dos(run_under_dos());
    volume = &fat12_volume;
    disk_start();
    terminal_start();
    shell_greet();
    shell_run();
}

/* The command is abandoned where it stood, with whatever memory it held. */
void pc_fault(uint32_t vector)
{
    terminal_stop_paging();
    terminal_put(vector == STACK_FAULT ? "rtctool: error: stack overflow"
                                       : "rtctool: error: processor exception");
    terminal_put("; 'rtctool check' shows what it left\n");
    if (pc_has_dos())
        leave_dos(STATUS_UNREACHABLE);
    fat12_forget();
    heap_reset();
    console_start(NULL);
    shell_run();
}
