#!/usr/bin/env bash
# Builds FOLDER/TransformFit.so, which needs no library but ParaView's, and checks that. It runs in
# Kitware's image as it is. Elsewhere, PARAVIEW_PREFIX names the installation of ParaView.
# Usage: standalone.sh FOLDER [OPTIONS FOR CMAKE]
set -euo pipefail

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
prefix=${PARAVIEW_PREFIX:-/builds/gitlab-kitware-sciviz-ci/build/install}
folder=${1:?Name the folder for the plugin.}
shift
if [[ ! -d $prefix ]]; then
  echo "There is no ParaView in $prefix. Run './run kitware', or set PARAVIEW_PREFIX." >&2
  exit 2
fi

# The compiler that built the image's ParaView.
toolset=/opt/rh/gcc-toolset-10/root/usr/bin
[[ ! -d $toolset ]] || export PATH=$toolset:$PATH
! command -v ninja >/dev/null || export CMAKE_GENERATOR=Ninja

rm -rf "$folder"/{TransformFit.so,LibraryLicences.txt,installed}
# A search path of the plugin's own would hide the one by which ParaView finds its libraries.
configure=(cmake -S "$project" -B "$folder/build" -Wno-dev "-DCMAKE_PREFIX_PATH=$prefix"
  -DTRANSFORMFIT_FETCH_ALL=ON -DCMAKE_SKIP_INSTALL_RPATH=ON "$@")
if ! "${configure[@]}" -DTRANSFORMFIT_WHOLE_SDK=OFF; then
  echo "Some versions of ParaView's SDK take no components. Asking for all of it." >&2
  "${configure[@]}" -DTRANSFORMFIT_WHOLE_SDK=ON
fi
cmake --build "$folder/build" --parallel "$(nproc)" --target TransformFit
cmake --install "$folder/build" --prefix "$folder/installed" --strip >/dev/null
plugin=$(find "$folder/installed" -type f -name TransformFit.so)
"$project/scripts/check-standalone.sh" "$plugin" "$prefix"
cp "$plugin" "$folder/build/LibraryLicences.txt" "$folder"
rm -rf "$folder/installed"
echo "The plugin is built. Load TransformFit.so with Tools > Manage Plugins."
