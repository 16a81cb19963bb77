# shellcheck shell=sh
# What the ROMs of setup_rom are made from. Bytes are passed around in hex.

hex() { printf %s "$1" | xxd -p -c 256; }
le32() { le16 $(($1 & 65535)) && le16 $(($1 >> 16)); }
words() { for word; do le16 "$word"; done; }
size() { wc -c <"$1"; }
filler() { head -c "$1" /dev/zero | tr '\0' '\377'; }

# texts TEXT...: each ends with 0; or with 1 in place of a last "!". ° becomes code page 437's.
texts() { printf '%s\n' "$@" | sed 's/°/\xf8/g; s/!$/\x01/; /\x01$/!s/$/\x00/' | tr -d '\n' | xxd -p | tr -d '\n'; }

# lha_entry FILE [-z]: a level 0 header and the file, packed by jlha as LH5, or with -z stored.
lha_entry() {
    rm -f entry.lzh
    jlha "c0$([ $# = 1 ] && echo o5 || echo z)q" entry.lzh "$1" >&2 || echo 'jlha failed: is jlha-utils installed?' >&2
    head -c -1 entry.lzh
}

# lh5 FILE: the stream alone.
lh5() {
    lha_entry "$1" >entry
    tail -c +$((0x$(bytes entry 0 1) + 3)) entry
}
