#!/usr/bin/env bash
# Installs the missing packages of the named groups in packages.txt. Usage: packages.sh GROUP...
# With --has-paraview or --can-install instead, its status says whether Debian's packages can serve.
set -euo pipefail

list=$(dirname "${BASH_SOURCE[0]}")/../packages.txt
groups=" $* "
has_updated=no
as_root=()
((EUID == 0)) || as_root=(sudo)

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
  local head packages group condition package missing=()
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
  if ! command -v apt-get >/dev/null || ! "${as_root[@]}" true; then
    echo "Install them as root, or set TRANSFORMFIT_PACKAGES=conda, which needs no root." >&2
    exit 1
  fi
  echo "Installing them."
  [[ $has_updated == yes ]] || "${as_root[@]}" apt-get update -qq
  has_updated=yes
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

offers_paraview() {
  local version
  version=$(LC_ALL=C apt-cache policy paraview-dev | sed -n 's/^ *Candidate: \([0-9]\)/\1/p')
  [[ -n $version ]] && dpkg --compare-versions "$version" ge 5.11
}

# It asks only an administrator for a password: sudo reports anyone else who tries.
can_install() {
  command -v apt-get >/dev/null || return
  if ((EUID != 0)); then
    sudo -n true 2>/dev/null ||
      { [[ " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]] && sudo true; } || return
  fi
  offers_paraview || { "${as_root[@]}" apt-get update -qq >&2 && offers_paraview; }
}

case ${1:-} in
--has-paraview) holds "paraview-dev ge 5.11" ;;
--can-install) can_install ;;
*)
  install_missing
  install_missing # Now that ParaView is there, what its version needs.
  ;;
esac
