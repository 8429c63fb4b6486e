# The parsers work on bytes, and know nothing of VTK.
add_library(TransformFitParsers STATIC
  FileKinds.cpp
  Files.cpp
  Zip.cpp
  formats/Amira.cpp
  formats/AnyTable.cpp
  formats/BigWarp.cpp
  formats/ChosenColumns.cpp
  formats/Elastix.cpp
  formats/ElastixTransform.cpp
  formats/FitTable.cpp
  formats/FreeSurfer.cpp
  formats/GroundControl.cpp
  formats/ItkHdf5.cpp
  formats/ItkMat.cpp
  formats/ItkText.cpp
  formats/ItkTypes.cpp
  formats/LabelledCsv.cpp
  formats/LandmarkFile.cpp
  formats/Landmarks.cpp
  formats/Matrices.cpp
  formats/MeshLab.cpp
  formats/Mitk.cpp
  formats/MniTags.cpp
  formats/MniTransform.cpp
  formats/Morphologika.cpp
  formats/Nts.cpp
  formats/PickedPoints.cpp
  formats/PlainMatrix.cpp
  formats/PoseColumns.cpp
  formats/PoseText.cpp
  formats/Pts.cpp
  formats/QgisPoints.cpp
  formats/RowKeys.cpp
  formats/SlicerFcsv.cpp
  formats/SlicerJson.cpp
  formats/SlicerTable.cpp
  formats/Splitting.cpp
  formats/Survey.cpp
  formats/TableLandmarks.cpp
  formats/ThirdCoordinate.cpp
  formats/Tps.cpp
  formats/Trc.cpp
  formats/WideTable.cpp
  formats/Workbook.cpp
  formats/WorkbookCells.cpp
  formats/WorkbookXml.cpp
  formats/WorldFile.cpp
  formats/Xml.cpp
  text/ColumnNames.cpp
  text/CoordinateGroups.cpp
  text/Decode.cpp
  text/Lines.cpp
  text/NumberText.cpp
  text/Preamble.cpp
  text/Records.cpp
  text/Sheet.cpp
  text/SpreadsheetText.cpp
  text/Table.cpp
  text/Tokens.cpp)
target_link_libraries(TransformFitParsers PUBLIC TransformFit::Core)
transformfit_use_headers(TransformFitParsers boost/date_time/gregorian/conversion.hpp)
# First, since the folder of ParaView's headers may hold other versions of these.
target_link_libraries(TransformFitParsers PRIVATE TransformFitIcu TransformFitZip)
if(TRANSFORMFIT_BUILD_PLUGIN)
  # The copies that ParaView ships, so that the plugin needs no library beside it.
  target_link_libraries(TransformFitParsers PRIVATE VTK::nlohmannjson VTK::pugixml)
  # Those that stand for a system's library do not name the folder of their own headers.
  target_include_directories(TransformFitParsers SYSTEM PRIVATE
    "$<TARGET_PROPERTY:VTK::CommonCore,INTERFACE_INCLUDE_DIRECTORIES>")
  if(has_hdf5)
    set_source_files_properties(formats/ItkHdf5.cpp PROPERTIES
      COMPILE_DEFINITIONS TRANSFORMFIT_HAS_HDF5)
    target_link_libraries(TransformFitParsers PRIVATE VTK::hdf5)
  else()
    message(STATUS "HDF5's development files are missing, so .h5 transforms will not open.")
  endif()
else()
  find_package(pugixml REQUIRED)
  find_package(nlohmann_json REQUIRED)
  target_link_libraries(TransformFitParsers PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)
endif()
transformfit_enable_warnings(TransformFitParsers)
transformfit_compile_together(TransformFitParsers)
