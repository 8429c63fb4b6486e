#!/usr/bin/env bash
# Fails unless a plugin exports its entry point alone. Usage: check-exports.sh PLUGIN
set -euo pipefail

exports=$("${NM:-nm}" --dynamic --defined-only --extern-only --format=posix "$1" | cut -d ' ' -f 1)
if [[ $exports != pv_plugin_instance ]]; then
  printf 'The plugin must export pv_plugin_instance alone, but it exports:\n%s\n' "$exports" >&2
  exit 1
fi
