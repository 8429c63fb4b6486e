#include "data/input/PointArrays.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "data/Arrays.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkVariant.h>

namespace transformfit {
namespace {

struct WeightSurvey {
  double largest = 0;
  Span firstBad; ///< with a count of 0 if there is none
  double badValue = 0;
  void operator+=(const WeightSurvey& other) {
    largest = std::max(largest, other.largest);
    if (firstBad.count == 0) {
      firstBad = other.firstBad;
      badValue = other.badValue;
    }
  }
};

std::string nameOfPoint(const Executor& executor, const Block& block, std::size_t index) {
  std::string name = "point " + std::to_string(index);
  if (vtkAbstractArray* labels = labelsOf(block)) {
    name +=
        " (" + inQuotes(labels->GetVariantValue(static_cast<vtkIdType>(index)).ToString()) + ")";
  }
  return name + block.where() + onRank(executor);
}

} // namespace

std::string onRank(const Executor& executor) {
  return executor.rankCount() > 1 ? " on rank " + std::to_string(executor.rank()) : "";
}

vtkAbstractArray* labelsOf(const Block& block) {
  vtkAbstractArray* labels = block.data->GetPointData()->GetAbstractArray("Label");
  return labels && static_cast<std::size_t>(labels->GetNumberOfValues()) == block.size() ? labels
                                                                                         : nullptr;
}

vtkAbstractArray& requirePointArray(const Blocks& blocks, std::size_t block,
                                    const std::string& name, const std::string& property,
                                    bool allowsThree) {
  vtkPointData& arrays = *blocks[block].data->GetPointData();
  vtkAbstractArray* array = arrays.GetAbstractArray(name.c_str());
  const auto suits = [&](vtkAbstractArray& candidate) {
    const int components = candidate.GetNumberOfComponents();
    return (components == 1 || (allowsThree && components == 3)) &&
           static_cast<std::size_t>(candidate.GetNumberOfTuples()) == blocks[block].size();
  };
  const auto alternatives = [&] {
    std::vector<std::string> names;
    for (int index = 0; index < arrays.GetNumberOfArrays(); ++index) {
      vtkAbstractArray& other = *arrays.GetAbstractArray(index);
      if (other.GetName() && suits(other) && (other.IsNumeric() || property != "WeightArray")) {
        names.emplace_back(other.GetName());
      }
    }
    return arraysThatWouldDo(names);
  };
  if (!array) {
    throw Error("The " + blocks.role + " has no point array " + inQuotes(name) +
                blocks[block].where() + ". Set " + property + " to one that it has, or to None. " +
                alternatives());
  }
  if (!suits(*array)) {
    throw Error("The array " + inQuotes(name) + blocks[block].where() + " has " +
                counted(array->GetNumberOfTuples(), "tuple") + " of " +
                counted(array->GetNumberOfComponents(), "component") + ". Set " + property +
                " to an array with one value for each point" +
                (allowsThree ? ", or three. " : ". ") + alternatives());
  }
  return *array;
}

Weights readWeights(Executor& executor, const Blocks& blocks, const std::string& name) {
  std::vector<TupleReader> readers;
  std::vector<int> widths;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    auto* array =
        vtkDataArray::SafeDownCast(&requirePointArray(blocks, block, name, "WeightArray", true));
    if (!array) {
      throw Error("The array " + inQuotes(name) + " holds text. Set WeightArray to numbers.");
    }
    readers.push_back(readerOf(*array));
    widths.push_back(array->GetNumberOfComponents());
  }
  widths = gatherValues(executor, widths);
  const std::size_t width = widths.empty() ? 1 : widths.front();
  if (std::adjacent_find(widths.begin(), widths.end(), std::not_equal_to<>()) != widths.end()) {
    throw Error("The array " + inQuotes(name) +
                " has one component in some blocks and three in others. Give all the same.");
  }

  const auto survey =
      sumOverSpans<WeightSurvey>(executor, blocks, [&](WeightSurvey& found, const Span& span) {
        std::array<double, 3 * tileCapacity> weights;
        readers[span.segment](span.first, span.count, weights.data());
        for (std::size_t i = 0; i < width * span.count; ++i) {
          found.largest = std::max(found.largest, weights[i]);
          if (!(weights[i] >= 0 && weights[i] < infinity)) {
            found += {0, {span.segment, span.first + i / width, 1}, weights[i]};
          }
        }
      });
  if (survey.firstBad.count > 0) {
    throw Error("The weight of " +
                nameOfPoint(executor, blocks[survey.firstBad.segment], survey.firstBad.first) +
                " is " + formatNumber(survey.badValue) + ". The array " + inQuotes(name) +
                " must be finite and not negative; a weight of 0 leaves a pair out.");
  }
  const std::vector<double> ofRanks = gatherValues<double>(executor, {survey.largest});
  const double largest = *std::max_element(ofRanks.begin(), ofRanks.end());
  if (largest == 0) {
    throw Error("Every weight in " + inQuotes(name) +
                " is 0, which leaves no pairs. Give some a positive weight.");
  }

  // Scaling keeps weights such as 1e300 from overflowing the sums.
  for (TupleReader& reader : readers) {
    reader = [raw = reader, largest, width](std::size_t first, std::size_t count, double* weights) {
      raw(first, count, weights);
      std::for_each(weights, weights + width * count,
                    [largest](double& weight) { weight /= largest; });
    };
  }
  return {readers, width == 3};
}

} // namespace transformfit
