#!/usr/bin/env bash
# Runs the README's commands and the package in a clean root of each supported Debian release,
# and in the root "conda" as an ordinary user with conda-forge's packages.
# Needs root. Usage: releases.sh [--reuse] [RELEASE...]
set -euo pipefail

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
roots=${TRANSFORMFIT_ROOTS:-$project/build/releases}
supported=(bookworm trixie forky conda)
checkout="/srv/Transform Fit" # The space finds missing quotes.

# shellcheck source=scripts/conda.sh
source "$project/scripts/conda.sh"

debian_mirror() {
  # shellcheck disable=SC2016 # These are apt's placeholders.
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1
}

# Proxies, certificates, credentials and date checks: whatever lets the host reach its mirror.
copy_apt_settings() {
  local root=$1 file
  apt-config dump | grep -iE '^Acquire::(Check-|Retries|ForceIP|https?::)' \
    >"$root/etc/apt/apt.conf.d/90host" || true
  for file in /etc/resolv.conf /etc/hosts /etc/apt/auth.conf /etc/apt/auth.conf.d/* \
    /etc/ssl/certs/ca-certificates.crt; do
    [[ ! -f $file ]] || cp --parents --dereference --remove-destination "$file" "$root"
  done
}

make_root() {
  local release=$1 root=$2 mirror proxy=""
  mirror=$(debian_mirror)
  if [[ -z $mirror ]]; then
    echo "apt knows no Debian mirror. Add one to its sources, and run apt-get update." >&2
    return 1
  fi
  eval "$(apt-config shell proxy "Acquire::${mirror%%:*}::Proxy")"
  rm -rf --one-file-system "$root"
  # All releases share the script "sid", which a host older than the release has too.
  http_proxy=${proxy:-${http_proxy:-}} https_proxy=${proxy:-${https_proxy:-}} \
    unshare --mount debootstrap --variant=minbase "$release" "$root" "$mirror" sid || return
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/throwaway"
  touch "$root/.complete"
}

# Runs a command in the root's checkout. Its mounts and processes end with it.
in_root() {
  local root=$1 name variables=(HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 CI=true)
  shift
  for name in http_proxy https_proxy no_proxy; do
    [[ -z ${!name:-} ]] || variables+=("$name=${!name}")
  done
  [[ -z ${TRANSFORMFIT_TEST_DATA:-} ]] || variables+=(TRANSFORMFIT_TEST_DATA=/srv/data)
  # shellcheck disable=SC2016 # The inner shell expands these.
  unshare --mount --pid --kill-child --mount-proc="$root/proc" sh -ec '
    mount --rbind /dev "$0/dev"
    mount --rbind /sys "$0/sys"
    chroot "$0" "$@"' "$root" env -i -C "$checkout" "${variables[@]}" "$@"
}

as_user() {
  local root=$1
  shift
  in_root "$root" setpriv --reuid=user --regid=user --clear-groups \
    env HOME=/home/user PATH=/usr/bin:/opt/bin "$@"
}

check_package() {
  local root=$1 status=0
  in_root "$root" ./run package || return
  in_root "$root" sh -c 'apt-get install -y ./build/paraview-transformfit_*.deb' || return
  in_root "$root" scripts/on-display.sh pvpython tests/install/main_job.py || status=$?
  in_root "$root" dpkg --remove paraview-transformfit # Or a reused root would load two copies.
  return $status
}

# The root starts with no compiler, no ParaView, no libGL and no display.
check_conda() {
  local root=$1 said
  install -D "$(command -v micromamba)" "$root/opt/bin/micromamba" || return
  # shellcheck disable=SC2016 # The inner shell expands it.
  in_root "$root" sh -ec 'id user || useradd --create-home --skel /dev/null user
    chown -R user: .
    apt-get purge -y --auto-remove xvfb xauth libgl1 libgl1-mesa-dri || true
    for tool in cc c++ paraview Xvfb; do command -v $tool && exit 1; done; true' || return
  [[ ! -f $HOME/.condarc ]] || install -m 644 "$HOME/.condarc" "$root/home/user"
  said=$(as_user "$root" ./run demo | tee >(cat >&2)) || return
  [[ $said == *"Scale 0.95"*"There is no picture"* ]] || return
  as_user "$root" ./run test --tests-regex 'gui|example|docs|deviation|residual_lines' || return
  echo "Files in the home folder, beside the tool's own:"
  ! find "$root/home/user" -type f |
    grep -vE '/\.?(micro)?mamba/|/\.cache/conda/|\.condarc$' || return

  in_root "$root" sh -ec 'apt-get update -qq
    apt-get install -y -qq --no-install-recommends xvfb xauth libgl1 libgl1-mesa-dri' || return
  as_user "$root" sh -ec 'rm -f build/demo.png build/TransformFit-*.tar.gz
    ./run demo
    test -s build/demo.png
    ./run test
    ./run python tests/install/main_job.py
    scripts/on-display.sh ./run gui --dr --exit --data-directory=tests/gui/data \
      --test-script=tests/gui/fit.xml
    ./run package
    tar -tf build/TransformFit-*.tar.gz | grep TransformFit.so' || return

  # A user's own environment, which must not need ours once the plugin is in it.
  # shellcheck disable=SC2016 # The inner shell expands these.
  as_user "$root" sh -ec 'own=/tmp/own-environment
    trap "rm -rf $own ~/.conda; mv build/hidden build/conda" EXIT
    paraview=$(sed -n "s/^  - paraview/paraview/p" environment.yml)
    micromamba create -qy -p $own -c conda-forge "$paraview" xorg-libxcursor xorg-libxfixes
    CONDA_PREFIX=$own ./run install
    mv build/conda build/hidden
    $own/bin/pvpython --dr tests/install/main_job.py'
}

check_release() {
  local release=$1 root=$roots/$1
  [[ $reuse == yes && -e $root/.complete ]] ||
    make_root "${release/conda/bookworm}" "$root" || return
  copy_apt_settings "$root"
  # By checksum and without times, so that a reused build redoes exactly what has changed.
  rsync -rlpc --delete --exclude=/build --exclude=/.git "$project/" "$root$checkout" || return
  [[ -z ${TRANSFORMFIT_TEST_DATA:-} ]] || rsync -rL "$TRANSFORMFIT_TEST_DATA/" "$root/srv/data"
  if [[ $release == conda ]]; then
    check_conda "$root"
  else
    in_root "$root" ./run demo && in_root "$root" ./run test && check_package "$root"
  fi
}

paraview_of() {
  if [[ $1 == conda ]]; then
    paraview_in "$roots/conda$checkout/build/conda/env"
  else
    dpkg-query --admindir="$roots/$1/var/lib/dpkg" -W -f '${Version}' paraview
  fi
}

reuse=no
releases=()
for argument; do
  if [[ $argument == --reuse ]]; then
    reuse=yes
  elif [[ " ${supported[*]} " == *" $argument "* ]]; then
    releases+=("$argument")
  else
    echo "Unknown argument '$argument'. Give --reuse, or some of: ${supported[*]}." >&2
    exit 2
  fi
done
((${#releases[@]} > 0)) || releases=("${supported[@]}")

if [[ " ${releases[*]} " == *" conda "* ]] && ! command -v micromamba >/dev/null; then
  echo "The root 'conda' needs micromamba on the PATH. Add it, or name other roots." >&2
  exit 2
fi

mkdir -p "$roots"
status=0
for release in "${releases[@]}"; do
  log=$roots/$release.log
  echo "$release: running; its output is in $log"
  if check_release "$release" >"$log" 2>&1; then
    version=$(paraview_of "$release")
    echo "$release: the demo, the tests and the package pass with ParaView $version"
  else
    tail -n 30 "$log"
    echo "$release: FAILED"
    status=1
  fi
done
exit $status
