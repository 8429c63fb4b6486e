# shellcheck shell=bash disable=SC2034,SC2154 # It shares variables with ./run.
# Functions for ./run that make and enter a conda-forge environment inside the checkout.

# Prints the first of the three tools that there is. An activated shell names its own in a variable.
conda_tool() {
  local tool
  for tool in micromamba "${MAMBA_EXE:-}" mamba conda "${CONDA_EXE:-}"; do
    PATH=$user_path type -P "$tool" && return
  done
  cat >&2 <<'TEXT'
TransformFit needs ParaView with its SDK. Without Debian's packages it takes that from conda-forge,
but none of micromamba, mamba and conda is on the PATH. micromamba is one file and needs no root:
  https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html
On a cluster, try "module avail conda". On Debian with sudo, set TRANSFORMFIT_PACKAGES=debian.
TEXT
  return 1
}

# Prints the version and the build of an environment's ParaView, as in 5.11.0=py311hee32b02_101_qt.
paraview_in() {
  local records=("$1"/conda-meta/paraview-[0-9]*.json) name
  [[ -e ${records[0]} ]] || return
  name=$(basename "${records[0]}" .json)
  name=${name#paraview-}
  echo "${name/-/=}"
}

# Prints the dependencies of environment.yml, one to a line, for this ParaView or else its own.
conda_packages() {
  local version=${1:-} list=$root/environment.yml default
  default=$(sed -n 's/^  - paraview=\([0-9]*\.[0-9]*\).*/\1/p' "$list")
  local edits=(-e '1,/^dependencies:/d')
  [[ -z $version ]] || edits+=(-e "s/^  - paraview=.*/  - paraview=$version/")
  [[ -z $version || $version == "$default" || $version == "$default".* ]] ||
    edits+=(-e '/# default only$/d')
  sed -n "${edits[@]}" -e 's/^  - \([^ ]*\).*/\1/p' "$list"
}

# The tools list each environment in the home folder, and micromamba cannot be told not to.
unregister() {
  local list=$HOME/.conda/environments.txt others
  grep -qsxF "$1" "$list" || return 0
  if others=$(grep -vxF "$1" "$list"); then
    echo "$others" >"$list"
  else
    rm "$list"
    rmdir --ignore-fail-on-non-empty "${list%/*}"
  fi
}

# Makes the environment anew if the list has changed. The build beside it goes too, since CMake has
# noted the old packages.
make_environment() {
  local folder=$1 packages=$2 tool
  [[ -e $folder/complete && $(<"$folder/complete") == "$folder"$'\n'"$packages" ]] && return
  tool=$(conda_tool)
  echo "Installing ParaView and a compiler from conda-forge in $folder/env (3 GB)." >&2
  rm -rf "$folder"
  mkdir -p "$folder"
  # Given the file itself, conda would add the user's other channels.
  local status=0 specifications
  mapfile -t specifications <<<"$packages"
  "$tool" create --yes --prefix "$folder/env" --override-channels --channel conda-forge \
    "${specifications[@]}" >&2 || status=$?
  unregister "$folder/env"
  if ((status != 0)); then
    echo "The environment could not be made, for the reason above. If you named a ParaView, check" \
      "that '${tool##*/} search -c conda-forge paraview' lists it." >&2
    return 1
  fi
  # The compiler would tie all that it links to this folder, and split its path at any space.
  sed -i 's/%{!static:-rpath [^}]*}//' "$folder"/env/lib/gcc/*/*/specs
  printf '%s\n%s\n' "$folder" "$packages" >"$folder/complete" # An environment cannot be moved.
}

# ParaView is linked with the system's libGL even where it draws nothing. Without one, the sysroot's
# lets it start.
lend_libgl() {
  local folder=$1 sysroot=$2 library
  [[ $(ldd "$folder/env/bin/pvpython") == *"libGL.so.1 => not found"* ]] || return 0
  mkdir -p "$folder/libgl"
  for library in libGL.so.1 libGLX.so.0; do
    ln -sf "$sysroot/usr/lib64/$library" "$folder/libgl"
  done
  export LD_LIBRARY_PATH=$folder/libgl${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# Makes and uses the environment of this ParaView, or of the default.
enter_environment() {
  local version=${1:-}
  if [[ ! $version =~ ^([0-9][0-9.]*(=[[:alnum:]_]+)?)?$ ]]; then
    echo "TRANSFORMFIT_PARAVIEW is '$version'. Set it to a version, such as 5.11." >&2
    return 1
  fi
  if [[ $(uname -sm) != "Linux x86_64" ]]; then
    echo "environment.yml is for Linux on x86-64. Build with CMake as docs/install.md says." >&2
    return 1
  fi
  local folder=$root/build/conda${version:+-${version//=/-}}
  make_environment "$folder" "$(conda_packages "$version")"
  use_environment "$folder"
}

# Sets build, sysroot, cmake_options and the variables for the environment made in this folder.
use_environment() {
  local folder=$1 prefix=$1/env triplet=x86_64-conda-linux-gnu
  sysroot=$prefix/$triplet/sysroot
  build=$folder/build
  cmake_options=(
    "-DCMAKE_PREFIX_PATH=$prefix;$sysroot/usr" "-DCMAKE_IGNORE_PREFIX_PATH=/;/usr;/usr/local"
    "-DCMAKE_C_COMPILER=$prefix/bin/$triplet-gcc" "-DCMAKE_CXX_COMPILER=$prefix/bin/$triplet-g++"
    "-DCMAKE_BUILD_RPATH=$prefix/lib" "-DCMAKE_INSTALL_PREFIX=$prefix" -DCMAKE_INSTALL_LIBDIR=lib)

  # Those of an active environment would bring its headers and modules in.
  unset CFLAGS CPPFLAGS CXXFLAGS LDFLAGS CMAKE_PREFIX_PATH CONDA_BUILD_SYSROOT PYTHONHOME
  export PATH=$prefix/bin:$user_path CONDA_PREFIX=$prefix PROJ_DATA=$prefix/share/proj
  export PYTHONNOUSERSITE=1 XDG_CACHE_HOME=$folder/cache XDG_CONFIG_HOME=$folder/settings
  lend_libgl "$folder" "$sysroot"
}
