# The parsers work on bytes, and know nothing of VTK.
add_library(TransformFitParsers STATIC
  Files.cpp
  formats/DelimitedText.cpp
  formats/ItkTransform.cpp
  formats/Landmarks.cpp
  formats/Matrices.cpp
  formats/PickedPoints.cpp
  formats/QgisPoints.cpp
  formats/SlicerFcsv.cpp
  formats/SlicerJson.cpp
  formats/TableLandmarks.cpp
  formats/Tps.cpp
  text/ColumnNames.cpp
  text/Decode.cpp
  text/Lines.cpp
  text/NumberText.cpp
  text/Preamble.cpp
  text/Records.cpp
  text/Table.cpp)
target_link_libraries(TransformFitParsers PUBLIC TransformFit::Core)
if(TRANSFORMFIT_BUILD_PLUGIN)
  # The copies that ParaView ships, so that the plugin needs no library beside it.
  target_link_libraries(TransformFitParsers PRIVATE VTK::nlohmannjson VTK::pugixml VTK::utf8)
else()
  find_package(pugixml REQUIRED)
  transformfit_use_headers(TransformFitParsers nlohmann/json.hpp utf8.h)
  target_link_libraries(TransformFitParsers PRIVATE pugixml::pugixml)
endif()
transformfit_enable_warnings(TransformFitParsers)
