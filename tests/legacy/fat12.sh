# shellcheck shell=sh
# Our FAT12 code against mtools and fsck.fat, by seeded random operations and by failed writes.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs mcopy fsck.fat
fat12=${BUILD:?}/tests/fat12
noise 1 400000 >noise.bin

random() { seed=$(((seed * 1103515245 + 12345) % 2147483648)) && drawn=$((seed / 256 % $1)); }
make_file() { tail -c +$((seed % 9999)) noise.bin | head -c "$1" >new; }

# holdings IMAGE: each file and its sum, as mtools reads them.
holdings() {
    rm -rf files && mkdir files
    mcopy -i "$1" '::*' files 2>/dev/null
    (cd files && find . -type f -exec cksum {} + | sort -k 3)
}

# shellcheck disable=SC2317 # holds calls it
is_clean() { fsck.fat -n "$1" >fsck.out && [ "$(wc -l <fsck.out)" = 2 ]; }

## The same operations on two disks: one by mtools alone, the other mostly by us.
seed=7
for size in 1440 1200 360; do
    rm -f ours.img
    mformat -C -f $size -v LABEL -i ours.img :: && cp ours.img theirs.img
    for _ in $(seq 70); do
        random 9 && name=F$drawn.DAT
        random 9 && other=F$drawn.DAT
        random 8 && kind=$drawn
        random 5 && bytes=$((drawn * 512))
        random 3 && { [ "$drawn" = 0 ] || { random $((size * 12)) && bytes=$drawn; }; }
        make_file "$bytes"
        case $kind in
        0)
            mdel -i theirs.img "::$name" && theirs=0 || theirs=1
            runs "$theirs" "$fat12" ours.img none del "$name"
            ;;
        1)
            theirs=1
            mtype -i theirs.img "::$other" >/dev/null || { mren -i theirs.img "::$name" "::$other" && theirs=0; }
            runs "$theirs" "$fat12" ours.img none ren "$name" "$other"
            ;;
        2) for disk in ours theirs; do mcopy -o -i $disk.img new "::$name"; done ;;
        *) mcopy -o -i theirs.img new "::$name" && runs 0 "$fat12" ours.img none put "$name" new ;;
        esac 2>/dev/null
        same "$(holdings ours.img)" "$(holdings theirs.img)"
        holds is_clean ours.img
        same "$("$fat12" ours.img none list)" "$(mdir -b -i ours.img 2>/dev/null)"
        [ ! -f "files/$other" ] || same "$("$fat12" ours.img none get "$other" | cksum)" "$(cksum <"files/$other")"
    done
done

## A long name goes with its file; a full disk and a full folder lose nothing.
mcopy -i ours.img new ::a-long-name.backup
runs 0 "$fat12" ours.img none del A-LONG~1.BAC
holds is_clean ours.img
before=$(holdings ours.img)
runs 1 "$fat12" ours.img none put F1.DAT noise.bin
says 'the disk is full'
same "$(holdings ours.img)" "$before"
: >empty
for i in $(seq 112); do "$fat12" ours.img none put "E$i" empty 2>/dev/null; done
runs 1 "$fat12" ours.img none put LAST new
says 'no room for another name'
holds is_clean ours.img
runs 1 "$fat12" noise.bin none list
says 'not formatted'

## A fault at each sector write. The files straddle a sector of the FAT, and one of the folder.
rm -f start.img && mformat -C -f 1440 -i start.img ::
make_file $((337 * 512)) && mcopy -i start.img new ::BIG
make_file 1500 && mcopy -i start.img new ::PC.BAK
for i in $(seq 14); do mcopy -i start.img empty "::E$i"; done
random 9 && make_file 2500
old=$(holdings start.img)
points=0
for operation in 'put NEW.BAK new' 'put PC.BAK new' 'put PC.BAK new PC.001' 'del PC.BAK' 'ren PC.BAK PC.OLD'; do
    cp start.img disk.img
    # shellcheck disable=SC2086 # words
    runs 0 "$fat12" disk.img none $operation
    done=$(holdings disk.img)
    for kind in fail once lost; do
        for write in $(seq 99); do
            cp start.img disk.img
            ran="$operation, $kind:$write"
            # shellcheck disable=SC2086 # words
            "$fat12" disk.img "$kind:$write" $operation 2>/dev/null
            status=$?
            [ $status != 3 ] || break
            points=$((points + 1))
            now=$(holdings disk.img)
            # A disk that stays dead can leave the old file under the name that it was to be kept as.
            [ "$kind $status" != 'fail 1' ] || now=$(echo "$now" | sed 's/PC.001/PC.BAK/')
            if [ $status = 0 ]; then same "$now" "$done"; else same "$now" "$old"; fi
            [ $kind = fail ] || holds is_clean disk.img
        done
    done
done
echo "FAT12: $points failed writes tried"
within $points 100 999
finish
