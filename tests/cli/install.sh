# shellcheck shell=sh
# From a git clone to an installed program, without cmocka. The tests then fail, and say why.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

if ! git -C "$top" rev-parse HEAD >/dev/null 2>&1; then
    skip 'this is not a git checkout'
    finish
fi
runs 0 git clone -q "file://$top" clone
runs 0 cmake -S clone -B clone/build -DCMOCKA_HEADERS=OFF -DCMAKE_BUILD_TYPE=Debug
shows 'cmocka is missing'
runs 0 cmake --build clone/build -j 2
runs 8 ctest --test-dir clone/build
shows 'cmocka-is-missing'
runs 0 cmake --install clone/build --prefix "$PWD/prefix"
runs 0 clone/tools/demo.sh "$PWD/clone/build"
shows 'on because of: wake'
rm -rf clone
for file in share/man/man8/rtctool.8 share/man/man8/rtctool-compat.8 \
    share/bash-completion/completions/rtctool share/zsh/site-functions/_rtctool \
    share/fish/vendor_completions.d/rtctool.fish lib/systemd/system/rtctool-hctosys.service share/rtctool/rtctool.sh; do
    holds test -f prefix/$file
done
same "$(find prefix -type l -o -name '*.wants' -o -name system-shutdown | sort | xargs)" \
    'prefix/libexec/rtctool/hwclock prefix/libexec/rtctool/rtcwake'
holds grep -q "^ExecStart=$PWD/prefix/bin/rtctool " prefix/lib/systemd/system/rtctool-hctosys.service
chip ds17885
runs 0 prefix/bin/rtctool time get
same "$out" 2031-07-04T15:30:00+00:00
mv prefix moved
runs 0 moved/libexec/rtctool/rtcwake -m show
same "$out" 'alarm: off'
mv moved prefix
same "$(ldd prefix/bin/rtctool | awk '/=>/ { print $1 }')" libc.so.6
finish
