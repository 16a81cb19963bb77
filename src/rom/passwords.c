#include "rom/passwords.h"

#include "rom/tables.h"

/*
 * The user's password moves from board to board. One routine tells the rest of the BIOS where it
 * is: "mov di,HASH; mov si,FLAGS; mov dl,MASK; ret".
 */
static bool find_awards_second(const struct segment *bios, struct password *password)
{
    enum { MOV_DI = 0xbf, MOV_SI = 0xbe, RET = 0xc3, MOV_DL_AT = 6 };
    for (uint32_t at = MOV_DL_AT; segment_find(bios, "\xb2", &at); at++) {
        const uint32_t start = at - MOV_DL_AT;
        const uint16_t hash = segment_word(bios, start + 1), flags = segment_word(bios, start + 4);
        *password = (struct password){(uint8_t)hash, 2, (uint8_t)flags, segment_byte(bios, at + 1)};
        if (segment_byte(bios, start) == MOV_DI && segment_byte(bios, start + 3) == MOV_SI &&
            segment_byte(bios, at + 2) == RET && (hash | flags) <= UINT8_MAX &&
            tables_is_place(password->at, UINT16_MAX) &&
            tables_is_place(password->flag_at, password->flag_mask))
            return true;
    }
    return false;
}

/*
 * In some, that routine is in a part of the ROM that does not stay in memory. In others it is left
 * over from another board, and the maker has put options in the bits that it names.
 */
static struct passwords find_awards(const struct rom *rom, const struct segment *bios)
{
    struct password user;
    const uint8_t *taken = rom->defaults.known;
    if (!find_awards_second(bios, &user)) {
        const bool has_none = rom->family == ROM_AWARD_4 &&
                              !segment_contains(bios, "USER PASSWORD") &&
                              !segment_contains(bios, "User Password");
        return (struct passwords){1, has_none, {AWARD_PASSWORD}};
    }
    if (taken[user.at] || taken[user.at + 1] || taken[user.flag_at] & user.flag_mask)
        return (struct passwords){1, false, {AWARD_PASSWORD}};
    return (struct passwords){2, true, {AWARD_PASSWORD, user}};
}

/* The last versions keep two hashes, and read them with "add al,0B9h; mov ah,al; dec ah". */
static struct passwords find_winbios(const struct segment *bios)
{
    if (segment_contains(bios, "\xb9\x8a\xe0\xfe\xcc"))
        return (struct passwords){2, true, {{0x3a, 2, 0x3a, 0xffff}, {0x38, 2, 0x38, 0xffff}}};
    return (struct passwords){1, true, {AMI_PASSWORD}};
}

/* AMIBIOS has a second password only if its checksum reaches the end of that place. */
static struct passwords find_amibios(const struct rom *rom)
{
    const struct password second = {0x4c, 6, 0x4c, 0xff};
    const bool has_second = rom->sum_count && rom->sums[1].last2 >= second.at + second.size - 1;
    return (struct passwords){has_second ? 2 : 1, rom->sum_count != 0, {AMI_PASSWORD, second}};
}

void passwords_find(struct rom *rom, const struct segment *bios)
{
    switch (rom->family) {
    case ROM_AWARD_4:
    case ROM_AWARD_6:
        rom->passwords = find_awards(rom, bios);
        break;
    case ROM_AMI_COLOUR:
        rom->passwords = (struct passwords){1, true, {AMI_PASSWORD}};
        break;
    case ROM_AMI_WINBIOS:
        rom->passwords = find_winbios(bios);
        break;
    case ROM_AMI_6:
    case ROM_AMI_7:
        rom->passwords = find_amibios(rom);
        break;
    case ROM_AWARD_ASUS:
    case ROM_OTHER:
        break;
    }
}
