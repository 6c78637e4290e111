#!/bin/sh
# Makes docs/report.png, the README's picture, from the example. It needs Chromium.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cd "$root"
go build -o "$work/ldx" ./cmd/ldx
cp -R examples "$work"
cd "$work"
./ldx search examples/dishes.csv --members ingredients --labels tags --mode or --output report.html

# Chromium does not start as root with its sandbox on.
if [ "$(id -u)" = 0 ]; then set -- --no-sandbox; else set --; fi
"${CHROMIUM:-chromium}" "$@" --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
	--disable-component-update --disable-sync --disable-lcd-text --user-data-dir="$work/profile" --hide-scrollbars \
	--window-size=1280,1044 --screenshot="$root/docs/report.png" "file://$work/report.html"
