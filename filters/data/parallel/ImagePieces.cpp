#include "data/parallel/ImagePieces.h"

#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkCommunicator.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

namespace transformfit {
namespace {

void paste(vtkDataSetAttributes& piece, const Lattice& from, vtkDataSetAttributes& whole,
           const Lattice& to) {
  const auto count = static_cast<vtkIdType>(to.count());
  if (whole.GetNumberOfArrays() == 0) {
    whole.CopyAllOn();
    whole.CopyAllocate(&piece, count);
    whole.SetNumberOfTuples(count);
  }
  for (int index = 0; index < whole.GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = whole.GetAbstractArray(index);
    vtkAbstractArray* values = piece.GetAbstractArray(array->GetName());
    for (vtkIdType row = 0; values && row < static_cast<vtkIdType>(from.size(1)) * from.size(2);
         ++row) {
      const vtkIdType j = row % from.size(1) + from.first(1) - to.first(1);
      const vtkIdType k = row / from.size(1) + from.first(2) - to.first(2);
      array->InsertTuples((k * to.size(1) + j) * to.size(0) + from.first(0) - to.first(0),
                          from.size(0), row * from.size(0), values);
    }
  }
}

} // namespace

Lattice wholeLattice(Executor& executor, const Lattice& piece) {
  const std::vector<Lattice> pieces =
      gatherValues(executor, std::vector<Lattice>(piece.count() > 0 ? 1 : 0, piece));
  Lattice whole = pieces.empty() ? piece : pieces.front();
  for (const Lattice& other : pieces) {
    for (std::size_t low = 0; low < 6; low += 2) {
      whole.extent.at(low) = std::min(whole.extent.at(low), other.extent.at(low));
      whole.extent.at(low + 1) = std::max(whole.extent.at(low + 1), other.extent.at(low + 1));
    }
  }
  return whole;
}

void gatherImage(Executor& executor, const std::array<int, 6>& whole, vtkImageData& piece) {
  Bytes message;
  vtkNew<vtkCharArray> buffer;
  if (piece.GetNumberOfPoints() > 0) {
    appendBytes(message, piece.GetExtent(), 6);
    vtkCommunicator::MarshalDataObject(&piece, buffer);
    appendBytes(message, buffer->GetPointer(0), buffer->GetNumberOfValues());
  }
  Lattice to{whole};
  vtkNew<vtkImageData> gathered;
  gathered->SetExtent(to.extent.data());
  for (Bytes& received : executor.allGather(message)) {
    if (!received.empty()) {
      Lattice from;
      std::memcpy(from.extent.data(), received.data(), sizeof from.extent);
      buffer->SetArray(received.data() + sizeof from.extent,
                       static_cast<vtkIdType>(received.size() - sizeof from.extent), 1);
      vtkNew<vtkImageData> other;
      vtkCommunicator::UnMarshalDataObject(buffer, other);
      paste(*other->GetPointData(), from, *gathered->GetPointData(), to);
      paste(*other->GetCellData(), from.ofCells(), *gathered->GetCellData(), to.ofCells());
    }
  }
  piece.ShallowCopy(gathered);
}

} // namespace transformfit
