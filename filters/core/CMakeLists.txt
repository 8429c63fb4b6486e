add_library(TransformFitCore STATIC
  Compare.cpp
  Fit.cpp
  FitWarp.cpp
  Register.cpp
  Summary.cpp
  apply/Distortion.cpp
  apply/Lattice.cpp
  apply/Motion.cpp
  apply/Move.cpp
  apply/PlainMove.cpp
  apply/Preview.cpp
  apply/Quantities.cpp
  apply/Resampling.cpp
  base/Distributions.cpp
  base/HugePages.cpp
  base/LinearAlgebra.cpp
  base/Text.cpp
  choice/ChoiceWarnings.cpp
  choice/Ranking.cpp
  choice/Selection.cpp
  compat/Comparison.cpp
  compat/Consensus.cpp
  compat/Directions.cpp
  estimators/Estimator.cpp
  estimators/MapEstimator.cpp
  estimators/Sample.cpp
  estimators/WarpEstimator.cpp
  estimators/WarpResiduals.cpp
  models/Angles.cpp
  models/Assumptions.cpp
  models/Description.cpp
  models/ExactProducts.cpp
  models/Factors.cpp
  models/Map.cpp
  models/Model.cpp
  models/Parameters.cpp
  models/ProjString.cpp
  registration/icp/Icp.cpp
  registration/icp/MeshIcp.cpp
  registration/icp/Motions.cpp
  registration/icp/Poses.cpp
  registration/judge/Adjoining.cpp
  registration/judge/Advice.cpp
  registration/judge/Assessment.cpp
  registration/judge/Interlock.cpp
  registration/judge/MeshVerdict.cpp
  registration/judge/Verdict.cpp
  registration/landmarks/Pairing.cpp
  registration/landmarks/PairingSearch.cpp
  registration/prepare/Datasets.cpp
  registration/prepare/Ground.cpp
  registration/prepare/InitialFit.cpp
  registration/prepare/Problem.cpp
  registration/prepare/Scene.cpp
  registration/prepare/Target.cpp
  registration/propose/Agreement.cpp
  registration/propose/FeaturePoses.cpp
  registration/propose/Features.cpp
  registration/propose/Starts.cpp
  registration/propose/Symmetries.cpp
  registration/refine/Candidate.cpp
  registration/refine/MeshScene.cpp
  registration/refine/Polish.cpp
  registration/score/Evidence.cpp
  registration/score/Likelihood.cpp
  registration/search/Attempt.cpp
  registration/search/Copies.cpp
  registration/search/Measuring.cpp
  registration/search/MeshSearch.cpp
  registration/search/Search.cpp
  registration/search/Variations.cpp
  robust/ConsensusSearch.cpp
  robust/InlierNoise.cpp
  robust/Ransac.cpp
  robust/Robust.cpp
  solvers/ClosedForm.cpp
  solvers/Layout.cpp
  solvers/Projective.cpp
  solvers/ProjectiveSums.cpp
  solvers/Solve.cpp
  solvers/iterative/AxisMoments.cpp
  solvers/iterative/Convergence.cpp
  solvers/iterative/Determinacy.cpp
  solvers/iterative/ErrorForm.cpp
  solvers/iterative/IterativeProblem.cpp
  solvers/iterative/IterativeSolver.cpp
  solvers/iterative/Minima.cpp
  solvers/iterative/Objective.cpp
  solvers/iterative/Priors.cpp
  solvers/iterative/Starts.cpp
  statistics/BetterOrder.cpp
  statistics/Draws.cpp
  statistics/Fitted.cpp
  statistics/Inference.cpp
  statistics/Influence.cpp
  statistics/LeaveOneOut.cpp
  statistics/Posterior.cpp
  statistics/Statistics.cpp
  statistics/Uncertainty.cpp
  statistics/WarpErrors.cpp
  statistics/WorstPairs.cpp
  sums/Columns.cpp
  sums/DrawnPairs.cpp
  sums/Executor.cpp
  sums/MapColumns.cpp
  sums/Moments.cpp
  sums/MomentsPass.cpp
  sums/PairResidual.cpp
  sums/Pairs.cpp
  sums/PlainTile.cpp
  sums/Points.cpp
  sums/Vectorised.cpp
  surface/CloudSurface.cpp
  surface/Clouds.cpp
  surface/Distances.cpp
  surface/DownsampledCloud.cpp
  surface/Grid.cpp
  surface/LocalPlane.cpp
  surface/Mesh.cpp
  surface/MeshSurface.cpp
  surface/Normals.cpp
  surface/PointSurface.cpp
  surface/PointTree.cpp
  surface/Ray.cpp
  surface/Samples.cpp
  surface/Shape.cpp
  surface/Voxels.cpp
  surface/Winding.cpp
  warps/BasisSums.cpp
  warps/BendingEnergy.cpp
  warps/ExactSpline.cpp
  warps/Inverse.cpp
  warps/Kernel.cpp
  warps/Monomials.cpp
  warps/Regression.cpp
  warps/Smoothing.cpp
  warps/SplineSystem.cpp
  warps/TargetGroups.cpp
  warps/Warp.cpp)
add_library(TransformFit::Core ALIAS TransformFitCore)
set_target_properties(TransformFitCore PROPERTIES EXPORT_NAME Core)

target_compile_features(TransformFitCore PUBLIC cxx_std_17)
target_include_directories(TransformFitCore PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/filters>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/TransformFit>")
target_link_libraries(TransformFitCore PUBLIC Eigen3::Eigen)
transformfit_use_headers(TransformFitCore
  boost/math/distributions.hpp fast_float/fast_float.h fmt/format.h)
target_compile_definitions(TransformFitCore PRIVATE FMT_HEADER_ONLY)
# Eigen's alignment follows the instruction set. Fixing it lets callers compile with any other.
target_compile_definitions(TransformFitCore PUBLIC
  EIGEN_MAX_ALIGN_BYTES=64 EIGEN_MAX_STATIC_ALIGN_BYTES=16)
transformfit_enable_vector_loops(TransformFitCore)
if(NOT MSVC)
  # These sums may differ in their last bit between processors, and fusing halves their work.
  set_source_files_properties(sums/PlainTile.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
endif()
transformfit_enable_warnings(TransformFitCore)
transformfit_compile_together(TransformFitCore
  "^surface/" "^registration/(search|judge)/" "^registration/" "^(solvers|statistics)/" "^(base|models)/" "^(apply|sums)/" "^warps/")
