# Static, so that the plugin is one file.
vtk_module_add_module(TransformFit::Filters FORCE_STATIC
  CLASSES
    base/vtkEstimateMotionAlgorithm
    base/vtkMoveGeometryAlgorithm
    base/vtkTransformFitAlgorithm
    base/vtkTransformFitFileAlgorithm
    vtkAnnotateFit
    vtkApplyTransformation
    vtkCompareTransformations
    vtkFitTransformation
    vtkLandmarkReader
    vtkRegisterPointClouds
    vtkTransformationMatrix
    vtkTransformationReader
    vtkTransformationWriter
  SOURCES
    base/Request.cpp
    base/TargetSteps.cpp
    base/Upstream.cpp
    data/Arrays.cpp
    data/input/Blocks.cpp
    data/input/CloudInputs.cpp
    data/input/Ids.cpp
    data/input/Ownership.cpp
    data/input/PairById.cpp
    data/input/PairByOrder.cpp
    data/input/Pairing.cpp
    data/input/PointArrays.cpp
    data/input/Seams.cpp
    data/moving/ArrayRoles.cpp
    data/moving/Images.cpp
    data/moving/MovedCells.cpp
    data/moving/MovedData.cpp
    data/moving/NodeOrders.cpp
    data/moving/ResampledArrays.cpp
    data/moving/TurnedArrays.cpp
    data/parallel/ImagePieces.cpp
    data/parallel/PipelineExecutor.cpp
    data/parallel/Workers.cpp
    data/results/Fields.cpp
    data/results/PartnerIds.cpp
    data/results/Results.cpp
    data/results/StoredMap.cpp)
vtk_module_include(TransformFit::Filters
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/base>")
vtk_module_link(TransformFit::Filters PRIVATE TransformFit::Core TransformFitParsers)
transformfit_enable_warnings(Filters)
