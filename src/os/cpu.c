/* Infers from the processor's vendor how the chipset's RTC divider behaves. */
#include "os/machine.h"

#if defined(__i386__) || defined(__x86_64__)
#include <cpuid.h>
#endif

enum divider_kind divider_kind_for(const char *cpu_vendor, bool virtual_machine)
{
    /* A virtual machine's RTC is the emulator's, whatever processor it claims. */
    if (strcmp(cpu_vendor, "AuthenticAMD") == 0 || strcmp(cpu_vendor, "HygonGenuine") == 0)
        return virtual_machine ? DIVIDER_UNSURE : DIVIDER_NONE;
    if (strcmp(cpu_vendor, "CentaurHauls") == 0 || strcmp(cpu_vendor, "  Shanghai  ") == 0)
        return DIVIDER_UNSURE;
    return DIVIDER_500MS;
}

bool machine_is_virtual(void)
{
#if defined(__i386__) || defined(__x86_64__)
    unsigned eax, ebx, ecx, edx;
    return __get_cpuid(1, &eax, &ebx, &ecx, &edx) && ecx >> 31;
#else
    return false;
#endif
}

enum divider_kind divider_kind_here(void)
{
#if defined(__i386__) || defined(__x86_64__)
    unsigned eax, ebx;
    unsigned ecx, edx, vendor[4] = {0};
    if (!__get_cpuid(0, &eax, &vendor[0], &vendor[2], &vendor[1]) ||
        !__get_cpuid(1, &eax, &ebx, &ecx, &edx))
        return DIVIDER_500MS;
    /* Before the Athlon 64 (family 15), AMD processors sat beside ordinary RTCs. */
    const enum divider_kind kind = divider_kind_for((const char *)vendor, machine_is_virtual());
    return kind == DIVIDER_NONE && (eax >> 8 & 15) < 15 ? DIVIDER_500MS : kind;
#else
    return DIVIDER_UNSURE;
#endif
}
