# shellcheck shell=sh
# Undo records and replaced files outlive failures, later writes, links and rivals.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
export ASAN_OPTIONS=detect_leaks=0
at_image at.bin

## An undo that cannot save its file keeps its record, and a write that cannot leaves none.
cp at.bin image
chip ds17885 --from at.bin
for target in --image=image --fake=chip; do
    ok "$target" nvram write 0x40 7
    runs 3 sh -c "ulimit -f 0; rtctool $target undo"
    ok "$target" undo
    same "$err" ''
    ok "$target" diff at.bin
done
runs 3 sh -c 'ulimit -f 8; rtctool nvram write 0x40 7'
exits 1 undo

## The record of a torn write stays, and so do those that undo needs to reach it.
chip ds12887 --from at.bin
cp chip copy
torn_at=$(rtctool --fake copy nvram write 0x10 1 2 3 --trace 2>&1 | grep -n '^W 11' | cut -d : -f 1)
ok fake fault signal "$torn_at" KILL
runs 137 sh -c 'rtctool nvram write 0x10 1 2 3; exit $?'
for value in $(seq 24); do ok nvram write 0x60 "$value"; done
exits 1 check --json
json '[.findings[].id] | index("unfinished-write") != null' true
says 'run 25 times'
cp -a chip copy && rm -rf copy.undo && cp -a chip.undo copy.undo
for value in $(seq 25); do ok undo; done
ok diff at.bin
ok check
ok --fake copy restore at.bin -y
ok --fake copy check
same "$(find copy.undo -type f | wc -l)" 20

## A fake's records follow it to its numbered name, whatever a deleted file has left there.
rm -rf chip chip.*
chip ds12887 --from at.bin
ok nvram write 0x40 7
cp -a copy.undo chip.1.undo
chip ds12887
ok --fake chip.1 undo
ok --fake chip.1 diff at.bin
exits 1 --fake chip.1 undo

## --force replaces the file that a link leads to, and keeps the old one beside it.
mkdir shelf links
for command in backup 'export --format basic' 'fake create --chip ds12887'; do
    rm -f shelf/* links/*
    echo old >shelf/file
    ln -s ../shelf/file links/near && ln -s "$PWD/links/near" links/far
    ln -s ../shelf/absent links/dangling && ln -s loop links/loop
    # shellcheck disable=SC2086 # a command's words
    {
        exits 2 $command links/far
        ok $command links/far --force
        says 'shelf/file.1'
        ok $command links/dangling --force
        exits 3 $command links/loop --force
    }
    same "$(cat shelf/file.1) $(echo shelf/*)" 'old shelf/absent shelf/file shelf/file.1'
    same "$(wc -l <shelf/file)" "$(wc -l <shelf/absent)"
    same "$(find links ! -type l)" links
done

## Another user's link is followed only into that user's own folder.
if [ "$(id -u)" = 0 ]; then
    mkdir home && chown 65534 home
    echo precious >victim && echo old >home/own
    ln -s ../victim home/planted && ln -s ../absent home/dangling && ln -s own home/latest
    ln -s .. home/up && ln -s up/victim home/by-folder
    chown -h 65534 home/planted home/dangling home/latest home/up home/by-folder
    ln -s home/planted ours
    for link in home/planted home/dangling home/by-folder ours; do
        for command in backup 'export --format basic' 'fake create --chip ds12887'; do
            # shellcheck disable=SC2086 # a command's words
            exits 3 $command $link --force
            says "another user's link"
        done
    done
    same "$(cat victim) $(echo victim* absent*)" 'precious victim absent*'
    ok backup home/latest --force
    same "$(cat home/own.1) $(head -n 1 home/own)" 'old rtctool-backup 1'
else
    skip "making another user's link takes root"
fi

## Backups at once to one name are all kept. strace holds each up just before it takes the name.
for i in 1 2 3 4 5 6; do cp at.bin "pc$i" && put "pc$i" 0x40 "0$i"; done
renames='?rename,?renameat,?renameat2'
# race [STRACE_OPTION...]
race() {
    for i in 1 2 3 4 5 6; do
        strace -o /dev/null -e "inject=$renames:delay_enter=100000" "$@" rtctool --image "pc$i" backup race/pc.bak --force >/dev/null 2>&1 &
    done
    wait
    same "$(for file in race/pc.bak*; do rtctool --image "$file" nvram read 0x40 1 --json | jq '.bytes[0]'; done | sort -u | xargs)" "$wanted"
    same "$(find race -name '.*')" ''
    rm race/*
}
mkdir race
wanted='1 2 3 4 5 6'
race
race -e inject=linkat:error=EPERM # as on FAT
ok --image pc1 backup race/pc.bak # which pc1's next backup need not keep, though it must keep the others'
race
ok --image at.bin backup race/pc.bak
wanted="0 $wanted"
race

## The next command waits until the records of the one before are right.
cp at.bin slow
strace -o /dev/null -e inject=fsync:delay_exit=200000 rtctool --image slow nvram write 0x40 1 >/dev/null &
while cmp -s slow at.bin && kill -0 $! 2>/dev/null; do sleep 0.02; done
ok --image slow nvram write 0x41 2
lacks "$err" 'did not finish'
wait
same "$(echo slow.undo/*)" 'slow.undo/00000001.undo slow.undo/00000002.undo'
finish
