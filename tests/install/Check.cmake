# Installs into a folder with a space in its name, then uses the plugin and the core from there.
set(prefix "${BUILD}/tests/installed here")
file(REMOVE_RECURSE "${prefix}")

function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

run("${CMAKE_COMMAND}" --install "${BUILD}" --prefix "${prefix}")
set(ENV{PV_PLUGIN_PATH} "${prefix}/bin/plugins")
run("${PVPYTHON}" --dr "${CMAKE_CURRENT_LIST_DIR}/main_job.py")

if(CMAKE_HOST_SYSTEM_NAME STREQUAL "Linux")
  set(ENV{NM} "${NM}")
  run("${CMAKE_CURRENT_LIST_DIR}/../../scripts/check-exports.sh" "${prefix}/bin/plugins/TransformFit.so")
endif()

file(GLOB_RECURSE headers "${prefix}/include/*.h")
list(LENGTH headers count)
if(count GREATER 38)
  message(FATAL_ERROR "The API has drawn ${count} headers into the installation. Cut its includes.")
endif()

# Built for this processor, unlike the core: Eigen's types must still pass between the two.
run("${CMAKE_COMMAND}" -S "${CMAKE_CURRENT_LIST_DIR}/consumer" -B "${prefix}/consumer"
  -G "${GENERATOR}" "-DCMAKE_CXX_COMPILER=${COMPILER}" -DCMAKE_CXX_FLAGS=-march=native
  "-DCMAKE_PREFIX_PATH=${prefix}" "-DEigen3_DIR=${EIGEN}" "-DCMAKE_BUILD_RPATH=${RPATH}")
run("${CMAKE_COMMAND}" --build "${prefix}/consumer" --parallel 2)
run("${prefix}/consumer/consumer")
