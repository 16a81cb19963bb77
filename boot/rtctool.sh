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
RTCTOOL_OPTIONS='' HCTOSYS_OPTIONS='' SYSTOHC_OPTIONS=''
# shellcheck source=boot/default
[ ! -r /etc/default/rtctool ] || . /etc/default/rtctool

# shellcheck disable=SC2086 # the settings are lists of options
case ${1:-} in
start) exec rtctool time hctosys $RTCTOOL_OPTIONS $HCTOSYS_OPTIONS ;;
stop | restart | force-reload) exec rtctool time systohc $RTCTOOL_OPTIONS $SYSTOHC_OPTIONS ;;
status) exec rtctool status $RTCTOOL_OPTIONS ;;
poweroff) exec rtctool power off --yes $RTCTOOL_OPTIONS ;;
halt | reboot | kexec) ;;
*)
    echo "Usage: $0 start|stop|status|poweroff" >&2
    exit 2
    ;;
esac
