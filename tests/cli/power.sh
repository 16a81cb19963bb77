# shellcheck shell=sh
# power and init, and the whole life of a board.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

pwr() { ok fake pins --json && json .pwr "$1"; }

for name in $banked_chips; do
    chip "$name" --factory
    refuses 5 'invalid time' time get
    same "$(peek 0a)" 26 # power-up has set DV1
    ram=$(rtctool nvram read --format raw | cksum)
    ok init --new -y
    same "$(peek 0a 0b 0c 01 03 05) $(peek1 4a 4b)" '26 02 00 00 00 00 80 80'
    same "$(rtctool nvram read --format raw | cksum)" "$ram"
    ok check
    ok time set 2031-07-04T15:30:00Z
    ok power wake +7d
    ok power off -y
    pwr false
    ok fake event power-off
    ok fake advance 6d 23h 59min 59s
    pwr false
    ok fake advance 1s
    pwr true
    ok fake event power-on
    prints 2031-07-11T15:30:00+00:00 time get
    ok power status --json
    json '[.cause, .pwr, .wake_flag]' '["wake",true,true]'
done

# The flag that woke the machine must not wake it again.
ok power off -y
pwr false
same "$(peek 0a) $(peek1 4a)" '26 88'
ok power on
pwr true

chip ds17885
ok config set aux-battery=off oscillator=off
ok fake event kickstart
ok power kickstart on
same "$(peek 0a) $(peek1 4a 4b)" '26 80 81'
refuses 2 'not confirmed' power off
refuses 0 'dry run' power off -n
shows '80 -> 88'
ASAN_OPTIONS=detect_leaks=0 runs 0 strace -o calls -e trace=sync,write rtctool power off -y --trace
same "$(grep -oE '^sync|W 4a 88' calls | paste -sd ' ')" 'sync W 4a 88'
ok fake event power-off
ok fake event kickstart
ok fake event power-on
ok power
shows 'on because of: kickstart'
ok power clear --json
json .cause other
ok power kickstart off
same "$(peek1 4b)" c0

# A span counts from the RTC's time, not the system's.
chip ds1687 --time 2031-07-04T11:50:00Z
ok config set aux-battery=off
ok alarm set 07:00
ok power wake +1h
says replaces
same "$(peek 05 03 01 0b) $(peek1 49 4b)" '12 50 00 02 04 82'
refuses 2 'fire early' power wake +40d
refuses 2 'one moment' power wake '*:00:00'
ok power wake off
same "$(peek1 4b)" 80
ok fake event aux-dead
for command in 'wake +1h' 'kickstart on'; do
    # shellcheck disable=SC2086 # a command's words
    ok power $command
    says 'auxiliary battery is flat'
done
ok fake fault stuck bank1:0x4a 0x08 0
exits 6 power off -y

# init keeps a running clock's time, whatever its mode.
for name in $plain_chips ds1685; do
    chip "$name"
    ok config set data=binary hours=12 dse=on sqw=2 alarm-irq=on
    refuses 2 'not confirmed' init
    ok init -y
    same "$(peek 0a 0b 04 02)" '26 02 15 30'
    chip "$name" --factory
    ok init -y --time 2040-01-01T00:00Z
    prints 2040-01-01T00:00:00+00:00 time get
done

# Only the user can say that a running chip is new. POST may even have given it a time.
for name in $banked_chips; do
    chip "$name"
    ok config set kickstart-irq=on prs=on ram-clear=on
    ok init -y
    says 'add --new'
    same "$(peek1 4b)" 99
    ok init --new -y
    same "$err$(peek1 4b) $(peek 04 02)" '80 15 30'
done
ok init --new -y --chip generic
says '--chip dallas'
# A DS17x85 powers up with DV1, SQWE and E32K set.
chip ds17887 --factory
ok fake pins --json
json .sqw_hz 32768

# init: the century, the adjtime file, and a crystal that is dead.
at_image at.bin
chip ds12887 --from at.bin
printf '2.0 1000 0.0\n1000\nUTC\n' >adjtime
ok init -y --century 0x32 --time 1985-01-01T00:00Z --adjfile adjtime
same "$(peek 09 32)" '85 19'
same "$(head -n 1 adjtime)" '2.000000 473385600 0.000000'
ok init -y --century 0x32 --time 2075-01-01T00:00Z
same "$(peek 09 32)" '75 20'
poke 32 ff
ok init -y --century 0x32 --time 2040-01-01T00:00Z
same "$(peek 09 32)" '40 20'
ok fake fault frozen
exits 5 init -y
says 'seconds never change'

# init keeps what a running board's power button needs, even while the auxiliary battery is flat.
chip ds17887
ok config set prs=on ram-clear=on rie=on
ok power kickstart on
ok fake event aux-dead
ok init -y
says kickstart
same "$(peek1 4b)" 99
ok fake event aux-good
ok config set prs=off
ok power off -y
same "$err" ''
ok fake event power-off
ok fake event kickstart
pwr true

# power off warns if nothing could switch the machine on again.
while IFS='|' read -r breakage words; do
    chip ds1687
    ok power kickstart on
    # shellcheck disable=SC2086 # a command's words
    ok $breakage
    ok power off -y
    says "$words"
done <<END
power kickstart off|nothing is armed
config set oscillator=held|clock is stopped
fake event aux-dead|battery is flat
config set aux-battery=off|not enabled
END
finish
