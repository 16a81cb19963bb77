#include "chip/serial.h"

#include "base/crc.h"

enum status serial_read(struct rtc *rtc, struct serial *serial)
{
    TRY(rtc_require(rtc, PART_BANK1, "the serial number"));
    TRY(rtc_read_bytes(rtc, REG_MODEL, SERIAL_SIZE, serial->bytes));
    serial->computed_crc = crc8_dallas(serial->bytes, SERIAL_SIZE - 1);
    /* Eight zeros pass the CRC, but no model byte is 0. */
    serial->crc_ok =
        serial->computed_crc == serial->bytes[SERIAL_SIZE - 1] && serial->bytes[0] != 0;
    return STATUS_OK;
}

struct label serial_model_names(uint8_t model)
{
    const struct part *first = part_by_model(model);
    struct label names = {""};
    for (size_t i = 0; first && part_at(i); i++)
        if (part_at(i)->model == first->model)
            label_append(&names, "%s%s", names.text[0] ? "/" : "", part_at(i)->name);
    return first ? names : label_of("unknown");
}
