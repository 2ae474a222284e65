#!/bin/sh
# Makes the README's pictures. Needs chromium, aha and pngquant on PATH, and `just playground`.
# Usage: docs/pictures/make.sh PATH_TO_LANGS
set -eu

langs=$(realpath "${1:?name the langs binary}")
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# shoot PAGE WIDTH,HEIGHT PICTURE
shoot() {
    if [ "$(id -u)" -eq 0 ]; then sandbox=--no-sandbox; else sandbox=; fi
    chromium --headless ${sandbox:+"$sandbox"} --user-data-dir="$work/profile" \
        --disable-background-networking --hide-scrollbars --force-prefers-reduced-motion \
        --force-device-scale-factor=1.5 --window-size="$2" --screenshot="$work/shot.png" \
        "file://$work/$1" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
    pngquant --force --strip --nofs --output "$3" 128 "$work/shot.png"
}

"$langs" spiral.bot --lines --locale en --record "$work/replay.html" >/dev/null
shoot 'replay.html#208' 1100,660 replay.png

npm --prefix ../../crates/playground/page run --silent picture -- "$work/playground.png"
pngquant --force --strip --nofs --output playground.png 128 "$work/playground.png"

{
    cat <<'HTML'
<!doctype html>
<meta charset="utf-8">
<style>
  body { margin: 20px 26px; background: #1a1f29; color: #e5e9f0; }
  pre { font: 15px / 17px "DejaVu Sans Mono", monospace; }
  .bold { font-weight: bold; }
  .red { color: #ff8585; }
  .cyan { color: #6fd6ea; }
</style>
<pre><span class="cyan">$</span> langs average.br

HTML
    # The program is wrong on purpose, and the pipe drops its status.
    "$langs" average.br --locale en --error-format rich --color always 2>&1 |
        aha --no-header --stylesheet
} >"$work/error.html"
shoot error.html 760,384 error.png
