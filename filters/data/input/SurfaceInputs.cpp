#include "data/input/SurfaceInputs.h"

#include "data/Arrays.h"
#include "data/VtkVersions.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkCellData.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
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

void makeOneCell(vtkImageData& image) {
  Vector3 origin;
  image.GetPoint(0, origin.data());
  const Eigen::Array3i steps = Eigen::Array3i(image.GetDimensions()) - 1;
  const Vector3 spacing = Eigen::Array3d(image.GetSpacing()) * steps.max(1).cast<double>();
  image.GetPointData()->Initialize();
  image.GetCellData()->Initialize();
  image.SetExtent(0, std::min(steps[0], 1), 0, std::min(steps[1], 1), 0, std::min(steps[2], 1));
  image.SetOrigin(origin.data());
  image.SetSpacing(spacing.data());
}

vtkSmartPointer<vtkPolyData> outerCellsOf(vtkDataSet& data, bool needsAllPoints) {
  if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    return surface;
  }
  // A copy, since a filter would take the input over into its own pipeline.
  const auto copy = vtk::TakeSmartPointer(data.NewInstance());
  copy->ShallowCopy(&data);
  if (auto* image = vtkImageData::SafeDownCast(copy);
      image && !needsAllPoints && !data.GetCellGhostArray() && !data.GetPointGhostArray()) {
    makeOneCell(*image); // It has the same faces, and a scanned map has millions of pixels.
  }
  vtkNew<vtkDataSetSurfaceFilter> filter;
  filter->SetInputData(copy);
  filter->Update();
  return filter->GetOutput();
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
        ofCorners.push_back(weights ? weights->GetComponent(id, 0) : 1);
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

/// A flat quad's diagonal is chosen by its corners, since their order depends on the partition.
void addQuad(const Cloud& corners, std::vector<Triangle>& triangles) {
  constexpr double flatness = 1e-6;
  const Vector3 side = corners[1] - corners[0];
  const Vector3 normal = (corners[2] - corners[0]).cross(corners[3] - corners[1]).normalized();
  const bool isFlat = std::abs(normal.dot(side)) < flatness * side.norm();
  const auto sumAt = [&](std::size_t i) { return hashOf(corners[i]) + hashOf(corners[i + 2]); };
  const std::size_t first = isFlat && sumAt(1) < sumAt(0) ? 1 : 0;
  triangles.push_back({corners[first], corners[first + 1], corners[first + 2]});
  triangles.push_back({corners[first], corners[first + 2], corners[(first + 3) % 4]});
}

void addPolygon(const Cloud& corners, std::vector<Triangle>& triangles) {
  const auto count = static_cast<vtkIdType>(corners.size());
  const auto turnAt = [&](std::size_t i) -> Vector3 {
    return (corners[i] - corners[(i + 3) % 4]).cross(corners[(i + 1) % 4] - corners[i]);
  };
  if (count == 4 && turnAt(0).dot(turnAt(2)) > 0 && turnAt(1).dot(turnAt(3)) > 0) {
    addQuad(corners, triangles);
    return;
  }
  if (count > 3) { // A fan would cover the hollows.
    vtkNew<vtkPolygon> polygon;
    polygon->GetPoints()->SetDataTypeToDouble();
    for (vtkIdType i = 0; i < count; ++i) {
      polygon->GetPointIds()->InsertId(i, i);
      polygon->GetPoints()->InsertPoint(i, Vector3(corners[i] - corners[0]).data());
    }
    vtkNew<vtkIdList> ids;
    vtkNew<vtkPoints> unused;
    if (polygon->Triangulate(0, ids, unused) != 0) {
      for (vtkIdType i = 0; i + 2 < ids->GetNumberOfIds(); i += 3) {
        triangles.push_back(
            {corners[ids->GetId(i)], corners[ids->GetId(i + 1)], corners[ids->GetId(i + 2)]});
      }
      return;
    }
  }
  for (vtkIdType i = 2; i < count; ++i) {
    triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }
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
          addPolygon(corners, triangles);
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
  std::vector<OuterCells> pieces;
  for (const Block& block : blocks) {
    pieces.push_back({&block, outerCellsOf(*block.data, keepsAllCorners || !weightArray.empty()),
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

} // namespace transformfit
