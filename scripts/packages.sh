#!/usr/bin/env bash
# Installs the missing packages of the named groups in packages.txt. Usage: packages.sh GROUP...
set -euo pipefail

list=$(dirname "${BASH_SOURCE[0]}")/../packages.txt
groups=" $* "
has_updated=no

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Whether the installed ParaView meets a condition such as "paraview ge 5.12".
holds() {
  local package relation version
  read -r package relation version <<<"$1"
  [[ -z $package ]] || {
    is_installed "$package" &&
      dpkg --compare-versions "$(dpkg-query -W -f '${Version}' "$package")" "$relation" "$version"
  }
}

install_missing() {
  local head packages group condition package missing=() as_root=()
  while IFS=: read -r head packages; do
    read -r group condition <<<"$head"
    if [[ -n $group && $groups == *" $group "* ]] && holds "${condition#if }"; then
      for package in $packages; do
        is_installed "$package" || missing+=("$package")
      done
    fi
  done <"$list"
  ((${#missing[@]} > 0)) || return 0

  echo "Missing Debian packages: ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  if ! command -v apt-get >/dev/null || ! "${as_root[@]}" true; then
    echo "Install them as root, or build with plain CMake as docs/install.md describes." >&2
    exit 1
  fi
  echo "Installing them."
  [[ $has_updated == yes ]] || "${as_root[@]}" apt-get update -qq
  has_updated=yes
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

install_missing
install_missing # Now that ParaView is there, what its version needs.
