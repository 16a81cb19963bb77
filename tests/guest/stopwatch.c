/*
 * Measures, inside the guest, without any of rtctool's code.
 *
 *     stopwatch offset              RTC less system clock in us, by spinning on the seconds
 *     stopwatch run MS COMMAND...   starts it MS after a tick; prints wall us, CPU us, peak KiB
 *     stopwatch shift US            steps the system clock
 *     stopwatch synchronised        marks the system clock as NTP-synchronised
 *     stopwatch bounded             the same as chronyd does it without rtcsync: STA_UNSYNC stays
 *     stopwatch hammer              reads /proc/driver/rtc for ever
 *   stopwatch naps            only naps until a tick, each time for less than UIP's warning
 *   stopwatch interrupt       how late the driver's update interrupt wakes a process, in us
 *   stopwatch periodic MS     starts the periodic flag at 2 Hz, MS after a tick; prints when in the
 *                             second it rises, in us. No driver may be bound
 *   stopwatch zone                the kernel's time zone, in minutes west
 */
#include <fcntl.h>
#include <linux/rtc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/io.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timex.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static long long now_us(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static int read_bcd(int address)
{
    outb(address, 0x70);
    const int byte = inb(0x71);
    return byte / 16 * 10 + byte % 16;
}

static void await_tick(useconds_t nap_us)
{
    const int second = read_bcd(0);
    while (read_bcd(0) == second)
        if (nap_us)
            usleep(nap_us);
}

/* Spinning is slow to emulate, so one tick is found roughly and only the next is spun for. */
static long long catch_tick(void)
{
    await_tick(2000);
    usleep(970000);
    now_us(CLOCK_REALTIME); /* the first call takes page faults */
    await_tick(0);
    return now_us(CLOCK_REALTIME);
}

static int print_interrupt_delay(void)
{
    unsigned long events;
    const long long tick_us = catch_tick();
    const int fd = open("/dev/rtc0", O_RDONLY);
    if (ioctl(fd, RTC_UIE_ON, 0) != 0 || read(fd, &events, sizeof events) < 0)
        return 1;
    return printf("%lld\n", (now_us(CLOCK_REALTIME) - tick_us) % 1000000) < 0;
}

static void poke(int address, int byte)
{
    outb(address, 0x70);
    outb(byte, 0x71);
}

/* QEMU raises the flag only while its interrupt is enabled. */
static int print_periodic_phase(long start_ms)
{
    const long long tick_us = catch_tick();
    usleep(start_ms * 1000);
    poke(0x0a, 0x2f);
    poke(0x0b, 0x42);
    read_bcd(0x0c);
    do {
        usleep(1000);
        outb(0x0c, 0x70);
    } while (!(inb(0x71) & 0x40));
    printf("%lld\n", (now_us(CLOCK_REALTIME) - tick_us) % 500000);
    poke(0x0b, 0x02);
    poke(0x0a, 0x26);
    return 0;
}

static int print_offset(void)
{
    const long long system_us = catch_tick();
    struct tm rtc = {.tm_sec = read_bcd(0),
                     .tm_min = read_bcd(2),
                     .tm_hour = read_bcd(4),
                     .tm_mday = read_bcd(7),
                     .tm_mon = read_bcd(8) - 1,
                     .tm_year = read_bcd(0x32) * 100 + read_bcd(9) - 1900};
    printf("%lld\n", timegm(&rtc) * 1000000LL - system_us);
    return 0;
}

static int run(long phase_ms, char **command)
{
    struct rusage usage;
    int status;
    await_tick(2000);
    now_us(CLOCK_MONOTONIC);
    usleep(phase_ms * 1000);
    const long long start_us = now_us(CLOCK_MONOTONIC);
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execv(command[0], command);
        _exit(127);
    }
    if (wait4(child, &status, 0, &usage) < 0 || status != 0)
        return 1;
    printf("%lld %lld %ld\n", now_us(CLOCK_MONOTONIC) - start_us,
           (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000LL + usage.ru_utime.tv_usec +
               usage.ru_stime.tv_usec,
           usage.ru_maxrss);
    return 0;
}

static int shift(long long by_us)
{
    const long long us = now_us(CLOCK_REALTIME) + by_us;
    return clock_settime(CLOCK_REALTIME, &(struct timespec){us / 1000000, us % 1000000 * 1000}) !=
           0;
}

static int hammer(void)
{
    char text[4096];
    const int fd = open("/proc/driver/rtc", O_RDONLY);
    while (pread(fd, text, sizeof text, 0) > 0)
        continue;
    return 1;
}

int main(int argc, char **argv)
{
    struct timezone zone;
    if (argc < 2 || access("/in-the-guest", F_OK) != 0 || ioperm(0x70, 2, 1) != 0) {
        fputs("stopwatch runs as root inside the test guest, and nowhere else\n", stderr);
        return 2;
    }
    if (strcmp(argv[1], "offset") == 0)
        return print_offset();
    if (strcmp(argv[1], "run") == 0 && argc > 3)
        return run(strtol(argv[2], NULL, 10), argv + 3);
    if (strcmp(argv[1], "shift") == 0 && argc == 3)
        return shift(strtoll(argv[2], NULL, 10));
    if (strcmp(argv[1], "naps") == 0 && prctl(PR_SET_TIMERSLACK, 1UL) == 0)
        return await_tick(210), 0;
    if (strcmp(argv[1], "interrupt") == 0)
        return print_interrupt_delay();
    if (strcmp(argv[1], "periodic") == 0 && argc == 3)
        return print_periodic_phase(strtol(argv[2], NULL, 10));
    if (strcmp(argv[1], "hammer") == 0)
        return hammer();
    if (strcmp(argv[1], "synchronised") == 0)
        return adjtimex(&(struct timex){.modes = ADJ_STATUS | ADJ_MAXERROR}) < 0;
    if (strcmp(argv[1], "bounded") == 0)
        return adjtimex(&(struct timex){.modes = ADJ_MAXERROR}) < 0;
    if (strcmp(argv[1], "zone") == 0 && syscall(SYS_gettimeofday, NULL, &zone) == 0)
        return printf("%d\n", zone.tz_minuteswest) < 0;
    return 2;
}
