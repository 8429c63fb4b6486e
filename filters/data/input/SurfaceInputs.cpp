#include "data/input/SurfaceInputs.h"

#include "data/Arrays.h"
#include "data/OuterCells.h"
#include "data/VtkVersions.h"
#include "data/input/CurvedCells.h"
#include "data/input/Triangulation.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <Eigen/Geometry>

#include <unordered_set>

namespace transformfit {
namespace {

bool hasVolumeCells(vtkDataSet& data) {
  const vtkIdType cells = data.IsA("vtkPolyData") ? 0 : data.GetNumberOfCells();
  for (vtkIdType cell = 0; cell < cells; ++cell) {
    if (dimensionOfCellType(data.GetCellType(cell)) == 3) {
      return true;
    }
  }
  return false;
}

/// One cell has the same outer faces as the image, which may have millions of pixels.
vtkSmartPointer<vtkImageData> asOneCell(vtkImageData& image) {
  Vector3 origin;
  image.GetPoint(0, origin.data());
  const Eigen::Array3i steps = Eigen::Array3i(image.GetDimensions()) - 1;
  const Vector3 spacing = Eigen::Array3d(image.GetSpacing()) * steps.max(1).cast<double>();
  auto cell = shallowCopyOf(image);
  cell->GetPointData()->Initialize();
  cell->GetCellData()->Initialize();
  cell->SetExtent(0, std::min(steps[0], 1), 0, std::min(steps[1], 1), 0, std::min(steps[2], 1));
  cell->SetOrigin(origin.data());
  cell->SetSpacing(spacing.data());
  return cell;
}

vtkSmartPointer<vtkPolyData> facesOf(vtkDataSet& data, bool needsAllPoints, int subdivisions) {
  auto* image = vtkImageData::SafeDownCast(&data);
  return image && !needsAllPoints && !data.GetCellGhostArray() && !data.GetPointGhostArray()
             ? outerCellsOf(*asOneCell(*image))
             : outerCellsOf(data, subdivisions);
}

/// Stored normals say which side is the front, whatever the order of the corners.
bool runsAgainstNormals(vtkPolyData& data, vtkIdType cell, vtkIdList& ids, const Cloud& corners) {
  vtkDataArray* ofCells = data.GetCellData()->GetNormals();
  vtkDataArray* ofPoints = data.GetPointData()->GetNormals();
  if (corners.size() < 3 || !(ofCells || ofPoints)) {
    return false;
  }
  Vector3 stored = Vector3::Zero();
  Vector3 wound = Vector3::Zero();
  for (std::size_t i = 0; i < corners.size(); ++i) {
    Vector3 normal;
    (ofCells ? ofCells : ofPoints)
        ->GetTuple(ofCells ? cell : ids.GetId(static_cast<vtkIdType>(i)), normal.data());
    stored += normal;
    wound += (corners[i] - corners[0]).cross(corners[(i + 1) % corners.size()] - corners[0]);
  }
  return stored.dot(wound) < 0;
}

/// Calls `visit` with the corners and the weight of each cell that is no ghost. `firstCell` is the
/// first one's id.
template <typename Visit>
void forEachCell(vtkPolyData& data, vtkCellArray& cells, vtkIdType firstCell,
                 const std::string& weightArray, const Visit& visit, bool obeysNormals = false) {
  const PointView points = pointsOf(data);
  vtkUnsignedCharArray* ghosts = data.GetCellGhostArray();
  vtkDataArray* weights =
      weightArray.empty() ? nullptr : data.GetPointData()->GetArray(weightArray.c_str());
  vtkDataArray* ofCells =
      weights || weightArray.empty() ? nullptr : data.GetCellData()->GetArray(weightArray.c_str());
  constexpr int absent = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
  vtkNew<vtkIdList> ids;
  Cloud corners;
  std::vector<double> ofCorners;
  for (vtkIdType cell = 0; cell < cells.GetNumberOfCells(); ++cell) {
    if (!ghosts || (ghosts->GetValue(firstCell + cell) & absent) == 0) {
      cells.GetCellAtId(cell, ids);
      corners.clear();
      ofCorners.clear();
      for (const vtkIdType id : *ids) {
        corners.push_back(points[id]);
        ofCorners.push_back(weights   ? weights->GetComponent(id, 0)
                            : ofCells ? ofCells->GetComponent(firstCell + cell, 0)
                                      : 1);
      }
      if (obeysNormals && runsAgainstNormals(data, firstCell + cell, *ids, corners)) {
        std::reverse(corners.begin() + 1, corners.end());
      }
      visit(corners, ofCorners);
    }
  }
}

double weightOfFace(const double* ofCorners, std::size_t count) {
  double mean = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (!(ofCorners[i] > 0)) {
      return 0;
    }
    mean += ofCorners[i] / static_cast<double>(count);
  }
  return mean;
}

/// The same for any first corner. For the opposite winding, it is the complement.
std::uint64_t keyOfFace(const Cloud& corners) {
  std::uint64_t sum = 0;
  std::size_t lowest = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    sum += hashOf(corners[i]);
    lowest = hashOf(corners[i]) < hashOf(corners[lowest]) ? i : lowest;
  }
  const auto hashAt = [&](std::size_t step) {
    return hashOf(corners[(lowest + step) % corners.size()]);
  };
  return corners.empty() || hashAt(1) < hashAt(corners.size() - 1) ? sum : ~sum;
}

struct OuterCells {
  const Block* block;
  vtkSmartPointer<vtkPolyData> cells;
  bool isVolume;
};

using FaceKeys = std::unordered_set<std::uint64_t>;

/// Where the pieces of a volume meet, each has the same face, wound the other way.
FaceKeys facesOfVolumes(Executor& executor, const std::vector<OuterCells>& pieces) {
  std::vector<std::uint64_t> keys;
  for (const OuterCells& piece : pieces) {
    if (vtkPolyData& data = *piece.cells;
        piece.isVolume && (pieces.size() > 1 || executor.rankCount() > 1)) {
      forEachCell(data, *data.GetPolys(), data.GetNumberOfVerts() + data.GetNumberOfLines(), {},
                  [&](const Cloud& corners, const auto& /*weights*/) {
                    keys.push_back(keyOfFace(corners));
                  });
    }
  }
  keys = gatherValues(executor, std::move(keys));
  return {keys.begin(), keys.end()};
}

void addCells(const OuterCells& piece, int dimension, const std::string& weightArray,
              const FaceKeys& ofVolumes, SurfaceCells& surface) {
  vtkPolyData& data = *piece.cells;
  std::vector<Triangle>& triangles = surface.triangles;
  const auto weigh = [&](const double* ofCorners, std::size_t count) {
    surface.weights.resize(weightArray.empty() ? 0 : triangles.size(),
                           weightOfFace(ofCorners, count));
  };
  const vtkIdType firstLine = data.GetNumberOfVerts();
  const vtkIdType firstPolygon = firstLine + data.GetNumberOfLines();
  if (dimension == 2) {
    forEachCell(data, *data.GetLines(), firstLine, weightArray,
                [&](const Cloud& corners, const auto& weights) {
                  for (std::size_t i = 1; i < corners.size(); ++i) {
                    triangles.push_back({corners[i - 1], corners[i], corners[i]});
                    weigh(&weights[i - 1], 2);
                  }
                });
    return;
  }
  forEachCell(
      data, *data.GetPolys(), firstPolygon, weightArray,
      [&](const Cloud& corners, const auto& weights) {
        if (!piece.isVolume || ofVolumes.count(~keyOfFace(corners)) == 0) {
          triangulate(corners, triangles);
          weigh(weights.data(), weights.size());
        }
      },
      !piece.isVolume);
  forEachCell(data, *data.GetStrips(), firstPolygon + data.GetNumberOfPolys(), weightArray,
              [&](const Cloud& corners, const auto& weights) {
                for (std::size_t i = 2; i < corners.size(); ++i) {
                  triangles.push_back({corners[i - 2 + i % 2], corners[i - 1 - i % 2], corners[i]});
                  weigh(&weights[i - 2], 3);
                }
              });
}

void addPoints(const Block& block, const std::string& weightArray, SurfaceCells& surface) {
  vtkDataArray* weights =
      weightArray.empty() ? nullptr : block.data->GetPointData()->GetArray(weightArray.c_str());
  for (std::size_t i = 0; i < block.size(); ++i) {
    surface.triangles.push_back({block.points[i], block.points[i], block.points[i]});
    if (weights) {
      surface.weights.push_back(weights->GetComponent(static_cast<vtkIdType>(i), 0));
    }
  }
}

void scaleToLargest(Executor& executor, std::vector<double>& weights) {
  const std::vector<double> ofRanks = gatherValues<double>(
      executor, {weights.empty() ? 0 : *std::max_element(weights.begin(), weights.end())});
  const double largest = *std::max_element(ofRanks.begin(), ofRanks.end());
  for (double& weight : weights) {
    weight = largest > 0 ? weight / largest : 0;
  }
}

} // namespace

SurfaceCells surfaceOf(Executor& executor, const Blocks& blocks, int dimension,
                       const std::string& weightArray, bool keepsAllCorners) {
  const int subdivisions = keepsAllCorners ? 1 : subdivisionsFor(executor, blocks);
  std::vector<OuterCells> pieces;
  for (const Block& block : blocks) {
    pieces.push_back({&block,
                      facesOf(*block.data, keepsAllCorners || !weightArray.empty(), subdivisions),
                      hasVolumeCells(*block.data)});
  }
  const FaceKeys ofVolumes = facesOfVolumes(executor, pieces);
  SurfaceCells surface;
  std::vector<const Block*> clouds;
  double bare = 0; // the points that no cell can have, less those that one may
  for (const OuterCells& piece : pieces) {
    const std::size_t before = surface.triangles.size();
    addCells(piece, dimension, weightArray, ofVolumes, surface);
    vtkPolyData& cells = *piece.cells;
    const vtkIdType count = dimension == 2 ? cells.GetNumberOfLines()
                                           : cells.GetNumberOfPolys() + cells.GetNumberOfStrips();
    if (count == 0 && !(piece.isVolume && dimension == 3)) {
      clouds.push_back(piece.block);
    }
    const auto points = static_cast<double>(piece.block->size());
    const double used =
        count > 0 && !piece.block->data->IsA("vtkPolyData")
            ? points
            : std::min(points, 3 * static_cast<double>(surface.triangles.size() - before));
    bare += points - 2 * used;
    surface.hasVolume = surface.hasVolume || piece.isVolume;
  }
  if (onAnyRank(executor, !surface.triangles.empty())) {
    for (const Block* block : clouds) {
      addPoints(*block, weightArray, surface);
    }
  }
  scaleToLargest(executor, surface.weights);
  surface.hasVolume = onAnyRank(executor, surface.hasVolume);
  surface.isMostlyBare = sumOverRanks(executor, bare) > 0;
  return surface;
}

SurfaceCells surfaceUnlessCloud(Executor& executor, const Blocks& blocks, int dimension,
                                const std::string& weightArray) {
  SurfaceCells cells = surfaceOf(executor, blocks, dimension, weightArray);
  return cells.isMostlyBare ? SurfaceCells() : std::move(cells);
}

} // namespace transformfit
