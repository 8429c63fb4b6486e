# Static, so that the plugin is one file.
vtk_module_add_module(TransformFit::Filters FORCE_STATIC
  CLASSES
    io/vtkLandmarkReader
    io/vtkTransformFitFileAlgorithm
    io/vtkTransformationReader
    io/vtkTransformationWriter
    vtkAnnotateFit
    vtkApplyTransformation
    vtkCompareTransformations
    vtkEstimateMotionAlgorithm
    vtkFitTransformation
    vtkMoveGeometryAlgorithm
    vtkRegisterPointClouds
    vtkTransformFitAlgorithm
    vtkTransformationMatrix
  SOURCES
    data/Arrays.cpp
    data/Blocks.cpp
    data/CloudInputs.cpp
    data/DirectionArrays.cpp
    data/Fields.cpp
    data/Ids.cpp
    data/MovedData.cpp
    data/Orientation.cpp
    data/Ownership.cpp
    data/PairById.cpp
    data/PairByOrder.cpp
    data/Pairing.cpp
    data/PipelineExecutor.cpp
    data/PointArrays.cpp
    data/Results.cpp
    data/StoredMap.cpp
    data/Workers.cpp)
vtk_module_include(TransformFit::Filters PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/io>")
vtk_module_link(TransformFit::Filters PRIVATE TransformFit::Core TransformFitParsers)
transformfit_enable_warnings(Filters)
