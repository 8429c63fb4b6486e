# ICU's converters and its detection of encodings. Its own build takes several times as long, and
# a second one before it for a cross compiler, for tools that only repack the data of the release.
if(MSVC)
  message(FATAL_ERROR "With MSVC, install ICU and name its folder in CMAKE_PREFIX_PATH.")
endif()
transformfit_fetch(icu)
set(icu "${source}/source")
file(GLOB sources "${icu}/common/*.cpp" "${icu}/i18n/cs[dmr]*.cpp" "${icu}/i18n/inputext.cpp"
  "${icu}/i18n/ucln_in.cpp" "${icu}/i18n/ucsdet.cpp")
file(GLOB data "${icu}/data/in/icudt*l.dat")
string(REGEX REPLACE ".*/(icudt[0-9]+)l.dat" "\\1_dat" data_symbol "${data}")
configure_file(IcuData.c.in IcuData.c @ONLY)

add_library(TransformFitIcu STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/IcuData.c")
target_include_directories(TransformFitIcu SYSTEM PUBLIC "${icu}/common" "${icu}/i18n")
target_compile_definitions(TransformFitIcu PUBLIC U_STATIC_IMPLEMENTATION
  PRIVATE U_COMMON_IMPLEMENTATION U_I18N_IMPLEMENTATION U_ENABLE_DYLOAD=0)
target_compile_options(TransformFitIcu PRIVATE -O1)
set_target_properties(TransformFitIcu PROPERTIES CXX_EXTENSIONS ON)
find_package(Threads REQUIRED)
target_link_libraries(TransformFitIcu PRIVATE ${CMAKE_THREAD_LIBS_INIT})
