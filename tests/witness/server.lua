-- Runs inside MAME, and serves the machine's RTC. Requests come on descriptor 8, one a line:
--   R 0a      read a register; the reply is its value
--   W 0a 26   write one
--   S 1000    let so many nanoseconds pass
--   P         reply "ok", which shows that every earlier request is done
-- Replies go to descriptor 9, and each access is appended to bus.log in the form of --trace.
-- The machine stands still between requests, and exits when they end.

local boards = {
    hitpoker = { base = 0xbe00, step = 1 },
    o2 = { base = 0x1f3a0007, step = 256 },
}
local board = boards[emu.romname()]
local memory = manager.machine.devices[":maincpu"].spaces["program"]

local function serve()
    local requests = assert(io.open("/dev/fd/8", "r"))
    local replies = assert(io.open("/dev/fd/9", "w"))
    local log = assert(io.open("bus.log", "a"))

    local function reply(text)
        replies:write(text, "\n")
        replies:flush()
    end

    local function address(register)
        return board.base + board.step * tonumber(register, 16)
    end

    for request in requests:lines() do
        local verb, first, second = request:match("^(%u) ?(%x*) ?(%x*)$")
        if verb == "R" then
            local value = string.format("%02x", memory:read_u8(address(first)))
            log:write(request, " ", value, "\n")
            reply(value)
        elseif verb == "W" then
            memory:write_u8(address(first), tonumber(second, 16))
            log:write(request, "\n")
        elseif verb == "S" then
            emu.wait(tonumber(first) / 1e9)
        elseif verb == "P" then
            log:flush()
            reply("ok")
        else
            error("unknown request: " .. request)
        end
    end
end

-- emu.wait works only in a coroutine.
coroutine.wrap(function()
    local served, problem = pcall(serve)
    if not served then
        io.stderr:write("server.lua: ", tostring(problem), "\n")
        os.exit(1)
    end
    manager.machine:exit()
end)()
