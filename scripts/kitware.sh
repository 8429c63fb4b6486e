#!/usr/bin/env bash
# Builds the plugin for one of the Linux binaries of paraview.org, in Kitware's image of it. With
# --try it then downloads that binary and runs the main job there. Usage: kitware.sh [--try] VERSION
set -euo pipefail

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tries=no
if [[ ${1:-} == --try ]]; then
  tries=yes
  shift
fi
version=${1:-}
if [[ $# != 1 || ! $version =~ ^6\.[0-2]\.[0-9]+$ ]]; then
  echo "Give the whole version of your ParaView from 6.0 to 6.2, such as 6.0.1. Help > About has it." >&2
  exit 2
fi
if ! docker info >/dev/null; then
  echo "Kitware's image needs a running Docker that you may use." >&2
  exit 1
fi

folder=$project/build/kitware/$version
mkdir -p "$folder"
mounts=(--volume "$project:/project:ro" --volume "$folder:/result")
options=()
if [[ -n ${TRANSFORMFIT_SOURCES:-} ]]; then
  mounts+=(--volume "$(realpath "$TRANSFORMFIT_SOURCES"):/sources:ro")
  options=(-DTRANSFORMFIT_SOURCES=/sources)
fi
docker run --rm --user "$(id -u):$(id -g)" --env HOME=/tmp "${mounts[@]}" \
  "kitware/paraview_org-plugin-devel:$version" /project/scripts/standalone.sh /result "${options[@]}"

if [[ $tries == yes ]]; then
  name=ParaView-$version-MPI-Linux-Python3.12-x86_64
  if [[ ! -x $folder/$name/bin/pvpython ]]; then
    curl --fail --location --silent --show-error --output "$folder/$name.tar.gz" \
      "https://www.paraview.org/files/v${version%.*}/$name.tar.gz"
    tar -xf "$folder/$name.tar.gz" -C "$folder"
    rm "$folder/$name.tar.gz"
  fi
  "$folder/$name/bin/pvpython" --dr "$project/tests/install/main_job.py" "$folder/TransformFit.so"
fi

# ParaView takes a plugin's name from its file, so the version goes in the name of an archive.
tar -czf "$project/build/kitware/TransformFit-paraview$version-linux-x86_64.tar.gz" -C "$folder" \
  TransformFit.so LibraryLicences.txt
echo "The plugin is $folder/TransformFit.so"
