# The parsers work on bytes. Of VTK they use only the JSON, XML and UTF-8 libraries that it ships.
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
target_link_libraries(TransformFitParsers
  PUBLIC TransformFit::Core
  PRIVATE VTK::nlohmannjson VTK::pugixml VTK::utf8)
transformfit_enable_warnings(TransformFitParsers)
