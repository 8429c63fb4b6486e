#include "data/Arrays.h"

#include <gtest/gtest.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>

#include <thread>

namespace transformfit {
namespace {

constexpr std::size_t largeCount = 200000; // 4.8 MB of triples, which are recycled

vtkSmartPointer<vtkDoubleArray> largeArray(OutputMemory& memory, double value) {
  auto array = newArray<vtkDoubleArray>("Large", 3, largeCount, &memory);
  array->Fill(value);
  return array;
}

TEST(OutputMemory, AnArrayGrowsShrinksAndIsRefilled) {
  OutputMemory memory;
  for (const vtkIdType count : {200001, 10, 400000}) {
    const auto array = largeArray(memory, 2);
    vtkNew<vtkDoubleArray> sharing;
    sharing->ShallowCopy(array);
    sharing->Resize(count);
    sharing->SetNumberOfTuples(count);
    EXPECT_EQ(sharing->GetComponent(9, 2), 2);
    sharing->InsertNextTuple3(1, 2, 3);
    sharing->Squeeze();
    EXPECT_EQ(sharing->GetComponent(count, 2), 3);

    const auto refilled = largeArray(memory, 2);
    refilled->DeepCopy(sharing);
    EXPECT_EQ(refilled->GetComponent(count, 1), 2);
    refilled->Initialize();
    refilled->SetNumberOfTuples(count);
    refilled->Fill(5);
    EXPECT_EQ(refilled->GetComponent(count - 1, 2), 5);
    memory.endRun();
  }
}

TEST(OutputMemory, AReleasedBlockServesTheNextRunAndAHeldOneDoesNot) {
  OutputMemory memory;
  auto first = largeArray(memory, 1);
  const auto held = largeArray(memory, 2);
  memory.endRun();
  const double* address = first->GetPointer(0);
  first = nullptr;
  const auto second = largeArray(memory, 3);
  const auto third = largeArray(memory, 4);
  EXPECT_EQ(second->GetPointer(0), address);
  EXPECT_EQ(held->GetValue(0), 2);
  EXPECT_EQ(second->GetValue(0), 3);
}

TEST(OutputMemory, AnArrayOutlivesItsFilterAndIsFreedOnAnotherThread) {
  auto memory = std::make_unique<OutputMemory>();
  auto array = largeArray(*memory, 7);
  memory->endRun();
  memory.reset();
  EXPECT_EQ(array->GetValue(3 * largeCount - 1), 7);
  std::thread([&] { array = nullptr; }).join();
}

} // namespace
} // namespace transformfit
