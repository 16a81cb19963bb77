# shellcheck shell=sh
# The floppy under a real Award BIOS in QEMU, with no option. Its setup and its POST are the judges.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs_award
needs qemu-system-i386 mtype
pages='STANDARD CMOS SETUP
BIOS FEATURES SETUP
CHIPSET FEATURES SETUP
POWER MANAGEMENT SETUP
PNP/PCI CONFIGURATION
INTEGRATED PERIPHERALS'

# Turns a page on the screen into "LABEL : VALUE" lines, the left column first. Left out is what
# Setup's code works out: the date, the time, two totals of memory, and a disk's size and geometry.
# A disk's mode has no label, and is hidden by dashes unless the type is Auto or User.
# shellcheck disable=SC2317 # is_drawn calls it
lines_of_page() {
    tr '\263\272\303\332' '||||' | tr -d '\0-\11\13-\37\200-\377' | tr -s ' ' | awk -F '|' '
        function take(cell) {
            gsub(/^ | $/, "", cell)
            if (cell !~ /:/ || cell ~ /^(Date|Time|Other Mem|Total Mem|ESC|F[0-9])/) return ""
            sub(/ ?: ?/, " : ", cell)
            if (cell ~ /Memory : [0-9]+K$/) sub(/K$/, "", cell)
            if (cell !~ /^(Primary|Secondary) /) return cell "\n"
            n = split(cell, word, " ")
            return word[1] " " word[2] " : " word[4] "\n" (word[n] ~ /^-/ ? "" : " : " word[n] "\n")
        }
        { left = left take($2); right = right take($3) }
        END { printf "%s%s", left, right }'
}

# Setup draws a page in many steps, so wait until the screen stays as it is, the clock aside.
# shellcheck disable=SC2317 # await calls it
is_drawn() {
    rm -f screen
    echo 'pmemsave 0xb8000 4000 screen' >&4
    await test -s screen
    is_on_screen "^ *$1\$" || return
    was=$drawn drawn=$(xxd -p -c 2 screen | cut -c 1-2 | xxd -r -p | tr '\0' ' ' | fold -b -w 80 | lines_of_page)
    [ -n "$drawn" ] && [ "$drawn" = "$was" ]
}

read_setup() {
    : >setup.txt
    while read -r page; do
        drawn=
        press ret && await is_drawn "$page"
        echo "$drawn" | sed "s,^,$page: ," >>setup.txt
        press esc && sees 'CMOS SETUP UTILITY' && press down
    done <<END
$pages
END
}

# The same lines from `cmos show`. The second names come last, and repeat earlier lines.
read_ours() {
    enter 'cmos show --json >show.txt'
    mtype -i disk.img ::SHOW.TXT >show.json
    jq -r '.settings | map(select(.label and (.page | startswith("Some of the same") | not))) |
        . as $all | to_entries[] | select(.value.label != "" or ($all[.key - 1].value | IN("Auto", "User"))) |
        .value | "\(.page): \(.label) : \(.value)"' show.json | sed 's/  */ /g; s/: :/:  :/' >ours.txt
}

# The first page's records are not in the order of its lines.
in_order() { grep ^STANDARD "$1" | sort && grep -v ^STANDARD "$1"; }
agrees() {
    in_order setup.txt >theirs && in_order ours.txt >mine
    runs 0 diff theirs mine
    echo "$(wc -l <theirs) lines of the setup compared"
}

restart_into_setup() {
    rm -f screen
    echo system_reset >&4
    await is_in_setup
}

## The BIOS's defaults.
cp "$package/rtctool-1440.img" disk.img
start_award disk.img 7
read_setup
save_and_boot
shows 'no problems found' && shows '02/14/97-i440FX-8669-2A69HG09C-00'
read_ours
agrees
within "$(wc -l <theirs)" 80 100
cp setup.txt defaults.txt

# What is resident gives the same as the file, although POST has reused parts of it.
enter 'backup ram.bak'
mcopy -i disk.img ::RAM.BAK ram.bak
ok --image ram.bak --rom "$award_bios" cmos show --json
json .settings "$(jq -c .settings show.json)"

## A chipset option. POST goes on to boot, with no key pressed.
enter 'cmos set "DRAM ECC/PARITY Select=ECC" primary_master=none --yes'
shows 'Disabled -> ECC'
enter reboot
shows 'no problems found'
read_ours
restart_into_setup
read_setup
agrees
holds grep -qx 'CHIPSET FEATURES SETUP: DRAM ECC/PARITY Select : ECC' setup.txt
holds grep -qx 'STANDARD CMOS SETUP: Primary Master : None' setup.txt
save_and_boot

# POST is not always silent: it stops if the same bits are changed without their sum.
printf '%s\n' 'o /b 0x70 0x45' 'o /b 0x71 0x42' system_reset >&4
sees 'CMOS checksum error'
press f1 && listen
read_ours

## Every option gets another value: its last, or else its first. The exceptions are those that POST
## sets by itself, and those by which Setup hides or overrides other lines.
jq -r '.settings[] | select(.label and (.choices | length > 1) and (.page | startswith("Some of the same") | not)) |
    "\(.name) = \(if .value == .choices[-1] then .choices[0] else .choices[-1] end)"' show.json |
    grep -vE '^(video_2|reset_configuration_data|auto_configuration|power_management|resources_controlled_by) ' >others.txt
printf '%s\n' 'primary_master = Auto' 'primary_slave = 3' 'secondary_master = User' 'secondary_slave = Auto' >>others.txt
mcopy -i disk.img others.txt ::OTHERS.TXT
enter 'cmos set --file others.txt --yes'
read_ours
restart_into_setup
read_setup
agrees
within "$(grep -cvxFf defaults.txt setup.txt)" 70 100
switch_off
finish
