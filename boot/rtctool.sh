#!/bin/sh
### BEGIN INIT INFO
# Provides:          rtctool
# Required-Start:    mountkernfs
# Required-Stop:     $local_fs
# X-Start-Before:    checkroot
# Default-Start:     S
# Default-Stop:      0 6
# Short-Description: Keep the system clock and the RTC in step
### END INIT INFO
#
# For BusyBox or SysV init: start at boot, stop at shutdown, and poweroff last of all.
# Linked into systemd's system-shutdown folder, it is the hook that drops PWR: systemd calls
# it with poweroff, halt, reboot or kexec.
PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin
RTCTOOL_OPTIONS='' HCTOSYS_OPTIONS='' SYSTOHC_OPTIONS='' FLOOR_OPTION=--floor KICKSTART=yes
# In an initramfs, ROOT is where the real root is mounted.
# shellcheck source=boot/default
[ ! -r "${ROOT:-}/etc/default/rtctool" ] || . "${ROOT:-}/etc/default/rtctool"
case "$RTCTOOL_OPTIONS $HCTOSYS_OPTIONS" in
*--adjfile*) ;;
*) HCTOSYS_OPTIONS="$HCTOSYS_OPTIONS ${ROOT:+--adjfile /etc/adjtime}" ;;
esac

# Prints the options, with the files that they name moved under ROOT. An initramfs may have no sed.
under_root() {
    previous=
    for word in $1; do
        case $previous=$word in
        --adjfile=/* | --not-before=/* | --fadt=/* | --layout=/* | --rom=/*) echo "${ROOT:-}$word" ;;
        *=--adjfile=/* | *=--not-before=/* | *=--fadt=/* | *=--layout=/* | *=--rom=/*)
            echo "${word%%=*}=${ROOT:-}${word#*=}"
            ;;
        *) echo "$word" ;;
        esac
        previous=$word
    done
}

# shellcheck disable=SC2046,SC2086 # the settings are lists of options
case ${1:-} in
start)
    # --floor would look for systemd in the initramfs, so give the date of the root's systemd too.
    systemd=${ROOT:-}/lib/systemd/systemd
    case "$FLOOR_OPTION $RTCTOOL_OPTIONS $HCTOSYS_OPTIONS" in
    *--not-before*) ;; # it can be given only once
    *) [ -z "${ROOT:-}" ] || [ -z "$FLOOR_OPTION" ] || [ ! -f "$systemd" ] || FLOOR_OPTION="$FLOOR_OPTION --not-before $systemd" ;;
    esac
    rtctool power acknowledge $(under_root "$RTCTOOL_OPTIONS")
    exec rtctool time hctosys $FLOOR_OPTION $(under_root "$RTCTOOL_OPTIONS $HCTOSYS_OPTIONS")
    ;;
stop | restart | force-reload) exec rtctool time systohc $FLOOR_OPTION $RTCTOOL_OPTIONS $SYSTOHC_OPTIONS ;;
status) exec rtctool status $RTCTOOL_OPTIONS ;;
poweroff)
    # So late in a shutdown, nothing reads standard error any more.
    [ -t 2 ] || [ ! -w /dev/console ] || exec 2>/dev/console
    [ "$KICKSTART" = no ] || rtctool power kickstart on $RTCTOOL_OPTIONS >/dev/null
    exec rtctool power off --yes $RTCTOOL_OPTIONS
    ;;
halt | reboot | kexec) ;;
*)
    echo "Usage: $0 start|stop|status|poweroff" >&2
    exit 2
    ;;
esac
