# shellcheck shell=bash disable=SC2034
# What the scripts share: the Debian packages, and how a build folder is brought up to date.
# Everything here reports on standard error, so that a script's own output stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

run_packages=(
    gcc libc6-dev meson ninja-build pkg-config scdoc
    libglib2.0-dev libjansson-dev libunibilium-dev libutf8proc-dev libvterm-dev zlib1g-dev
    libncurses-dev ncurses-base ncurses-bin ncurses-term
)
test_packages=(
    "${run_packages[@]}" libcmocka-dev libxml2-utils chromium chromium-sandbox
    dialog foot-terminfo kitty-terminfo less nano procps tmux vim xfonts-base xterm xvfb
)
outside_packages=("${test_packages[@]}" fonts-dejavu-core libxtst6 rxvt-unicode screen stterm)
# A Node that came from elsewhere may be newer than Debian's, whose packages can clash with it.
command -v node >/dev/null && command -v npm >/dev/null || outside_packages+=(nodejs npm)
fuzz_packages=("${run_packages[@]}" libcmocka-dev clang libclang-rt-dev)
lint_packages=("${run_packages[@]}" libcmocka-dev clang clang-format clang-tidy shellcheck)
# CI users build on every push, and optimising takes far longer than it then saves on the suite.
quick_options=(-Doptimization=0)
sanitizer_options=("-Db_sanitize=address,undefined" -Db_lundef=false -Ddebug=true -Doptimization=1)

fail() {
    printf '%s: %s\n' "${0##*/}" "$1" >&2
    exit 3
}

# need PACKAGE...: installs those that are missing. Off Debian, meson names what it lacks.
need() {
    command -v dpkg-query >/dev/null || return 0
    local package installed missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    local advice="packages are missing; as root, run: apt-get install ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "$advice"
        # sudo may ask for a password only if someone is there to type it.
        sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; } || fail "$advice"
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
        -o DPkg::Lock::Timeout=300)
    # One unreachable source fails the update, yet the packages may come from another.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 || fail "$advice"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        printf '%s\n' "$output" >&2
        fail "this failed: $*"
    }
}

# configure FOLDER [MESON-OPTION...]: sets a build folder up, unless it is.
configure() {
    local folder=$1
    shift
    [[ -f $folder/build.ninja ]] && return
    echo "Building in $folder" >&2
    quietly meson setup "$@" "$folder" "$root"
}

# build FOLDER [TARGET...]: one at a time, since two ninjas in a folder undo each other's work.
build() {
    local lock=()
    command -v flock >/dev/null && lock=(flock "$1")
    quietly "${lock[@]}" ninja -C "$@"
}
