# The conda-forge packages that ./run puts in build/ where Debian's are not to be had. A line that
# ends in "default only" is dropped when TRANSFORMFIT_PARAVIEW names another version.
channels:
  - conda-forge
dependencies:
  - paraview=5.11.0=*qt*
  - gxx_linux-64
  - gxx_impl_linux-64=12 # default only
  - cmake
  - ninja
  - eigen
  - fast_float
  - fmt
  - icu
  - libboost-headers
  - libzip
  - zlib
  # ParaView's CMake files look for these, but its package does not depend on them.
  - cli11
  - nlohmann_json
  - utfcpp
  - libopengl-devel
  # libgl-devel needs a newer X11 than ParaView 5.11 allows. These go in the compiler's sysroot.
  - mesa-libgl-devel-conda-x86_64
  - libglvnd-glx-conda-x86_64
  # ParaView expects these of the system, and a cluster's node may lack them.
  - xorg-libxcursor
  - xorg-libxfixes
  # ParaView 5.11 uses names that NumPy 2 has dropped.
  - numpy<2 # default only
  # For the tests.
  - gmock
  - gtest
  - proj
  - scipy
