#include "board/evidence.h"

#include "base/bytes.h"
#include "base/text.h"
#include "board/builtin.h"
#include "board/disks.h"

/* AMI's second sum starts at 34h. WinBIOS keeps the memory size at 35h, and starts it at 37h. */
enum { AMI_FIRST = 0x34, WINBIOS_FIRST = 0x37, AMI_SUM = 0x3e };
enum { AMI_CYLINDERS = 0x1b, WINBIOS_LANDING_ZONE = 0x20 };

/*
 * The dates between which the built-in layouts apply. An AMI ROM has the date of its core, not its
 * own.
 */
enum {
    FIRST_WINBIOS = 19931215,
    PAST_WINBIOS = 19950715,
    FIRST_AWARD = 19920101,
    PAST_AWARD = 20000101
};

/* The end of AMI's range varies with the board, so this accepts any end. It can match by chance. */
static bool has_ami_sum(const struct image *ram, size_t first)
{
    const int stored = ram->byte[AMI_SUM] << 8 | ram->byte[AMI_SUM + 1];
    int sum = 0;
    for (size_t at = first; at < IMAGE_UPPER && image_has(ram, at); at++) {
        sum += at == AMI_SUM || at == AMI_SUM + 1 ? 0 : ram->byte[at];
        if (at > AMI_SUM && sum && sum == stored)
            return true;
    }
    return false;
}

static bool has_sound_user_type(const struct layout *layout, const struct image *ram)
{
    for (size_t i = 0; i < layout->setting_count; i++) {
        const struct disk disk = disk_of(layout, &layout->settings[i], ram, NULL);
        if (disk.source == DISK_USER && !geometry_absurdity(&disk.geometry))
            return true;
    }
    return false;
}

/*
 * Decides by where the sum starts; else by the ROM's date; else by whether WinBIOS's place for the
 * landing zone holds a likely one, which is the last cylinder or the next.
 */
static bool is_winbios(const struct image *ram, const struct rom *rom)
{
    const bool late = has_ami_sum(ram, WINBIOS_FIRST);
    const int cylinders = little16(ram->byte + AMI_CYLINDERS);
    if (late != has_ami_sum(ram, AMI_FIRST))
        return late;
    if (rom_is_from(rom, "AMI") && rom->day)
        return rom->day >= FIRST_WINBIOS;
    return cylinders && abs(little16(ram->byte + WINBIOS_LANDING_ZONE) - cylinders) <= 1;
}

struct evidence evidence_weigh(const struct image *ram, const struct rom *rom)
{
    struct checksum_set set;
    struct evidence evidence = {builtin_layout_for(ram), "checksums", .is_firm = true};
    if (checksum_holds(checksum_ps2(), ram))
        return evidence;
    checksum_set_builtin(&set);
    const bool has_sums = checksum_holds(checksum_at(), ram);
    evidence.has_ami_sum =
        has_sums && (has_ami_sum(ram, AMI_FIRST) || has_ami_sum(ram, WINBIOS_FIRST));
    const char *vendor = has_sums ? checksum_family(&set, ram) : "";
    if (text_starts_with(vendor, "Intel"))
        return evidence;

    /*
     * Without a vendor's own sum, the evidence is firm only with the ROM's date or a sound
     * geometry.
     */
    if (!text_starts_with(vendor, "Award") && !text_is(vendor, "AMI")) {
        const bool fits_ami = evidence.has_ami_sum;
        vendor = rom->vendor ? rom->vendor : fits_ami ? "AMI" : "";
        evidence.witness = rom->vendor ? "ROM's name and date" : "checksums";
        evidence.is_firm =
            rom_is_from(rom, "AMI")
                ? fits_ami || (rom->day && rom->day < PAST_WINBIOS)
                : rom_is_from(rom, "Award") && rom->day >= FIRST_AWARD && rom->day < PAST_AWARD;
    }
    evidence.layout = text_starts_with(vendor, "Award") ? builtin_layout_named("award")
                      : text_is(vendor, "AMI")
                          ? builtin_layout_named(is_winbios(ram, rom) ? "ami-winbios" : "ami")
                          : NULL;
    evidence.is_firm =
        evidence.layout && (evidence.is_firm || has_sound_user_type(evidence.layout, ram));
    return evidence;
}

void evidence_warn_against(struct diag *diag, const struct layout *layout, const struct image *ram,
                           const struct rom *rom)
{
    if (layout->model == IBM_NONE)
        return;
    const struct evidence evidence = evidence_weigh(ram, rom);
    const bool is_ibms = !layout->vendor;
    const struct layout *basic =
        checksum_holds(checksum_ps2(), ram) || checksum_holds(checksum_at(), ram)
            ? builtin_layout_for(ram)
            : layout;
    /* Every vendor's layout includes the AT's. */
    const struct layout *other = !is_ibms ? evidence.layout : basic;
    if (other && other != layout)
        diag_warn(diag,
                  "the %s point to the %s layout, and not to %s, whose settings may then lie in "
                  "the wrong bytes",
                  is_ibms ? "checksums" : evidence.witness, other->name, layout->name);
    else if (!is_ibms && rom->vendor && !rom_is_from(rom, layout->vendor))
        diag_warn(diag,
                  "the ROM is from %s, so the settings of the %s layout may lie in the wrong bytes",
                  rom->vendor, layout->name);
}
