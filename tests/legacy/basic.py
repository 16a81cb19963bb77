"""basic.py PROGRAM CHIP: runs a program in PC-BASIC, with ports 70h and 71h on the file CHIP.

A file of 64 bytes is mirrored, as such a chip is. Reading register C or masking NMI is an error.
"""
import sys

import pcbasic
from pcbasic.basic import machine, values

program, path = sys.argv[1:]
with open(path, "rb") as file:
    chip = bytearray(file.read())
index = 0


def out(_, arguments):
    global index
    port, value = (values.to_int(argument) for argument in arguments)
    assert (port == 0x70 and 0 <= value < 0x80) or port == 0x71
    if port == 0x70:
        index = value % len(chip)
    else:
        chip[index] = value


def inp(ports, arguments):
    (port,) = arguments
    assert values.to_int(port) == 0x71 and index != 0x0C
    return ports._values.new_integer().from_int(chip[index])


machine.MachinePorts.out_ = out
machine.MachinePorts.inp_ = inp
with open(program, "rb") as file, pcbasic.Session(
    input_streams=None, output_streams=sys.stdout.buffer
) as session:
    for line in file.read().splitlines():
        session.execute(line)
    session.execute("RUN")
with open(path, "wb") as file:
    file.write(chip)
