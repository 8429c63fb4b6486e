#!/usr/bin/env bash
# Fails if a plugin asks for anything that neither its ParaView nor a system with glibc 2.28 brings,
# has a search path, or exports more than its entry point. Usage: check-standalone.sh PLUGIN PREFIX
set -euo pipefail
export LC_ALL=C

plugin=$1
mapfile -t of_paraview < <(find "$2"/lib* -type f -name 'libvtk*.so*' -o -type f -name 'libpq[A-Z]*.so*')
if ((${#of_paraview[@]} == 0)); then
  echo "$2 has no libraries of ParaView." >&2
  exit 2
fi
system_libraries=(lib{c.so.6,m.so.6,dl.so.2,pthread.so.0,rt.so.1,stdc++.so.6,gcc_s.so.1}
  ld-linux-x86-64.so.2)
system_versions=(GLIBC_2.28 GLIBCXX_3.4.25 CXXABI_1.3.11 GCC_7.0.0) # as in Enterprise Linux 8

# Arguments: the tags of the dynamic section as a pattern, then the files.
entries() {
  readelf --dynamic --wide "${@:2}" | sed -En "s/.*\(($1)\).*\[(.*)\]/\2/p"
}

versions_needed_by() {
  readelf --version-info --wide "$@" | sed -En 's/.* Name: ([A-Z]+_[0-9.]+) +Flags.*/\1/p'
}

faults=()
brought=$(entries 'NEEDED|SONAME' "${of_paraview[@]}" && printf '%s\n' "${system_libraries[@]}")
for library in $(entries NEEDED "$plugin"); do
  grep -qxF "$library" <<<"$brought" || faults+=("needs $library")
done

brought=$(versions_needed_by "${of_paraview[@]}" && printf '%s\n' "${system_versions[@]}")
for version in $(versions_needed_by "$plugin" | sort -u); do
  newest=$(grep "^${version%_*}_" <<<"$brought"$'\n'"$version" | sort -V | tail -n 1)
  grep -qxF "$newest" <<<"$brought" || faults+=("needs symbols of $version")
done

path=$(entries 'RPATH|RUNPATH' "$plugin")
[[ -z $path ]] || faults+=("searches $path")
"${BASH_SOURCE[0]%/*}/check-exports.sh" "$plugin" || faults+=("exports too much")

if ((${#faults[@]} > 0)); then
  printf 'The plugin is not standalone: it %s.\n' "${faults[@]}" >&2
  exit 1
fi
