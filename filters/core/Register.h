#pragma once

#include "core/base/Error.h"
#include "core/models/Description.h"
#include "core/registration/prepare/RegistrationRequest.h"
#include "core/statistics/Inference.h"

namespace transformfit {

struct Registration {
  Description description; ///< of the whole map, with the initial fit
  double matchDistance = 0;
  std::int64_t matchedCount = 0;
  double overlap = 0; ///< the share of the source within `matchDistance` of the target
  double rmse = 0;    ///< of that share; with a mesh as the source, of the points matched with it
  double maximumResidual = 0;
  int iterations = 0;
  bool converged = false;
  Warnings warnings;
  /// If the clouds are a few landmarks: each source point that has a partner, unmoved, and that
  /// partner. In 2D their z is 0.
  std::vector<std::array<Vector3, 2>> partners{};
  /// If a mesh among the inputs has exact symmetries: "Input" or "Target".
  std::string symmetricInput{};
  /// A motion that the shape leaves free has the size of the data as its error in the covariances,
  /// and makes the standard errors that depend on it infinite.
  Inference inference{};
  EntryMatrix freeCovariance = EntryMatrix::Zero(); ///< their part of the centred covariance
  int freeMotions = 0;

  /// What an affine map or a spline adds to the Euclidean one. Neither has an `inference`.
  struct Bend {
    Map euclidean;
    double rms = 0;       ///< of what it moves the Input's surface by
    bool isNeeded = true; ///< or the Euclidean map fits to the noise
  };
  std::optional<Bend> bend{};
  std::shared_ptr<const Warp> warp{}; ///< of a spline; `description` is then its Euclidean part

  std::vector<DatumFit> datums{}; ///< in their order

  double groundShare = 0; ///< of the scan's points: a table or floor that was set aside

  /// The pose should be checked, and the last warning says why.
  bool isDoubtful = false;

  /// A factor between units, which `description` includes but which was not fitted.
  struct Conversion {
    const Model* model; ///< that was fitted
    double factor;
    std::string units; ///< in words, if they were found and not given
  };
  std::optional<Conversion> conversion{};

  Motion motion() const { return warp ? Motion(warp) : Motion(description.map); }
};

/// Finds the map or the warp that lays the source on the target, and writes the outputs. Throws
/// `Error` if no points match or the scale collapses.
Registration registerClouds(CloudPair clouds, const RegistrationOptions& options = {});

std::string summarise(const Registration& registration);

} // namespace transformfit
