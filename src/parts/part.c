#include "parts/part.h"

#include "base/suggest.h"

enum {
    DS1288X = PART_RESET_PIN | PART_POWER_UP_DV1,
    DALLAS = PART_BANK1 | PART_RCLR_PIN | PART_POWER_UP_DV1,
    DS1685 = DALLAS | PART_SMI_STACK | PART_POWER_UP_E32K | PART_RCLR_CLEARS_EXT,
    DS1689 = DALLAS | PART_COUNTERS | PART_32K_NEEDS_SQWE,
    DS1688 = DS1689 | PART_POWER_UP_E32K,
    DS17X85 = DALLAS | PART_SMI_STACK | PART_POWER_UP_E32K | PART_POWER_UP_SQWE | PART_BURST |
              PART_WRITE_COUNTER,
};

static const struct part parts[] = {
    {"generic", 0, 128, 0, PART_UNIDENTIFIED | PART_RESET_PIN | PART_RCLR_PIN},
    {"mc146818", 0, 64, 0, PART_RESET_PIN | PART_SLOW_UPDATE},
    {"ds12885", 0, 128, 0, DS1288X | PART_RCLR_PIN},
    {"ds12887", 0, 128, 0, DS1288X | PART_MODULE},
    {"ds12887a", 0, 128, 0, DS1288X | PART_MODULE | PART_RCLR_PIN},
    {"ds12c887", 0, 128, 0, DS1288X | PART_MODULE | PART_CENTURY_32H},
    {"ds12c887a", 0, 128, 0, DS1288X | PART_MODULE | PART_CENTURY_32H | PART_RCLR_PIN},
    {"ds1685", 0x71, 128, 128, DS1685},
    {"ds1687", 0x71, 128, 128, DS1685 | PART_MODULE},
    {"ds1688", 0x73, 128, 0, DS1688},
    {"ds1691", 0x73, 128, 0, DS1688 | PART_MODULE},
    {"ds1689", 0x73, 128, 0, DS1689},
    {"ds1693", 0x73, 128, 0, DS1689 | PART_MODULE},
    {"ds17285", 0x72, 128, 2048, DS17X85},
    {"ds17287", 0x72, 128, 2048, DS17X85 | PART_MODULE},
    {"ds17485", 0x74, 128, 4096, DS17X85},
    {"ds17487", 0x74, 128, 4096, DS17X85 | PART_MODULE},
    {"ds17885", 0x78, 128, 8192, DS17X85},
    {"ds17887", 0x78, 128, 8192, DS17X85 | PART_MODULE},
    {"dallas", 0, 128, 0, DALLAS | PART_UNIDENTIFIED},
};

const struct part *part_at(size_t index)
{
    return index < COUNT(parts) ? &parts[index] : NULL;
}

const struct part *part_generic(void)
{
    return &parts[0];
}

enum status part_parse(struct diag *diag, const char *name, const struct part **part)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT(parts); i++) {
        if (suggest_offer(&suggestion, parts[i].name)) {
            *part = &parts[i];
            return STATUS_OK;
        }
    }
    suggest_explain(diag, &suggestion, "chip");
    diag_append(diag, " (see 'rtctool chips')");
    return STATUS_USAGE;
}

const struct part *part_by_model(uint8_t model)
{
    if (model == 0x47) /* what the 2002 DS1685 datasheet gives; every other source says 71h */
        model = 0x71;
    for (size_t i = 0; i < COUNT(parts) && model; i++)
        if (parts[i].model == model)
            return &parts[i];
    return NULL;
}
