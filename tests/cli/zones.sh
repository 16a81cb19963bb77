# shellcheck shell=sh
# This build and the static one agree with GNU date, and so with each other, on zones and formats.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

builds=rtctool
if [ -f "$top/build/package/rtctool-static" ]; then
    builds="$builds $top/build/package/rtctool-static"
else
    [ -z "${CI:-}" ] || fail 'the static build is missing'
    skip 'there is no static build to compare; ./dev test makes it'
fi

# A fake for each moment: both seasons, before and after 2038, and around a change in New York.
moments='1975-01-15T12:00 1990-07-15T00:05 2031-01-15T12:00 2031-03-09T06:59 2031-03-09T07:00
    2031-07-04T15:30 2060-01-01T00:00 2060-07-04T09:08'
for moment in $moments; do
    ok fake create "$moment" --manual --chip ds12887 --time "$moment:00Z"
done

# gives WANTED MOMENT FORMAT NAME=VALUE...: in each build.
gives() {
    wanted=$1 fake=$2 pattern=$3
    shift 3
    for build in $builds; do
        runs 0 env "$@" "$build" --fake "$fake" time get --format "$pattern"
        same "$out" "$wanted"
    done
}

# agrees ZONE [ZONE_FOR_DATE]. Where nobody lives, date prints -0000 and strftime +0000.
agrees() {
    for moment in $moments; do
        sampled 5 || continue
        by_date=$(TZ=${2:-$1} date -d "${moment}Z" '+%FT%T %z %Z' | sed 's/ -0000 / +0000 /')
        gives "$by_date" "$moment" '+%FT%T %z %Z' "TZ=$1"
    done
}

gives '07:00 EST' 2031-01-15T12:00 '+%R %Z' TZ=EST5EDT
for zone in EST5EDT CST6CDT MST7MDT PST8PDT :EST5EDT EST CET GMT GMT+0 UTC Etc/GMT-14 Europe/Dublin Antarctica/Troll \
    Australia/Lord_Howe Africa/Casablanca America/Nuuk /usr/share/zoneinfo/Asia/Kathmandu \
    ../zoneinfo/Asia/Tokyo UTC+3 :JST-9 '<+0330>-3:30' CET-1CEST,M3.5.0,M10.5.0/3 \
    AEST-10AEDT,M10.1.0,M4.1.0/3 AAA3BBB1,J60/0,300/-1:30; do
    agrees "$zone"
done
agrees '' UTC
agrees CET-1CEST CET-1CEST,M3.2.0,M11.1.0
agrees AAA5BBB3 AAA5BBB3,M3.2.0,M11.1.0
[ ! -d /usr/share/zoneinfo/right ] || agrees right/Asia/Tokyo Asia/Tokyo
mkdir zones && cp /usr/share/zoneinfo/Asia/Tokyo zones/Home
gives '21:00 JST' 2031-01-15T12:00 '+%R %Z' TZ=Home TZDIR=zones

## What is no zone is UTC, with a warning.
for zone in Europe/Berln zone.tab CEST A5 EST99 '<+03' EST5EDT,M3.2.0 EST5EDT,M13.1.0,M11.1.0; do
    gives '12:00 +0000 UTC' 2031-01-15T12:00 '+%R %z %Z' "TZ=$zone"
    says "TZ=$zone names no time zone"
done

## A typed time goes through the same zone.
for build in $builds; do
    chip ds12887
    runs 0 env TZ=EST5EDT "$build" time set 2031-01-15 07:00
    prints 12:00 time get --format +%R
done

## Every zone that tzdata has takes a minute, so SOAK asks for it.
if [ -n "${SOAK:-}" ]; then
    awk '$1 == "Z" { print $2 }' /usr/share/zoneinfo/tzdata.zi >names
    while read -r zone; do agrees "$zone"; done <names
fi

## Formats.
for format in '%a %A %b %B %c %C %d %D %e %F %g %G %h %H %I %j %m %M %n %p' \
    '%r %R %S %t %T %u %U %V %w %W %x %X %y %Y %z %Z %% %k %l %P %s' \
    '%-d %_d %0e %-e %-k %0l %-j %_m %-M %_S %5d %_5H %6Y' \
    '%^a %^B %#b %#p %#Z %10A %^5b %Ey %Od %EY' '%Q, 100% and %'; do
    for moment in 1990-07-15T00:05 2031-07-04T15:30 2060-01-01T00:00; do
        gives "$(TZ=Europe/London date -d "${moment}Z" "+$format")" $moment "+$format" TZ=Europe/London
    done
done
exits 2 time get --format +%2000d
says 'too long'
finish
