# shellcheck shell=sh
# What ./dev and its tools share. Source it from the top of the checkout.

JOBS=${JOBS:-$(nproc)}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need PACKAGE...: installs those that are missing.
need() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian: make sure that you have the likes of $*" >&2
        return
    fi
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing$missing" >&2
    as_root apt-get -qq update >&2
    # shellcheck disable=SC2086 # a list of names
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends $missing >/dev/null
}

# private_apt FOLDER ARCHITECTURE ARG...: apt with package lists of its own, so that it needs no
# root and can serve any architecture.
private_apt() {
    apt_folder=$1 apt_architecture=$2 apt_program=$3
    shift 3
    mkdir -p "$apt_folder/lists/partial" "$apt_folder/cache"
    "$apt_program" -o Dir::State::Lists="$apt_folder/lists" -o Dir::Cache="$apt_folder/cache" \
        -o Dir::State::status=/dev/null -o APT::Architecture="$apt_architecture" \
        -o APT::Architectures="$apt_architecture" -o APT::Sandbox::User="$(id -un)" \
        -o Acquire::Languages=none -o Acquire::Retries=3 -o Debug::NoLocking=1 "$@"
}

configure() {
    configure_folder=$1
    shift
    cmake -S . -B "$configure_folder" -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF "$@" >/dev/null
}

# build FOLDER [ARG...]
build() {
    configure "$1"
    cmake --build "$@" -j "$JOBS"
}

# unpack_i386 FOLDER PACKAGE...: unpacks 32-bit packages there, without adding an architecture.
unpack_i386() (
    [ ! -f "$1/complete" ] || exit 0
    mkdir -p "$1/debs"
    cd "$1/debs" || exit 1
    shift
    private_apt "$PWD" i386 apt-get -qq update
    private_apt "$PWD" i386 apt-get -qq download "$@"
    for deb in ./*.deb; do
        dpkg-deb -x "$deb" ..
    done
    cd .. && rm -rf debs && touch complete
)

# build_with_musl KIND [ARG...]: makes build/KIND/rtctool; cmake/static.cmake lists the kinds.
build_with_musl() {
    musl_kind=$1
    shift
    mkdir -p build/package
    configure "build/$musl_kind" -DRTCTOOL_STATIC="$musl_kind" -DCMAKE_BUILD_TYPE=None -DRTCTOOL_TESTS=OFF \
        -DRTCTOOL_WERROR=ON "$@"
    build "build/$musl_kind"
}

# make_floppy KIB: build/package/rtctool-KIB.img. RTCTOOL.EXE goes first, where the boot sector expects it.
make_floppy() {
    floppy=build/package/rtctool-$1.img
    rm -f "$floppy"
    mformat -C -f "$1" -v RTCTOOL -B build/pc/boot.bin -i "$floppy" ::
    mcopy -i "$floppy" build/package/RTCTOOL.EXE build/package/CMOSDUMP.COM build/pc/README.TXT ::
    mattrib -i "$floppy" +r ::RTCTOOL.EXE
}

# Makes what build/package holds for old PCs.
build_legacy() {
    need gcc binutils nasm mtools
    unpack_i386 build/guest/musl musl-dev
    build_with_musl i486 -DMUSL_I386="$PWD/build/guest/musl"
    strip -o build/package/rtctool-i486 --remove-section=.comment build/i486/rtctool
    build_with_musl pc -DMUSL_I386="$PWD/build/guest/musl"
    objcopy -O binary build/pc/rtctool build/package/RTCTOOL.EXE
    nasm -Werror -o build/package/CMOSDUMP.COM src/os/pc/cmosdump.asm
    nasm -Werror -o build/pc/boot.bin -DEXE_SECTORS=$((($(wc -c <build/package/RTCTOOL.EXE) + 511) / 512)) src/os/pc/boot.asm
    sed 's/$/\r/' src/os/pc/README.TXT >build/pc/README.TXT
    make_floppy 1440
    make_floppy 1200
}

# Makes build/package/rtctool-static.
build_static() {
    need musl-tools
    build_with_musl native -DCMAKE_C_COMPILER=musl-gcc
    strip -o build/package/rtctool-static --remove-section=.comment build/native/rtctool
}
