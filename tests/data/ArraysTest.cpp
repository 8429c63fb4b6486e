#include "data/Fields.h"
#include "data/input/PointArrays.h"
#include "data/moving/MovedData.h"

#include <gtest/gtest.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkSOADataArrayTemplate.h>
#include <vtkTrivialProducer.h>

namespace transformfit {
namespace {

constexpr vtkIdType count = 300; // more than one tile, and no multiple of a vector's width

/// Component c of tuple i is 10 i + c.
template <typename Array>
vtkSmartPointer<Array> numbered(const char* name, int components, vtkIdType tuples = count) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(tuples);
  for (vtkIdType i = 0; i < tuples * components; ++i) {
    const vtkIdType tuple = i / components;
    array->SetComponent(tuple, i % components, 10 * tuple + i % components);
  }
  return array;
}

vtkSmartPointer<vtkPolyData> numberedCloud() {
  vtkNew<vtkPoints> points;
  points->SetData(numbered<vtkFloatArray>("Points", 3));
  auto cloud = vtkSmartPointer<vtkPolyData>::New();
  cloud->SetPoints(points);
  return cloud;
}

Map quarterTurn() {
  Map map;
  map.centred.topLeftCorner<2, 2>() << 0, -1, 1, 0;
  return map;
}

void moveInto(vtkDataObject* input, vtkDataObject* output, const OutputSettings& settings) {
  vtkNew<vtkTrivialProducer> algorithm;
  Run run(*algorithm);
  run.inputs = {input};
  run.outputs = {output};
  MovedData moved(run, settings);
  moved.movePoints(quarterTurn());
  moved.finish(quarterTurn());
}

TEST(Arrays, EveryStorageIsReadToItsEnd) {
  for (const vtkSmartPointer<vtkDataArray>& array : std::vector<vtkSmartPointer<vtkDataArray>>{
           numbered<vtkDoubleArray>("", 3), numbered<vtkFloatArray>("", 3),
           numbered<vtkIntArray>("", 3), numbered<vtkSOADataArrayTemplate<double>>("", 3)}) {
    Columns tile;
    triplesOf(*array).load(256, count - 256, tile);
    EXPECT_EQ(pointAt(tile, count - 257), Vector3(2990, 2991, 2992)) << array->GetClassName();
  }
}

TEST(Arrays, VectorsAndTensorsTurnAndTheInputStays) {
  const auto input = numberedCloud();
  input->GetPointData()->AddArray(numbered<vtkFloatArray>("velocity", 3));
  input->GetPointData()->AddArray(numbered<vtkDoubleArray>("stress", 6));
  vtkNew<vtkPolyData> output;
  moveInto(input, output, {});
  EXPECT_EQ(Vector3(output->GetPoint(count - 1)), Vector3(-2991, 2990, 2992));
  EXPECT_EQ(output->GetPointData()->GetArray("velocity")->GetComponent(count - 1, 0), -2991);
  EXPECT_NEAR(output->GetPointData()->GetArray("stress")->GetComponent(count - 1, 0), 2991, 1e-9);
  EXPECT_EQ(input->GetPointData()->GetArray("velocity")->GetComponent(count - 1, 0), 2990);
}

TEST(Arrays, AnImageIsResampledUpToItsCorners) {
  vtkNew<vtkImageData> input;
  input->SetDimensions(30, 10, 1);
  input->GetPointData()->AddArray(numbered<vtkIntArray>("value", 1));
  for (const auto interpolation : {OutputSettings::Linear, OutputSettings::Nearest}) {
    OutputSettings settings;
    settings.images = OutputSettings::Resampled;
    settings.interpolation = interpolation;
    vtkNew<vtkImageData> output;
    moveInto(input, output, settings);
    ASSERT_EQ(output->GetNumberOfPoints(), count);
    // The first point is at (-9, 0), where (0, 9) has gone, and the last at (0, 29).
    vtkDataArray* values = output->GetPointData()->GetArray("value");
    EXPECT_EQ(values->GetComponent(0, 0), 2700);
    EXPECT_EQ(values->GetComponent(count - 1, 0), 290);
  }
}

TEST(Arrays, WeightsOfAnotherLengthAreRefused) {
  const auto cloud = numberedCloud();
  cloud->GetPointData()->AddArray(numbered<vtkFloatArray>("whole", 3));
  cloud->GetPointData()->AddArray(numbered<vtkFloatArray>("short", 1, count - 1));
  const Blocks blocks(cloud, "Input");
  EXPECT_THROW(readWeights(serialExecutor(), blocks, "short"), Error);
  Vector3 last;
  readWeights(serialExecutor(), blocks, "whole").readers[0](count - 1, 1, last.data());
  EXPECT_EQ(last, Vector3(2990, 2991, 2992) / 2992);
}

TEST(Arrays, AMatrixInFieldDataKeepsItsShape) {
  const Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(2, 5) * 3;
  vtkNew<vtkFieldData> fields;
  addMatrix(*fields, "Matrix", matrix);
  EXPECT_EQ(findMatrix(*fields, "Matrix", 2, 5), matrix);
  EXPECT_FALSE(findMatrix(*fields, "Matrix", 5, 2));
}

} // namespace
} // namespace transformfit
