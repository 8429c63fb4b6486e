find_package(GTest REQUIRED)

# Long simulations over code that other tests reach too. Under the sanitizers they take 30 times as long.
if(TRANSFORMFIT_SANITIZE)
  string(JOIN ":" left_out -PoseErrors.OnAMesh* PoseErrors.BetweenClouds PoseErrors.WithSmooth*
    Parts.AMirrorImage* Parts.AllPointsTakePart Parts.AScanEnds* Parts.FlatFaces*
    Parts.ADentClutter* Parts.AWallThatIsSeen* BlockedAlgebra.ABandGives* Assumptions/Coverage.*)
  set(test_filter "GTEST_FILTER=${left_out}")
endif()

# GoogleTest deals the tests out to PARTS processes, which ctest can run side by side.
function(add_unit_tests name)
  cmake_parse_arguments(arg "" "PARTS" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  transformfit_enable_warnings(${name})
  if(TRANSFORMFIT_UNITY_BUILD)
    target_precompile_headers(${name} PRIVATE <Eigen/Core> <gtest/gtest.h>)
  endif()
  foreach(part RANGE 1 ${arg_PARTS})
    math(EXPR index "${part} - 1")
    add_test(NAME ${name}.${part} COMMAND ${name})
    set_tests_properties(${name}.${part} PROPERTIES LABELS unit
      ENVIRONMENT "GTEST_TOTAL_SHARDS=${arg_PARTS};GTEST_SHARD_INDEX=${index};${test_filter}")
  endforeach()
endfunction()

add_unit_tests(core PARTS 8
  SOURCES
    core/AnyPoseTest.cpp
    core/AssumptionsTest.cpp
    core/AxesTest.cpp
    core/BlockedAlgebraTest.cpp
    core/ChoiceTest.cpp
    core/DeformationTest.cpp
    core/DeviationTest.cpp
    core/Generate.cpp
    core/InferenceTest.cpp
    core/LandmarksTest.cpp
    core/LeaveOneOutTest.cpp
    core/ManyAtOnceTest.cpp
    core/MeshTest.cpp
    core/ModelsTest.cpp
    core/NumbersTest.cpp
    core/OptionsTest.cpp
    core/OutlierWarningTest.cpp
    core/PartsTest.cpp
    core/PlainTileTest.cpp
    core/PoseErrorsTest.cpp
    core/PreviewTest.cpp
    core/RayTest.cpp
    core/RegistrationTest.cpp
    core/RobustTest.cpp
    core/SolidsTest.cpp
    core/StraysTest.cpp
    core/VoxelsTest.cpp
    core/WarpTest.cpp
  LIBRARIES TransformFit::Core)

add_unit_tests(parsers PARTS 1
  SOURCES io/ColumnsTest.cpp io/CorpusTest.cpp io/DelimitedTextTest.cpp io/FilesTest.cpp
    io/FormatsTest.cpp io/LandmarkFormatsTest.cpp io/LongTablesTest.cpp io/PoseTablesTest.cpp
    io/ProgramFilesTest.cpp io/SheetsTest.cpp io/TransformFormatsTest.cpp
  LIBRARIES TransformFitParsers GTest::gmock)
target_compile_definitions(parsers PRIVATE CORPUS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/io/corpus")

add_test(NAME layers COMMAND "${CMAKE_COMMAND}" -P "${CMAKE_CURRENT_SOURCE_DIR}/Layers.cmake")

# These are always defined, so that clang-tidy knows how to read them.
add_executable(consumer EXCLUDE_FROM_ALL install/consumer/Consumer.cpp)
target_link_libraries(consumer PRIVATE TransformFit::Core)
find_package(Threads REQUIRED)
add_library(bare_kernel MODULE EXCLUDE_FROM_ALL benchmarks/BareKernel.cpp)
target_link_libraries(bare_kernel PRIVATE TransformFit::Core Threads::Threads)
set_target_properties(bare_kernel PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
transformfit_enable_vector_loops(bare_kernel)
add_executable(fuzz_parsers EXCLUDE_FROM_ALL io/FuzzParsers.cpp)
target_link_libraries(fuzz_parsers PRIVATE TransformFitParsers)
if(TRANSFORMFIT_FUZZ)
  target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
endif()

if(NOT TRANSFORMFIT_BUILD_PLUGIN)
  return()
endif()

add_unit_tests(data PARTS 1
  SOURCES data/ArraysTest.cpp data/OutputMemoryTest.cpp
  LIBRARIES TransformFit::Filters TransformFit::Core VTK::CommonDataModel)

foreach(program IN ITEMS paraview pvpython pvbatch pvserver)
  find_program(${program}_PROGRAM ${program} HINTS "${ParaView_PREFIX_PATH}/bin" REQUIRED)
endforeach()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(on_display "${PROJECT_SOURCE_DIR}/scripts/on-display.sh")
  set(needs_display "${on_display}" --or-skip)
endif()
set(environment
  "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:TransformFit>"
  "TRANSFORMFIT_TEST_DATA=${TRANSFORMFIT_TEST_DATA}"
  "PVPYTHON=${pvpython_PROGRAM}"
  PYTHONDONTWRITEBYTECODE=1
  HWLOC_COMPONENTS=-gl # Or MPI knocks at the displays of the other tests.
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
  OMPI_MCA_btl=self,vader OMPI_MCA_mpi_yield_when_idle=1)

function(add_plugin_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77 TIMEOUT 600)
endfunction()

file(GLOB scripts CONFIGURE_DEPENDS pvpython/test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "pvpython.\\1" name "${script}")
  add_plugin_test(${name} ${on_display} "${pvpython_PROGRAM}" --dr "${script}")
endforeach()

foreach(name IN ITEMS apply compare fit priors register untick warp)
  add_plugin_test(gui.${name} ${needs_display} "${paraview_PROGRAM}" --dr --exit
    "--data-directory=${CMAKE_CURRENT_SOURCE_DIR}/gui/data"
    "--test-script=${CMAKE_CURRENT_SOURCE_DIR}/gui/${name}.xml")
  # After a failure ParaView may wait in a dialog.
  set_tests_properties(gui.${name} PROPERTIES TIMEOUT 180 FAIL_REGULAR_EXPRESSION "ERR\\|")
endforeach()
foreach(name IN ITEMS buttons datums deviation many picking results traces)
  add_plugin_test(gui.${name} ${needs_display} "${pvpython_PROGRAM}" --dr
    "${CMAKE_CURRENT_SOURCE_DIR}/gui/${name}.py" "${paraview_PROGRAM}")
endforeach()

function(add_example name expected)
  add_plugin_test(example.${name}
    ${needs_display} "${pvpython_PROGRAM}" --dr "${PROJECT_SOURCE_DIR}/examples/${name}.py")
  set_tests_properties(example.${name} PROPERTIES
    PASS_REGULAR_EXPRESSION "${expected}.*Saved" FAIL_REGULAR_EXPRESSION "ERR\\||WARN\\|")
endfunction()
# The values follow from how the examples make their data.
add_example(demo "Scale 0\\.95")
add_example(gaze_calibration "2D Affine fit.*45 outliers")
add_example(gaze_by_participant "8 groups: 2D Affine.*radius of 300, give or take 5")
add_example(bone_follows_markers "swung by 45\\.0")
add_example(georeference_map "Scale 5[^.].*World file: 4\\.(8|79)")
add_example(landmarks_move_mesh "Scale 0\\.95.*Expected error from 0\\.00")
add_example(scan_to_mesh "Datum 2 fixed 2 shifts.*Fail: 2 regions.*Peaks: -0\\.3[0-9]? 0\\.2")
add_example(ring_of_scans "7 scans, by 14 links.*worst 0\\.00[01]")
add_example(mean_shape "30 specimens with 24 landmarks.*PC1 [78]")
add_example(carry_landmarks "Thin Plate: the landmarks are off by 0\\.0[0-3]")
add_example(warp_grid "2D Thin Plate warp.*grow by up to 1\\.[56]")
add_example(motion_over_time "peaks at 30\\.0")

add_plugin_test(install "${CMAKE_COMMAND}"
  "-DBUILD=${PROJECT_BINARY_DIR}" "-DPVPYTHON=${pvpython_PROGRAM}"
  "-DCOMPILER=${CMAKE_CXX_COMPILER}" "-DGENERATOR=${CMAKE_GENERATOR}"
  "-DNM=${CMAKE_NM}" "-DEIGEN=${Eigen3_DIR}" "-DRPATH=${CMAKE_BUILD_RPATH}"
  -P "${CMAKE_CURRENT_SOURCE_DIR}/install/Check.cmake")

if(PARAVIEW_USE_MPI)
  set(scenarios "${CMAKE_CURRENT_SOURCE_DIR}/parallel/scenarios.py")
  set(on_ranks "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_NUMPROC_FLAG})
  add_plugin_test(ranks.1 ${on_ranks} 1 "${pvbatch_PROGRAM}" "${scenarios}" record serial.json)
  foreach(count IN ITEMS 2 3)
    add_plugin_test(ranks.${count}
      ${on_ranks} ${count} "${pvbatch_PROGRAM}" "${scenarios}" compare serial.json)
  endforeach()
  add_plugin_test(ranks.server ${on_display}
    "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/parallel/client_server.py"
    ${on_ranks} 2 "${pvserver_PROGRAM}"
    --client "${pvpython_PROGRAM}" "${scenarios}" compare serial.json)
  set_tests_properties(ranks.1 PROPERTIES FIXTURES_SETUP serial)
  set_tests_properties(ranks.2 ranks.3 ranks.server PROPERTIES FIXTURES_REQUIRED serial)
  set_tests_properties(ranks.1 ranks.2 ranks.3 ranks.server PROPERTIES
    PASS_REGULAR_EXPRESSION "All scenarios passed")
endif()
