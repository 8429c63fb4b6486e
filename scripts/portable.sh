#!/usr/bin/env bash
# Tests the core and the parsers with the tool chains that are nearest to those of macOS and Windows.
# Usage: portable.sh [clang] [mingw]
set -euo pipefail

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
folder="$project/build/portable-äß" # Every path in the tests then has letters beyond ASCII.

# Debian builds these for its own system and C++ library only. The settings leave apt's state alone.
fetch_sources() {
  local apt=$folder/apt library
  mkdir -p "$apt/lists/partial" "$apt/cache" "$apt/none"
  # shellcheck disable=SC2016 # These are apt's placeholders.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' \
    'Label: Debian' | sort -u >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/none"
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache")
  apt-get "${options[@]}" update
  for library in icu libzip pugixml; do
    rm -rf "${folder:?}/$library"
    (cd "$apt" && apt-get "${options[@]}" source --download-only "$library")
    dpkg-source --extract "$apt/$library"_*.dsc "$folder/$library"
  done
}

# ICU's tools run during its build, so a cross build needs one for this system first.
build_icu_for_windows() {
  local prefix=$folder/mingw/prefix
  [[ ! -f $prefix/include/unicode/ucnv.h ]] || return 0
  local configure=("$folder/icu/source/configure" --disable-{extras,samples,tests} CXXFLAGS=-O0)
  mkdir -p "$folder"/icu/{host,mingw}
  (cd "$folder/icu/host" && "${configure[@]}" && make -j"$(nproc)")
  (cd "$folder/icu/mingw" && "${configure[@]}" --host=x86_64-w64-mingw32 --disable-{shared,tools} \
    --enable-static "--with-cross-build=$folder/icu/host" "--prefix=$prefix" \
    CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix && make -j"$(nproc)" install)
}

# Arguments: the tool chain's name, then its options for CMake.
check() {
  local build=$folder/$1 library
  shift
  local options=(-G Ninja --log-level=WARNING -Wno-dev -DCMAKE_BUILD_TYPE=Release
    "-DCMAKE_PREFIX_PATH=$build/prefix" "$@")

  # Only these of the host's headers: a cross compiler must not see its C library.
  mkdir -p "$build/prefix/include"
  ln -sf /usr/include/{boost,fast_float,fmt,nlohmann} "$build/prefix/include"
  for library in /usr/src/googletest "$folder"/{libzip,pugixml}; do
    cmake -S "$library" -B "$build/${library##*/}" "${options[@]}" \
      -DBUILD_{DOC,EXAMPLES,REGRESS,SHARED_LIBS,TOOLS}=OFF \
      -DENABLE_{BZIP2,GNUTLS,LZMA,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,ZSTD}=OFF \
      "-DCMAKE_INSTALL_PREFIX=$build/prefix" -DCMAKE_INSTALL_MESSAGE=NEVER
    cmake --build "$build/${library##*/}" --target install
  done

  cmake -S "$project" -B "$build/project" "${options[@]}" -DEigen3_DIR=/usr/share/eigen3/cmake \
    -DTRANSFORMFIT_BUILD_PLUGIN=OFF -DTRANSFORMFIT_BUILD_TESTS=ON \
    -DTRANSFORMFIT_WARNINGS_AS_ERRORS=ON "-DTRANSFORMFIT_TEST_DATA=${TRANSFORMFIT_TEST_DATA:-}"
  cmake --build "$build/project"
  ctest --test-dir "$build/project" --output-on-failure --no-tests=error
}

(($# > 0)) || set -- clang mingw
export LC_ALL=C.UTF-8 WINEPREFIX=$folder/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
[[ -d $folder/pugixml && -d $folder/icu ]] || fetch_sources
for name; do
  case $name in
  clang)
    check clang -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
      -DCMAKE_CXX_FLAGS=-stdlib=libc++
    ;;
  mingw)
    wineboot --init
    build_icu_for_windows
    check mingw -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CROSSCOMPILING_EMULATOR=wine \
      -DZLIB_ROOT=/usr/x86_64-w64-mingw32 -DZLIB_USE_STATIC_LIBS=ON \
      "-DCMAKE_CXX_FLAGS=-DU_STATIC_IMPLEMENTATION -DZIP_STATIC" \
      -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc-posix \
      -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix -DCMAKE_EXE_LINKER_FLAGS=-static
    ;;
  *)
    echo "Unknown tool chain '$name'. Give clang or mingw." >&2
    exit 2
    ;;
  esac
done
