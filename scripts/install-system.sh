#!/bin/sh
# Installs what the tests need beyond Python packages: Chromium, nginx and, on Linux, systemd's checker.
set -eu
PATH="$PATH:/usr/sbin"

has() { command -v "$1" >/dev/null; }

install() {
    if has apt-get; then
        [ "$(id -u)" = 0 ] && sudo= || sudo=sudo
        $sudo apt-get update -qq
        $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$1"
    elif has brew; then
        brew install "$1"
    else
        echo "Install $1 with your system's package manager, then run make again." >&2
        exit 1
    fi
}

has nginx || install nginx
[ "$(uname)" != Linux ] || has systemd-analyze || install systemd
if grep -qs '^ID=debian' /etc/os-release; then
    has chromium-headless-shell || install chromium-headless-shell  # quicker than the whole browser
elif ! has chromium; then
    .venv/bin/playwright install --with-deps chromium
fi
