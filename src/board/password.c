#include "board/password.h"

#include "base/bytes.h"
#include "board/repair.h"

static bool is_set(const struct password *password, const struct image *ram)
{
    return image_has(ram, password->flag_at) &&
           little16(ram->byte + password->flag_at) & password->flag_mask;
}

/* RAM that has never been written is often all FF, which no setup stores as a password. */
static bool is_unwritten(const struct password *password, const struct image *ram)
{
    return image_is_all(ram, password->at, password->size, 0xff);
}

unsigned passwords_set(const struct board *board, const struct image *ram)
{
    unsigned count = 0;
    FOR_EACH_PASSWORD (password, board)
        count += is_set(password, ram);
    return count;
}

/* Where a bit of its own says whether there is a password, the BIOS's setup clears only that. */
void passwords_remove(const struct board *board, struct image *ram)
{
    FOR_EACH_PASSWORD (password, board) {
        if (password->flag_at != password->at)
            ram->byte[password->flag_at] &= (uint8_t)~password->flag_mask;
        else if (is_set(password, ram))
            memset(ram->byte + password->at, 0, password->size);
    }
}

/* A checksum that will make the BIOS believe in the password; or NULL. */
static const struct checksum *sum_that_enforces(const struct plan *plan,
                                                const struct password *password)
{
    FOR_EACH_CHECKSUM (scheme, &plan->board->checksums)
        if (checksum_covers(scheme, password->flag_at) && checksum_is_likely(scheme, &plan->after))
            return is_set(password, &plan->after) ? scheme : NULL;
    return NULL;
}

/* Whether the sum is wrong by no more than two bytes can explain, in RAM that makes sense. */
static bool is_slightly_wrong(const struct checksum *scheme, const struct image *ram)
{
    const struct checksum_result result = checksum_check(scheme, ram);
    return abs(result.stored - result.computed) <= 2 * UINT8_MAX &&
           !repair_doubt(scheme, ram).text[0];
}

static enum status check_password(struct diag *diag, const struct plan *plan,
                                  const struct password *password, bool force)
{
    const struct checksum *scheme = sum_that_enforces(plan, password);
    if (!scheme)
        return STATUS_OK;
    const bool was_right = checksum_is_right(scheme, &plan->before);
    const bool is_old = is_set(password, &plan->before) &&
                        !locations_count(&plan->changed, password->at, password->size);
    const bool comes_with_its_sum =
        locations_has(&plan->wanted, password->flag_at) && locations_has(&plan->wanted, scheme->at);
    if ((is_old && was_right) || comes_with_its_sum)
        return STATUS_OK;

    const struct label danger =
        label_of("with a valid %s checksum, the BIOS would take bytes %02x-%02x for a password",
                 scheme->name, password->at, password->at + password->size - 1);
    const bool seems_chosen = is_old && !is_unwritten(password, &plan->before) &&
                              is_slightly_wrong(scheme, &plan->before);
    /* If the RAM only suggests the place, a password that was there already proves little. */
    const enum basis enough = is_set(password, &plan->before) ? BASIS_READ : BASIS_FITTED;
    const bool is_guess = was_right && plan->board->password_basis < enough;
    if (force || seems_chosen || is_guess) {
        diag_warn(diag, "%s; unless you know it, run 'rtctool %s' before the next boot",
                  danger.text, plan->is_final ? "cmos password --clear" : "undo");
        return STATUS_OK;
    }
    return BAD_INPUT(
        diag, "%s that nobody may know. %s--force goes ahead all the same", danger.text,
        was_right ? ""
                  : "'rtctool cmos defaults' writes settings without one, and 'rtctool "
                    "cmos password --clear' removes it alone; ");
}

/* Any AT-like board may be Award's, whose password lies under the AT's own sum. */
static void warn_of_unknown_bios(struct diag *diag, const struct plan *plan)
{
    const struct password award = AWARD_PASSWORD;
    if (is_set(&award, &plan->after) && is_unwritten(&award, &plan->after) &&
        checksum_holds(checksum_at(), &plan->after) &&
        !checksum_holds(checksum_at(), &plan->before))
        diag_warn(diag, "if this BIOS is Award's, it will take the FF in bytes 11, 1c and 1d for a "
                        "password; 'rtctool cmos password --clear --layout award' removes that");
}

enum status passwords_check_plan(struct diag *diag, const struct plan *plan, bool force)
{
    FOR_EACH_PASSWORD (password, plan->board)
        TRY(check_password(diag, plan, password, force));
    if (!plan->board->passwords.count)
        warn_of_unknown_bios(diag, plan);
    return STATUS_OK;
}

/* Bytes that are all 00 or FF give nothing away. */
void passwords_warn_of_printing(struct diag *diag, const struct board *board,
                                const struct image *ram)
{
    struct locations places = {0};
    bool has_secret = false;
    for (size_t at = IMAGE_RAM; at < IMAGE_UPPER; at++) {
        if (board_byte_at(board, at).role != ROLE_PASSWORD)
            continue;
        locations_put(&places, at, true);
        has_secret = has_secret || (ram->byte[at] != 0 && ram->byte[at] != 0xff);
    }
    if (has_secret)
        diag_warn(diag,
                  "this output includes bytes %s, where the BIOS keeps its password: think before "
                  "you post it",
                  locations_label(&places).text);
}
