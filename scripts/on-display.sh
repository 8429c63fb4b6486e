#!/usr/bin/env bash
# Runs a command on a virtual display of its own. Every job and test that draws starts here.
# Without Xvfb the command gets no display, or with --or-own the user's. With --or-skip it does not
# run, and the status is that of a skipped test.
set -euo pipefail

fallback=""
if [[ $1 == --or-* ]]; then
  fallback=$1
  shift
fi
if ! command -v Xvfb >/dev/null || ! command -v xauth >/dev/null; then
  if [[ $fallback == --or-skip ]]; then
    echo "Skipped: this test draws, and Xvfb or xauth is not installed."
    exit 77
  fi
  [[ $fallback == --or-own ]] || unset DISPLAY WAYLAND_DISPLAY
  exec "$@"
fi

folder=$(mktemp -d)
server=""
clean_up() {
  [[ -z $server ]] || kill "$server" 2>/dev/null || true
  rm -rf "$folder"
}
trap clean_up EXIT

# Only this command may connect. The server reads the cookie whatever display it is filed under.
export XAUTHORITY=$folder/authority
cookie=$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')
touch "$XAUTHORITY"
xauth add :0 . "$cookie"

# Without -noreset the server restarts when its last client leaves, and refuses the next one
# meanwhile; ParaView connects several times. -displayfd picks a free display without a race, and
# names it once the server is ready.
mkfifo "$folder/number"
Xvfb -displayfd 3 -noreset -nolisten tcp -auth "$XAUTHORITY" -screen 0 1600x1000x24 \
  3>"$folder/number" >"$folder/log" 2>&1 &
server=$!
if ! read -r number <"$folder/number"; then
  cat "$folder/log" >&2
  echo "The virtual display did not start. Install Xvfb." >&2
  exit 1
fi
export DISPLAY=:$number
xauth add "$DISPLAY" . "$cookie"
unset WAYLAND_DISPLAY
"$@"
