#!/bin/sh
# demo.sh BUILD: the main jobs, on a fake DS17885 in a temporary folder.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
export PATH="$1:$PATH" RTCTOOL_FAKE=demo.rtc
unset RTCTOOL_CHIP

show() {
    printf '\n$ rtctool %s\n' "$*"
    rtctool "$@"
}

echo "RTCTOOL_FAKE=demo.rtc is set, so none of this touches this machine's clock."
show fake create demo.rtc --chip ds17885
show time get
show time set 2031-07-04 15:30
show serial
show nvram write --ext 0 --text hello
show nvram read --ext 0 16
show power wake +7d
show power off --yes
show fake event power-off
show fake advance 7d
show fake event power-on
show power status
show status
