# What the packaging scripts and .ci/run share. They source it from the project's root.
# shellcheck shell=bash disable=SC2034

target_dir=${CARGO_TARGET_DIR:-target}
[[ $target_dir == /* ]] || target_dir=$PWD/$target_dir
dist=$target_dir/dist
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
windows_target=x86_64-pc-windows-gnu
# For a build that is only checked or tested, this takes half the time.
unoptimised=(--config 'profile.dev.package."*".opt-level=0')

fail() {
    echo "error: $*" >&2
    exit 1
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those of these Debian packages that are missing. Another system is only told their names.
need_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "note: this needs what Debian calls: $*" >&2
        return
    fi
    local package missing=()
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Prints the folder of the standard library's source: RUST_SRC, else the toolchain's, else conda-forge's.
standard_library_source() {
    local release prefix library=lib/rustlib/src/rust/library
    release=$(rustc -vV | sed -n 's/^release: //p')
    prefix=$target_dir/rust-src-$release
    if [[ -n ${RUST_SRC-} ]]; then
        echo "$RUST_SRC"
    elif [[ -d $(rustc --print sysroot)/$library ]]; then
        echo "$(rustc --print sysroot)/$library"
    elif [[ -d $prefix/$library ]] || micromamba create -q -y -p "$prefix" -c conda-forge --no-deps "rust-src=$release" >&2; then
        echo "$prefix/$library"
    else
        fail "install rustup or micromamba, or set RUST_SRC to the 'library' folder of Rust $release's source"
    fi
}

# cargo_for TARGET COMMAND [ARGUMENT…] runs Cargo for a target, in a folder of that target's own.
# Where rustup cannot add the target, it builds the standard library too.
cargo_for() {
    local target=$1 command=$2 source
    shift 2
    local options=(--locked --target "$target" --target-dir "$target_dir/platforms/$target")
    if [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]] || rustup target add "$target" 2>/dev/null; then
        cargo "$command" "${options[@]}" "$@"
    else
        echo "note: rustup cannot add $target, so its standard library is built from source" >&2
        source=$(standard_library_source) || exit
        RUSTC_BOOTSTRAP=1 __CARGO_TESTS_ONLY_SRC_ROOT=$source \
            cargo "$command" -Zbuild-std=std,panic_unwind "${options[@]}" "$@"
    fi
}
