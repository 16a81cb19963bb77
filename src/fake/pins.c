/* The chip's pins: the supplies and inputs that a board drives, and PWR, IRQ and SQW. */

#include "fake/silicon.h"

#define RECOVERY_NS (150 * NS_PER_MS)

static uint32_t square_wave_hz(const struct fake *fake)
{
    if (part_has(fake->part, PART_32K_NEEDS_SQWE) && !is_on(fake, CONTROL_B, SQWE))
        return 0;
    if (is_on(fake, CONTROL_4B, E32K) && (fake->vcc || aux_functions_powered(fake)))
        return oscillator_runs(fake) && !fake->faults.frozen ? 32768 : 0;
    return fake->vcc && is_on(fake, CONTROL_B, SQWE) && divider_runs(fake) ? tap_hz(fake) : 0;
}

struct fake_pins fake_pins(const struct fake *fake)
{
    const bool pwr =
        fake->vcc ? !is_on(fake, CONTROL_4A, PAB) : fake->pwr_kept || fake->pwr_timeout_ns > 0;
    return (struct fake_pins){
        .pwr = part_has(fake->part, PART_BANK1) && pwr,
        .irq = fake->vcc && irq_is_pending(fake),
        .vcc = fake->vcc,
        .sqw_hz = square_wave_hz(fake),
    };
}

static void power_off(struct fake *fake)
{
    if (fake->vcc && part_has(fake->part, PART_BANK1)) {
        if (!is_on(fake, CONTROL_4B, PRS))
            turn(fake, CONTROL_4A, PAB, true);
        fake->pwr_kept = !is_on(fake, CONTROL_4A, PAB);
    }
    fake->vcc = false;
}

static void power_on(struct fake *fake)
{
    if (fake->vcc)
        return;
    fake->vcc = true;
    fake->pwr_kept = false;
    fake->pwr_timeout_ns = 0;
    fake->recovery_ns = divider_runs(fake) ? RECOVERY_NS : 0;
    if (part_has(fake->part, PART_POWER_UP_DV1))
        write_control_a(fake, fake->cell[CONTROL_A] | DV1);
    if (part_has(fake->part, PART_POWER_UP_E32K))
        turn(fake, CONTROL_4B, E32K, true);
    if (part_has(fake->part, PART_POWER_UP_SQWE))
        turn(fake, CONTROL_B, SQWE, true);
    if (part_has(fake->part, PART_COUNTERS))
        count_add(fake, POWER_CYCLES, 2, 1);
    settle_pab(fake);
}

void fake_install_new(struct fake *fake)
{
    fake_scramble(fake);
    /* A plain chip keeps its oscillator off, as it was shipped: see docs/fake.md. */
    if (part_has(fake->part, PART_BANK1)) {
        fake->vcc = false;
        power_on(fake);
    }
}

static void clear_ram(struct fake *fake, struct diag *diag)
{
    const bool banked = part_has(fake->part, PART_BANK1);
    if (banked ? !is_on(fake, CONTROL_4B, RCE) : fake->vcc) {
        diag_note(diag, "nothing was cleared: this chip obeys RCLR only %s",
                  banked ? "after 'rtctool config set ram-clear=on'"
                         : "after 'rtctool fake event power-off'");
        return;
    }
    const uint8_t century = fake->cell[CENTURY_32H];
    memset(&fake->cell[IMAGE_RAM], 0xff, IMAGE_CMOS_SIZE - IMAGE_RAM);
    if (part_has(fake->part, PART_CENTURY_32H))
        fake->cell[CENTURY_32H] = century;
    if (part_has(fake->part, PART_RCLR_CLEARS_EXT))
        memset(&fake->cell[IMAGE_EXT], 0xff, fake->part->ext_size);
    if (banked) {
        turn(fake, CONTROL_4A, RF, true);
        fake->recovery_ns = RECOVERY_NS;
    }
}

static void reset(struct fake *fake)
{
    if (!fake->vcc)
        return;
    turn(fake, CONTROL_B, PIE | AIE | UIE | SQWE, false);
    fake->cell[FLAGS_C] = 0;
}

static enum status need_pin(const struct fake *fake, enum part_feature feature, const char *pin,
                            struct diag *diag)
{
    if (part_has(fake->part, feature))
        return STATUS_OK;
    return UNSUPPORTED(diag, "a %s has no %s pin; 'rtctool chips' lists what each has",
                       fake->part->name, pin);
}

enum status fake_event(struct fake *fake, enum fake_event event, struct diag *diag)
{
    switch (event) {
    case FAKE_POWER_OFF:
        power_off(fake);
        break;
    case FAKE_POWER_ON:
        power_on(fake);
        break;
    case FAKE_KICKSTART:
        TRY(need_pin(fake, PART_BANK1, "KS", diag));
        request_power(fake, KF);
        break;
    case FAKE_RAM_CLEAR:
        TRY(need_pin(fake, PART_RCLR_PIN, "RCLR", diag));
        clear_ram(fake, diag);
        break;
    case FAKE_RESET:
        TRY(need_pin(fake, PART_RESET_PIN, "RESET", diag));
        reset(fake);
        break;
    case FAKE_BATTERY_DEAD:
    case FAKE_BATTERY_GOOD:
        fake->battery = event == FAKE_BATTERY_GOOD;
        if (!fake->battery && fake->aux_battery)
            diag_note(diag, "the auxiliary battery now keeps the chip alive, and VRT stays 1");
        break;
    case FAKE_AUX_DEAD:
    case FAKE_AUX_GOOD:
        TRY(need_pin(fake, PART_BANK1, "VBAUX", diag));
        fake->aux_battery = event == FAKE_AUX_GOOD;
        break;
    }
    if (!fake->vcc && !fake->battery && !fake->aux_battery)
        fake_scramble(fake);
    if (!aux_functions_powered(fake))
        fake->pwr_timeout_ns = 0;
    return STATUS_OK;
}
