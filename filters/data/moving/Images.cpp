#include "data/moving/Images.h"

#include "data/moving/ResampledArrays.h"
#include "data/parallel/ImagePieces.h"

#include <vtkExtentTranslator.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>

namespace transformfit {
namespace {

using RowMajor3 = Eigen::Matrix<double, 3, 3, Eigen::RowMajor>;

Lattice latticeOf(vtkImageData& image) {
  Lattice lattice{{},
                  Vector3(image.GetOrigin()),
                  Vector3(image.GetSpacing()),
                  RowMajor3(image.GetDirectionMatrix()->GetData())};
  image.GetExtent(lattice.extent.data());
  return lattice;
}

void place(vtkImageData& image, Lattice lattice) {
  image.SetExtent(lattice.extent.data());
  image.SetOrigin(lattice.origin.data());
  image.SetSpacing(lattice.spacing.data());
  // A new matrix, since a shallow copy of the image may share the old one.
  vtkNew<vtkMatrix3x3> direction;
  direction->DeepCopy(RowMajor3(lattice.direction).data());
  image.SetDirectionMatrix(direction);
}

Lattice pieceOf(Lattice whole, const Executor& ranks, int ghostLevels) {
  Lattice piece = whole;
  if (vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(
          ranks.rank(), ranks.rankCount(), ghostLevels, whole.extent.data(), piece.extent.data(),
          vtkExtentTranslator::BLOCK_MODE, 0) == 0) {
    piece.extent = Lattice().extent;
  }
  return piece;
}

void resample(Run& run, const Motion& motion, const OutputSettings& settings, bool isSplit,
              const Lattice& whole, const Lattice& covering, vtkImageData& image) {
  vtkNew<vtkImageData> source;
  source->ShallowCopy(&image);
  if (isSplit) {
    gatherImage(run.executor, whole.extent, *source);
  }
  const Lattice piece = isSplit ? pieceOf(covering, run.executor, run.ghostLevels) : covering;
  place(image, piece);
  resampleArrays(run.executor, *source, whole, motion, piece, settings.interpolation, image);
  if (isSplit && run.ghostLevels > 0 && piece.count() > 0) {
    image.GenerateGhostArray(pieceOf(covering, run.executor, 0).extent.data());
  }
}

} // namespace

void moveImage(Run& run, const Motion& motion, const OutputSettings& settings, bool isSplit,
               vtkImageData& image) {
  const Lattice own = latticeOf(image);
  const Lattice whole = isSplit ? wholeLattice(run.executor, own) : own;
  if (settings.images == OutputSettings::OrientedImage) {
    Lattice moved = run.movedImage.emplace(orientedLattice(whole, motion));
    moved.extent = own.extent;
    place(image, moved);
    return;
  }
  const Lattice& covering =
      run.movedImage.emplace(coveringLattice(whole, motion, run.announcedSizes));
  if (!run.isRehearsal) {
    resample(run, motion, settings, isSplit, whole, covering, image);
  }
}

} // namespace transformfit
