#!/usr/bin/env bash
# Tests the core and the parsers with the tool chains that are nearest to those of macOS, of Windows
# and of Kitware's image. Usage: portable.sh [clang] [mingw] [gcc10]
set -euo pipefail
shopt -s extglob

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
folder="$root/build/portable-äß" # Every path in the tests then has letters beyond ASCII.
sources=$folder/sources
user_path=$PATH
common_options=(-G Ninja --log-level=WARNING -Wno-dev -DCMAKE_BUILD_TYPE=Release)
test_options=(-DTRANSFORMFIT_BUILD_TESTS=ON -DTRANSFORMFIT_WARNINGS_AS_ERRORS=ON
  "-DTRANSFORMFIT_SOURCES=$sources" "-DTRANSFORMFIT_TEST_DATA=${TRANSFORMFIT_TEST_DATA:-}")

# shellcheck source=scripts/conda.sh
source "$root/scripts/conda.sh"

# Debian 13 has the very releases of cmake/Releases.cmake. The settings leave apt's state alone.
fetch_sources() {
  local apt=$folder/apt package
  rm -rf "$apt" "$sources"
  mkdir -p "$apt"/{lists/partial,cache,none,sources}
  # shellcheck disable=SC2016 # This is apt's placeholder.
  apt-get indextargets --format 'deb-src $(REPO_URI) trixie main' 'Origin: Debian' 'Label: Debian' |
    sed -n 1p >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/none"
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache")
  apt-get "${options[@]}" update
  (
    cd "$apt"
    apt-get "${options[@]}" source --download-only boost1.83 eigen3 fast-float fmtlib icu libzip \
      pugixml zlib
    # These are their makers' own archives, so the build checks the pinned hashes.
    for package in eigen3 fast-float icu libzip; do
      mv "$package"_*.orig.tar.@(bz2|gz|xz) sources
    done
    mv sources/fast-float_* sources/fast_float.tar.gz
    for package in fmtlib pugixml zlib; do
      mkdir "sources/$package"
      tar -xf "$package"_*.orig.tar.gz --strip-components=1 -C "sources/$package"
    done
    dpkg-source --extract boost1.83_*.dsc boost
    mkdir sources/boost
    cp -r boost/libs/{,numeric/}*/include/boost sources/boost
  )
  mv "$apt/sources" "$sources"
  rm -rf "$apt"
}

# Arguments: the tool chain's folder, a library's sources, then options for CMake.
install_library() {
  local build=$1/${2##*/}
  cmake -S "$2" -B "$build" "${common_options[@]}" "-DCMAKE_INSTALL_PREFIX=$1/prefix" \
    -DCMAKE_INSTALL_MESSAGE=NEVER "${@:3}"
  cmake --build "$build" --target install
}

run_unit_tests() {
  cmake --build "$1" --target core parsers
  ctest --test-dir "$1" --output-on-failure --no-tests=error --parallel "$(nproc)" \
    --tests-regex '^(core|parsers)\.'
}

# Arguments: the tool chain's name, then its options for CMake.
check_without_paraview() {
  local build=$folder/$1
  shift
  install_library "$build" /usr/src/googletest "$@"
  install_library "$build" "$sources/pugixml" "$@"
  # Only these of the host's headers: a cross compiler must not see its C library.
  mkdir -p "$build/prefix/share/cmake"
  cp -r /usr/include/nlohmann "$build/prefix/include"
  cp -r /usr/share/cmake/nlohmann_json "$build/prefix/share/cmake"
  cmake -S "$root" -B "$build/project" "${common_options[@]}" "${test_options[@]}" "$@" \
    "-DCMAKE_PREFIX_PATH=$build/prefix" -DTRANSFORMFIT_BUILD_PLUGIN=OFF
  run_unit_tests "$build/project"
}

# The compiler and the C library of Kitware's image, with conda-forge's ParaView in place of theirs.
check_standalone() (
  local ours='eigen|fast_float|fmt|icu|libboost-headers|libzip|zlib|gmock|gtest|proj|scipy'
  local environment=$root/build/conda-gcc10
  make_environment "$environment" "$(conda_packages | grep -vxE "$ours|gxx.*|.*-conda-x86_64"
    printf '%s\n' gxx_linux-64=10 sysroot_linux-64=2.28)"
  # ParaView's own packages bring some of the libraries. The build must do without them.
  rm -rf "$environment"/env/include/{boost,eigen3,fast_float,fmt,unicode,zip.h,zipconf.h}
  use_environment "$environment"
  # conda-forge has OpenGL only for an older sysroot. ParaView's SDK asks for it; the plugin does not.
  ln -sf /usr/include/{GL,KHR} "$sysroot/usr/include"
  ln -sf /usr/lib/x86_64-linux-gnu/lib{GL,GLX}.so "$sysroot/usr/lib64"
  install_library "$environment" /usr/src/googletest "${cmake_options[@]}" \
    "-DCMAKE_INSTALL_PREFIX=$environment/prefix"
  PARAVIEW_PREFIX=$CONDA_PREFIX "$root/scripts/standalone.sh" "$environment" "${cmake_options[@]}" \
    "${test_options[@]}" "-DGTest_ROOT=$environment/prefix"
  pvpython --dr "$root/tests/install/main_job.py" "$environment/TransformFit.so"
  run_unit_tests "$environment/build"
)

(($# > 0)) || set -- clang mingw gcc10
export LC_ALL=C.UTF-8 WINEPREFIX=$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
[[ -d $sources ]] || fetch_sources
for name; do
  case $name in
  clang)
    check_without_paraview clang -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
      -DCMAKE_CXX_FLAGS=-stdlib=libc++
    ;;
  mingw)
    # This compiler finds none of the libraries, so CMake must notice that and build them all.
    wineboot --init
    check_without_paraview mingw -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CROSSCOMPILING_EMULATOR=wine \
      "-DCMAKE_IGNORE_PREFIX_PATH=/;/usr;/usr/local" -DCMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH=OFF \
      "-DCMAKE_MAKE_PROGRAM=$(command -v ninja)" -DCMAKE_EXE_LINKER_FLAGS=-static \
      -DCMAKE_C_COMPILER=/usr/bin/x86_64-w64-mingw32-gcc-posix \
      -DCMAKE_CXX_COMPILER=/usr/bin/x86_64-w64-mingw32-g++-posix
    ;;
  gcc10) check_standalone ;;
  *)
    echo "Unknown tool chain '$name'. Give clang, mingw or gcc10." >&2
    exit 2
    ;;
  esac
done
