#include "data/input/SharedPoints.h"

#include "core/base/Hash.h"

#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <Eigen/Geometry>

#include <tuple>
#include <vtkCellType.h>

namespace transformfit {
namespace {

/// Pieces may compute a shared point with different rounding, as sin(0) and sin(2 pi).
constexpr double relativeTolerance = 0x1p-36;

struct Piece {
  int dataset = 0;
  int rank = 0;
  std::size_t block = 0;
  Vector3 lowest;
  Vector3 highest;

  Eigen::AlignedBox3d bounds() const { return {lowest, highest}; }
};

struct Claim {
  std::array<double, 4> key{}; ///< the dataset, and the global id or else the rounded position
  int isMarked =
      0; ///< as a ghost. ParaView can mark all copies of a point, so this only ranks them.
  int rank = 0;
  std::uint32_t block = 0;
  std::size_t point = 0;

  auto standing() const { return std::tie(isMarked, rank, block); }
};

/// The meshes of all ranks that may be one of several pieces of their dataset.
std::vector<Piece> splitPieces(Executor& executor, const Blocks& blocks) {
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const auto isSibling = [&](std::size_t other) {
      return other < blocks.size() && blocks[other].datasetIndex == blocks[i].datasetIndex;
    };
    if (blocks[i].data->GetNumberOfCells() > 0 &&
        (executor.rankCount() > 1 || isSibling(i - 1) || isSibling(i + 1))) {
      std::array<double, 6> b{};
      blocks[i].data->GetBounds(b.data());
      pieces.push_back({blocks[i].datasetIndex, executor.rank(), i, Vector3(b[0], b[2], b[4]),
                        Vector3(b[1], b[3], b[5])});
    }
  }
  return gatherValues(executor, pieces);
}

void claimPoints(const Piece& own, const std::vector<Piece>& pieces, const Block& block,
                 std::vector<std::uint8_t>& flags, std::vector<Bytes>& messages) {
  std::vector<Eigen::AlignedBox3d> others;
  Eigen::AlignedBox3d whole = own.bounds();
  for (const Piece& piece : pieces) {
    if (piece.dataset == own.dataset && &piece != &own) {
      others.push_back(piece.bounds());
      whole.extend(piece.bounds());
    }
  }
  const double tolerance = std::max(relativeTolerance * whole.sizes().maxCoeff(), 1e-300);
  const auto isApart = [&](const auto& box) {
    return !(box.exteriorDistance(own.bounds()) <= tolerance);
  };
  others.erase(std::remove_if(others.begin(), others.end(), isApart), others.end());
  if (others.empty()) {
    return;
  }

  flags.resize(block.size());
  const std::vector<CellUse> uses = cellUseOf(block);
  vtkDataArray* ids = block.data->GetPointData()->GetGlobalIds();
  for (std::size_t i = 0; i < block.size(); ++i) {
    flags[i] |= uses[i] == CellUse::GhostCell ? copyFlag : 0;
    const Vector3 point = block.points[i];
    const auto isNear = [&](const auto& box) {
      return box.squaredExteriorDistance(point) <= square(tolerance);
    };
    if (uses[i] == CellUse::RealCell && point.allFinite() &&
        std::any_of(others.begin(), others.end(), isNear)) {
      // Adding 0 turns -0 into 0.
      const Vector3 name = ids ? Vector3(ids->GetComponent(static_cast<vtkIdType>(i), 0), 0, 0)
                               : Vector3((point / tolerance).array().round() + 0.0);
      const Claim claim{{static_cast<double>(own.dataset), name.x(), name.y(), name.z()},
                        flags[i] & copyFlag,
                        own.rank,
                        static_cast<std::uint32_t>(own.block),
                        i};
      appendBytes(messages[hashPoint(0, name.x(), name.y(), name.z()) % messages.size()], &claim);
    }
    if (uses[i] == CellUse::RealCell) {
      flags[i] &= ~copyFlag;
    }
  }
}

std::vector<Claim> claimsIn(const std::vector<Bytes>& messages) {
  std::vector<Claim> claims;
  for (const Bytes& message : messages) {
    appendValues(claims, message);
  }
  return claims;
}

/// Sends each claim back that an earlier piece has made too.
std::vector<Bytes> refuseLater(std::vector<Claim> claims, int rankCount) {
  std::sort(claims.begin(), claims.end(), [](const Claim& left, const Claim& right) {
    return left.key != right.key ? left.key < right.key : left.standing() < right.standing();
  });
  std::vector<Bytes> refusals(rankCount);
  for (std::size_t first = 0, i = 0; i < claims.size(); ++i) {
    first = claims[i].key == claims[first].key ? first : i;
    if (claims[i].standing() != claims[first].standing()) {
      appendBytes(refusals[claims[i].rank], &claims[i]);
    }
  }
  return refusals;
}

} // namespace

std::vector<CellUse> cellUseOf(const Block& block) {
  std::vector<CellUse> uses(block.size(), CellUse::None);
  vtkUnsignedCharArray* ghosts = block.data->GetCellGhostArray();
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < block.data->GetNumberOfCells(); ++cell) {
    if (const int type = block.data->GetCellType(cell);
        type != VTK_VERTEX && type != VTK_POLY_VERTEX) {
      const bool isGhost =
          ghosts && (ghosts->GetValue(cell) & vtkDataSetAttributes::DUPLICATECELL) != 0;
      block.data->GetCellPoints(cell, corners);
      for (const vtkIdType corner : *corners) {
        uses[corner] = std::max(uses[corner], isGhost ? CellUse::GhostCell : CellUse::RealCell);
      }
    }
  }
  return uses;
}

void markSeams(PipelineExecutor& executor, const Blocks& blocks,
               std::vector<std::vector<std::uint8_t>>& flags) {
  const std::vector<Piece> pieces = splitPieces(executor, blocks);
  if (pieces.size() < 2) {
    return;
  }
  std::vector<Bytes> messages(executor.rankCount());
  for (const Piece& piece : pieces) {
    if (piece.rank == executor.rank()) {
      claimPoints(piece, pieces, blocks[piece.block], flags[piece.block], messages);
    }
  }
  const std::vector<Claim> claims = claimsIn(executor.exchange(std::move(messages)));
  for (const Claim& refused :
       claimsIn(executor.exchange(refuseLater(claims, executor.rankCount())))) {
    flags[refused.block][refused.point] |= copyFlag;
  }
}

} // namespace transformfit
