-- Runs inside MAME. After two of the machine's seconds it saves what bios.asm has gathered, and exits.
local SCREEN = 0x1000
local memory = manager.machine.devices[":maincpu"].spaces["program"]

-- emu.wait works only in a coroutine.
coroutine.wrap(function()
    emu.wait(2)
    local file = assert(io.open("screen", "wb"))
    for address = SCREEN + 2, memory:read_u16(SCREEN) - 1 do
        file:write(string.char(memory:read_u8(address)))
    end
    file:close()
    manager.machine:exit()
end)()
