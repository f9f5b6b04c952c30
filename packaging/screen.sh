# An X server for the packages' tests, and a user's hands on it. Source it after common.sh.
# shellcheck shell=bash disable=SC2154

screenshots=$target_dir/screenshots
screen_processes=()
unset WAYLAND_DISPLAY PILS_STUDIO_DATA PILS_STUDIO_RENDERER
export LC_ALL=C.UTF-8

# start_screen [XVFB-OPTION…] starts a laptop's screen, with a window manager.
start_screen() {
    local number
    need_packages imagemagick libgl1-mesa-dri openbox wmctrl xclip xdotool xvfb
    read -r number < <(exec Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1366x768x24 "$@" 2>/dev/null)
    screen_processes+=($!)
    export DISPLAY=:$number
    openbox >/dev/null 2>&1 &
    screen_processes+=($!)
    wait_for "the window manager" wmctrl -m
}

stop_screen() {
    kill "${screen_processes[@]}" 2>/dev/null || true
    screen_processes=()
}

screenshot() {
    mkdir -p "$screenshots"
    import -window root "$screenshots/$1.png"
}

# wait_for WHAT COMMAND… repeats a command until it succeeds. Only a hang comes near its limit.
wait_for() {
    local what=$1 deadline=$((SECONDS + 90))
    shift
    until "$@" >/dev/null 2>&1; do
        if ((SECONDS > deadline)); then
            screenshot failure
            fail "still waiting for $what; see $screenshots/failure.png"
        fi
        sleep 0.5
    done
}

has_title() {
    [[ $(xdotool getactivewindow getwindowname) == *"$1"* ]]
}

lacks_title() {
    ! has_title "$1"
}

# Waits until the window that has the keyboard has this in its title, and has had time to draw.
wait_for_title() {
    wait_for "a window named '$1'" has_title "$1"
    sleep 2
}

has_no_window() {
    [[ -z $(wmctrl -l) ]]
}

close_window() {
    wmctrl -c :ACTIVE:
    wait_for "the window to close" has_no_window
}

press() {
    local key
    for key; do
        xdotool key "$key"
        sleep 0.7
    done
}

# Replaces the focused text through the clipboard, which takes accents on any keyboard.
replace_text() {
    printf %s "$1" | xclip -selection clipboard >/dev/null 2>&1
    sleep 2
    press ctrl+a ctrl+v
}

passed() {
    echo "ok: $*"
}
