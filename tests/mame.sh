# shellcheck shell=sh
# For the tests that run MAME, with no display and none of its own ROMs.
PATH=$PATH:/usr/games

# blank_roms MACHINE: MAME wants ROMs of the right names and sizes, and only warns of their contents.
blank_roms() {
    mkdir -p "roms/$1"
    HOME=$PWD mame -noreadconfig -listroms "$1" | awk '$2 ~ /^[0-9]+$/ { print $2, $1 }' |
        while read -r size name; do truncate -s "$size" "roms/$1/$name"; done
}

# run_mame MACHINE LUA_SCRIPT: until the script ends it. What it prints goes to mame.log.
run_mame() {
    HOME=$PWD timeout -s KILL 400 mame "$1" -noreadconfig -noplugins -rompath roms -nvram_directory nvram \
        -video none -sound none -nothrottle -skip_gameinfo -autoboot_script "$2"
    mame_status=$?
    # MAME 0.251 often dies of SIGSEGV as it shuts Lua down, which is after it has saved.
    [ $mame_status = 139 ] || return $mame_status
} >mame.log 2>&1
