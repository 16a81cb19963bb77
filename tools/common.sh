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

# private_apt FOLDER ARCHITECTURE PROGRAM ARG...: runs apt with its package lists in FOLDER, so that
# it needs no root and can serve any architecture.
private_apt() {
    apt_folder=$1 apt_architecture=$2 apt_program=$3
    shift 3
    mkdir -p "$apt_folder/lists/partial" "$apt_folder/cache"
    "$apt_program" -o Dir::State::Lists="$apt_folder/lists" -o Dir::Cache="$apt_folder/cache" \
        -o Dir::State::status=/dev/null -o APT::Architecture="$apt_architecture" \
        -o APT::Architectures="$apt_architecture" -o APT::Sandbox::User="$(id -un)" \
        -o Acquire::Languages=none -o Acquire::Retries=3 -o Debug::NoLocking=1 "$@"
}

# configure PRESET [ARG...]: CMakePresets.json lists the presets.
configure() {
    cmake --preset "$@" --no-warn-unused-cli -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF >/dev/null
}

# build PRESET [ARG...]
build() {
    configure "$1"
    cmake --build --preset "$@" -j "$JOBS"
}

# run_tests PRESET [ARG...]
run_tests() { ctest --preset "$@" -j "$JOBS"; }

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

# Makes build/package/rtctool-static.
build_static() {
    need musl-tools
    build static
    mkdir -p build/package
    strip -o build/package/rtctool-static build/static/rtctool
}

# Makes what build/package holds for old PCs.
build_legacy() {
    need gcc binutils nasm mtools xorriso
    unpack_i386 build/guest/musl musl-dev
    build i486-linux
    build i386-pc
    mkdir -p build/package
    strip -o build/package/rtctool-i486 build/i486-linux/rtctool
    cp build/i386-pc/RTCTOOL.EXE build/i386-pc/CMOSDUMP.COM build/i386-pc/rtctool-*.img \
        build/i386-pc/rtctool.iso build/package
}
