#include "board/merge.h"

#include "chip/codec.h"

enum decider {
    BY_FILE,
    BY_CLOCK, /* the byte is live on this chip */
    BY_YEAR,  /* the chip's century suits the clock, and the file has the other */
    BY_SETUP, /* a stale POST flag brings back its complaint, and a shutdown code hangs a reset */
};

static bool suits_year(const struct merge *merge, uint8_t century)
{
    return merge->year && century == codec_encode(0, merge->year / 100);
}

static bool is_firm_century(struct board_byte byte)
{
    return byte.role == ROLE_CENTURY && basis_bears_writes(byte.basis);
}

/* A new module has no valid sum to show where its century is, so the file's board counts too. */
static enum decider decide(const struct merge *merge, size_t at, uint8_t wanted)
{
    const struct board_byte chip = board_byte_at(merge->chip, at);
    if (chip.is_live && merge->kind != MERGE_UNDO)
        return BY_CLOCK;
    const struct board_byte file = board_byte_at(merge->file, at);
    if (file.role == ROLE_POST && basis_bears_writes(file.basis) && merge->kind == MERGE_RESTORE &&
        wanted == merge->saved->byte[at]) /* unless the user has edited a listing's line */
        return BY_SETUP;
    if ((is_firm_century(chip) || is_firm_century(file)) && chip.role != ROLE_CHECKSUM &&
        file.role != ROLE_CHECKSUM && century_is_plausible(wanted) &&
        wanted != merge->now->byte[at] && suits_year(merge, merge->now->byte[at]))
        return BY_YEAR;
    return BY_FILE;
}

static void take_byte(struct diag *diag, const struct merge *merge, size_t at, uint8_t *byte,
                      struct locations *spared)
{
    const uint8_t now = merge->now->byte[at], saved = *byte;
    switch (decide(merge, at, saved)) {
    case BY_FILE:
        return;
    case BY_SETUP:
        if (saved)
            diag_note(diag,
                      "byte %02zx (%s) becomes 00, as after the BIOS's setup; --exact writes the "
                      "saved %02x",
                      at, at == POST_FLAGS ? "POST's flags" : "the shutdown code", saved);
        *byte = 0;
        return;
    case BY_YEAR:
        diag_note(diag, "byte %02zx is the century: it stays %02x, as the clock is in %d", at, now,
                  merge->year);
        break;
    case BY_CLOCK:
        if (saved != now)
            diag_note(diag,
                      "byte %02zx belongs to the clock (century or date alarm): it stays %02x, "
                      "where the file has %02x%s",
                      at, now, saved,
                      basis_is_stated(board_byte_at(merge->chip, at).basis)
                          ? ""
                          : ". 32h and 37h look like an emulator's century; if this machine is "
                            "real, add --century none");
        break;
    }
    *byte = now;
    locations_put(spared, at, true);
}

void merge_apply(struct diag *diag, const struct merge *merge, struct image *wanted,
                 struct locations *spared)
{
    for (size_t at = IMAGE_RAM; at < IMAGE_CMOS_SIZE; at++)
        if (image_has(wanted, at))
            take_byte(diag, merge, at, &wanted->byte[at], spared);
    if (merge->keeps_checksums)
        checksum_keep(&merge->file->checksums, merge->saved, wanted, spared);
}

void merge_warn_of_stale_century(struct diag *diag, const struct merge *merge,
                                 const struct image *wanted)
{
    const uint16_t at = merge->file->bios_century;
    if (at && at != merge->chip->bios_century && merge->year &&
        !suits_year(merge, wanted->byte[at]))
        diag_warn(diag,
                  "the century at %02x is %02x, but the clock is in %d: 'rtctool time set now' "
                  "brings the two into step",
                  at, wanted->byte[at], merge->year);
}
