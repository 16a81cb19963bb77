/* serial */
#include "chip/serial.h"
#include "commands/commands.h"

static enum status run_serial(struct call *call)
{
    struct out *out = &call->out;
    struct serial serial;
    TRY(call_open(call));
    TRY(serial_read(call->rtc, &serial));

    out_string(out, "serial", label_hex(serial.bytes, SERIAL_SIZE, ":").text);
    out_string(out, "model", serial_model_names(serial.bytes[0]).text);
    out_flag(out, "crc_ok", serial.crc_ok, "ok", "mismatch");
    out_line(out,
             call_has(call, OPT_VALUE) ? "{serial}" : "{serial}\nmodel: {model}\nCRC:   {crc_ok}");
    if (serial.crc_ok)
        return STATUS_OK;
    return FAIL(&call->diag, STATUS_NO,
                "the serial number fails its CRC: stored %02x, computed %02x",
                serial.bytes[SERIAL_SIZE - 1], serial.computed_crc);
}

static const struct command commands[] = {
    {"serial", .options = WITH(OPT_VALUE), .run = run_serial,
     .summary = "print the silicon serial number",
     .details = "It takes a DS1685 or later, named with --chip. Exits 1 if the CRC is wrong.",
     .examples = "serial\nserial --value\nserial --chip dallas --json"},
};

const struct command_group serial_commands = {commands, COUNT(commands)};
