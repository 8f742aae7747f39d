# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing on Debian and Ubuntu, and names it elsewhere.

# Debian packages. After "|" comes another that serves as well.
# shellcheck disable=SC2034
{
    TO_BUILD=(gcc libc6-dev libclang-dev libasound2-dev pkg-config)
    TO_RUN=(libx11-6 libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libgl1 fonts-ocr-b)
    TO_TEST=(poppler-utils xvfb libgl1-mesa-dri cups cups-ipp-utils 'dbus-daemon|dbus' zint glabels python3-venv
        postgresql openssl gnome-keyring)
}

is_installed() {
    local package
    for package in ${1//|/ }; do
        [[ $(dpkg-query --show --showformat=' ${db:Status-Status}' "$package" 2>/dev/null) == *' installed'* ]] && return
    done
    return 1
}

need_packages() {
    local package missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "This needs your system's counterparts of these Debian packages: ${*%%|*}" >&2
        return
    fi
    for package; do
        is_installed "$package" || missing+=("${package%%|*}")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        as_root=(sudo)
        if ! command -v sudo >/dev/null; then
            echo "That needs root. As root, run: apt-get install ${missing[*]}" >&2
            exit 3
        fi
    fi
    # One unreachable source fails the update, although the others may have all that we need.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

need_rust() {
    local least found
    least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$ROOT/Cargo.toml")
    command -v cargo >/dev/null || PATH=$HOME/.cargo/bin:$PATH
    found=$(rustc --version 2>/dev/null | cut -d' ' -f2) || true
    if [[ $(printf '%s\n' "$least" "${found:-0}" | sort -V | head -n 1) != "$least" ]]; then
        echo "This needs Rust $least or newer, and found ${found:-none}. Install it from https://rustup.rs" >&2
        exit 3
    fi
}

# Independent programs that tests and benchmarks compare with. PEER_PYTHON names the Python that has them.
need_python_packages() {
    export PEER_PYTHON=$ROOT/target/peers/bin/python
    [[ -x $PEER_PYTHON ]] || python3 -m venv "$ROOT/target/peers"
    "$PEER_PYTHON" -m pip install --quiet --disable-pip-version-check "$@" >&2
}

need_cargo_command() {
    cargo "$1" --version >/dev/null 2>&1 && return
    echo "Installing: cargo-$1" >&2
    cargo install --locked "cargo-$1"
}

# The embedded fonts' licences travel with the program.
copy_font_licences() {
    local crates
    crates=$(cargo metadata --locked --format-version 1 | grep -o '"manifest_path":"[^"]*' | cut -d'"' -f4)
    cp "$(dirname -- "$(grep /dejavu- <<<"$crates")")"/assets/*/LICENSE "$1/DejaVu.txt"
    cp "$(dirname -- "$(grep /epaint_default_fonts- <<<"$crates")")"/fonts/*.txt "$ROOT"/assets/licences/*.txt "$1/"
}

ROOT=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd)
