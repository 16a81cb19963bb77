/* What a read or a write does to the chip. */

#include "fake/silicon.h"

enum { NOWHERE = IMAGE_SIZE, FLOATING_BUS = 0xff };

#define UIP_LEAD_NS (244 * NS_PER_US)
#define INCR_LEAD_NS (122 * NS_PER_US)

static bool bank1_selected(const struct fake *fake)
{
    return part_has(fake->part, PART_BANK1) && is_on(fake, CONTROL_A, DV0);
}

/* The bits that software can change. Reserved registers have none, and so stay 0. */
static uint8_t writable_bits(const struct fake *fake, size_t location)
{
    const uint16_t ext_mask = fake->part->ext_size ? (uint16_t)(fake->part->ext_size - 1) : 0;
    switch (location) {
    case SECONDS:
        return 0x7f;
    case FLAGS_C:
        return 0;
    case STATUS_D:
        return fake->day_alarm ? 0x3f : 0;
    case CENTURY:
    case ALARM_DATE:
    case CONTROL_4B:
        return 0xff;
    case CONTROL_4A:
        return 0x3f;
    case EXT_LOW:
        return (uint8_t)ext_mask;
    case EXT_HIGH:
        return (uint8_t)(ext_mask >> 8);
    default:
        break;
    }
    if (location >= VCC_ELAPSED && location < WRITE_COUNT)
        return part_has(fake->part, PART_COUNTERS) ? 0xff : 0;
    return location < IMAGE_CMOS_SIZE || location >= IMAGE_EXT ? 0xff : 0;
}

static size_t through_ext_port(struct fake *fake)
{
    const size_t address =
        ((size_t)fake->cell[EXT_HIGH] << 8 | fake->cell[EXT_LOW]) % fake->part->ext_size;
    if (part_has(fake->part, PART_BURST) && is_on(fake, CONTROL_4A, BME)) {
        const size_t next = (address + 1) % fake->part->ext_size;
        fake->cell[EXT_LOW] = (uint8_t)next;
        fake->cell[EXT_HIGH] = (uint8_t)(next >> 8);
    }
    return IMAGE_EXT + address;
}

/* The address phase of a bus cycle. Returns the location that the data phase will access. */
static size_t latch(struct fake *fake, uint8_t index)
{
    if (!fake->vcc || fake->recovery_ns > 0)
        return NOWHERE;
    if (index >= IMAGE_UPPER && fake->upper == FAKE_UPPER_ABSENT)
        return NOWHERE;

    size_t location = index;
    if (index < IMAGE_UPPER || fake->upper == FAKE_UPPER_ALIAS) {
        location %= fake->part->size;
        memmove(fake->smi_stack + 1, fake->smi_stack, sizeof fake->smi_stack - 1);
        fake->smi_stack[0] = (uint8_t)(location | (bank1_selected(fake) ? 0x80 : 0));
        if (location >= IMAGE_WINDOW && bank1_selected(fake))
            location += IMAGE_BANK1;
    }
    if (location == EXT_PORT && fake->part->ext_size)
        location = through_ext_port(fake);

    for (size_t i = 0; i < fake->faults.defect_count; i++) {
        const struct fake_defect *defect = &fake->faults.defects[i];
        if (defect->kind == DEFECT_ALIAS && defect->first == location)
            return defect->last;
    }
    return location;
}

static bool is_time(size_t location)
{
    return location == SECONDS || location == MINUTES || location == HOURS ||
           (location >= WEEKDAY && location <= YEAR) || location == CENTURY;
}

static bool is_elapsed(size_t location)
{
    return location >= VCC_ELAPSED && location < POWER_CYCLES;
}

static bool is_held(const struct fake *fake, size_t location)
{
    return is_on(fake, CONTROL_B, SET) && (is_time(location) || is_elapsed(location));
}

/* SET stops the updates, and so keeps the registers on the bus. */
static bool is_off_the_bus(const struct fake *fake, size_t location)
{
    return location <= YEAR && update_is_within(fake, 0) && !is_on(fake, CONTROL_B, SET);
}

static uint8_t junk_for(const struct fake *fake, size_t location)
{
    const bool floats = fake->faults.window == FAKE_WINDOW_USUAL
                            ? !is_on(fake, SECONDS, 1)
                            : fake->faults.window == FAKE_WINDOW_FF;
    return floats ? FLOATING_BUS : fake->cell[(location + 3) % (YEAR + 1)];
}

static uint8_t read_location(struct fake *fake, size_t location)
{
    if (is_off_the_bus(fake, location))
        return junk_for(fake, location);
    const uint8_t stored = is_held(fake, location) ? fake->held[location] : fake->cell[location];
    switch (location) {
    case CONTROL_A: {
        const bool soon = update_is_within(fake, UIP_LEAD_NS) || fake->faults.stuck_uip;
        return stored | (soon && !is_on(fake, CONTROL_B, SET) ? UIP : 0);
    }
    case FLAGS_C: {
        const uint8_t flags = stored | (irq_is_pending(fake) ? IRQF : 0);
        fake->cell[FLAGS_C] = 0;
        return flags;
    }
    case STATUS_D:
        return stored | (fake->battery || fake->aux_battery ? VRT : 0);
    case CONTROL_4A:
        return stored | (fake->aux_battery ? VRT2 : 0) |
               (update_is_within(fake, INCR_LEAD_NS) ? INCR : 0);
    case SMI_MINUS_2:
    case SMI_MINUS_3:
        return part_has(fake->part, PART_SMI_STACK) ? fake->smi_stack[location - SMI_MINUS_2 + 2]
                                                    : 0;
    default:
        return stored;
    }
}

static bool reaches_board_register(const struct fake *fake, uint8_t index)
{
    return fake->vcc && index >= IMAGE_UPPER && fake->upper == FAKE_UPPER_REGISTER;
}

uint8_t fake_read(struct fake *fake, uint8_t index)
{
    if (reaches_board_register(fake, index))
        return fake->board_register;
    const size_t location = latch(fake, index);
    if (location == NOWHERE)
        return FLOATING_BUS;
    uint8_t value = read_location(fake, location);
    for (size_t i = 0; i < fake->faults.defect_count; i++) {
        const struct fake_defect *defect = &fake->faults.defects[i];
        if (defect->kind == DEFECT_STUCK && defect->first == location)
            value = (uint8_t)((value & ~defect->mask) | (defect->value & defect->mask));
    }
    return value;
}

/*
 * When SET is cleared, a user copy that was written to is loaded into the counters. One that was
 * not is dropped, so that reads show the counters again.
 */
static void release_user_copy(struct fake *fake)
{
    for (size_t at = 0; at < IMAGE_EXT; at++)
        if ((is_time(at) && fake->time_written) || (is_elapsed(at) && fake->elapsed_written))
            fake->cell[at] = fake->held[at];
    memset(fake->held, 0, sizeof fake->held);
    fake->time_written = fake->elapsed_written = false;
}

static void write_control_b(struct fake *fake, uint8_t value)
{
    const bool was_set = is_on(fake, CONTROL_B, SET);
    fake->cell[CONTROL_B] = value;
    if (value & SET && !was_set) {
        turn(fake, CONTROL_B, UIE, false);
        memcpy(fake->held, fake->cell, sizeof fake->held);
    } else if (!(value & SET) && was_set) {
        release_user_copy(fake);
    }
}

static bool is_locked(const struct fake *fake, size_t location)
{
    for (size_t i = 0; i < fake->faults.defect_count; i++) {
        const struct fake_defect *defect = &fake->faults.defects[i];
        if (defect->kind == DEFECT_LOCKED && location >= defect->first && location <= defect->last)
            return true;
    }
    return false;
}

void fake_write(struct fake *fake, uint8_t index, uint8_t value)
{
    if (reaches_board_register(fake, index)) {
        fake->board_register = value;
        return;
    }
    const size_t location = latch(fake, index);
    if (location == NOWHERE)
        return;
    if (part_has(fake->part, PART_WRITE_COUNTER))
        fake->cell[WRITE_COUNT]++;
    const uint8_t bits = writable_bits(fake, location);
    if (!bits || is_locked(fake, location) || is_off_the_bus(fake, location))
        return;

    if (location == CONTROL_A) {
        write_control_a(fake, value);
    } else if (location == CONTROL_B) {
        write_control_b(fake, value);
    } else if (is_held(fake, location)) {
        fake->held[location] = value & bits;
        *(is_time(location) ? &fake->time_written : &fake->elapsed_written) = true;
    } else {
        fake->cell[location] = value & bits;
    }
    settle_pab(fake);
}
