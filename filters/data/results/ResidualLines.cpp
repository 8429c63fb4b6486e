#include "data/results/ResidualLines.h"

#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/PanelWords.h"
#include "data/Vertices.h"
#include "data/input/Ownership.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr std::size_t mostLabels = 30;

std::string idArrayOf(vtkDataObject& fit) {
  const std::vector<std::string> names = findTexts(resultsOf(fit), "PairedBy");
  return names.empty() ? "" : names.front();
}

} // namespace

ResidualLines::ResidualLines(Run& run)
    : m_executor(run.executor), m_blocks(run.inputs[0], "Input"),
      m_names(run.executor, m_blocks, idArrayOf(*run.inputs[0])) {
  m_blocks.requirePoints(run.executor);
  const auto hasResiduals = [](const Block& block) {
    return block.data->GetPointData()->HasArray("ResidualDistance");
  };
  const auto picks = findMatrix(*sharedResultsOf(run.executor, *run.inputs[0]), "PickResiduals");
  m_areOfPicks =
      !onAnyRank(run.executor, std::any_of(m_blocks.begin(), m_blocks.end(), hasResiduals)) &&
      picks && picks->cols() == 6;
  if (m_areOfPicks) {
    for (Eigen::Index row = 0; row < picks->rows() && run.isFirstRank(); ++row) {
      if (picks->row(row).allFinite()) {
        m_lines.push_back({0, static_cast<std::size_t>(row), picks->row(row).head<3>(),
                           picks->row(row).tail<3>()});
      }
    }
  } else {
    addFromPoints(run);
  }
  m_count = sumOverRanks(run.executor, static_cast<std::int64_t>(m_lines.size()));
}

void ResidualLines::addFromPoints(Run& run) {
  const Ownership ownership(run.executor, m_blocks);
  for (std::size_t block = 0; block < m_blocks.size(); ++block) {
    vtkDataArray* array = m_blocks[block].data->GetPointData()->GetArray("Residual");
    if (!array || array->GetNumberOfComponents() != 3 ||
        static_cast<std::size_t>(array->GetNumberOfTuples()) != m_blocks[block].size()) {
      throw Error("The Input has no point array \"Residual\"" + m_blocks[block].where() +
                  ". Connect the moved output of a fit that has ComputeResiduals on.");
    }
    const PointView residuals = triplesOf(*array);
    for (std::size_t point = 0; point < residuals.size(); ++point) {
      const Line line{block, point, m_blocks[block].points[point], residuals[point]};
      if (ownership.of(block, point) == 0 && line.start.allFinite() && line.residual.allFinite()) {
        m_lines.push_back(line);
      }
    }
  }
}

std::string ResidualLines::nameOf(const Line& line) const {
  return m_areOfPicks ? std::to_string(line.point) : m_names.nameOf(line.block, line.point);
}

std::vector<double> ResidualLines::longestLengths(std::size_t count) const {
  const auto longest = [count](const std::vector<double>& lengths) {
    std::vector<double> kept(std::min(count, lengths.size()));
    std::partial_sort_copy(lengths.begin(), lengths.end(), kept.begin(), kept.end(),
                           std::greater<>());
    return kept;
  };
  std::vector<double> own;
  own.reserve(m_lines.size());
  for (const Line& line : m_lines) {
    own.push_back(line.residual.norm());
  }
  return longest(gatherValues(m_executor, longest(own)));
}

double ResidualLines::visibleMagnification() const {
  Eigen::AlignedBox3d own;
  for (const Line& line : m_lines) {
    own.extend(line.start);
  }
  Eigen::AlignedBox3d box;
  for (const Vector3& corner :
       gatherValues(m_executor, own.isEmpty() ? std::vector<Vector3>()
                                              : std::vector<Vector3>{own.min(), own.max()})) {
    box.extend(corner);
  }
  const std::vector<double> longest = longestLengths(1);
  const double wanted = longest.empty() ? 0 : 0.15 * box.diagonal().norm() / longest.front();
  constexpr double mereRounding = 1e6;
  if (!(wanted > 1 && wanted < mereRounding)) {
    return 1;
  }
  const double power = std::pow(10, std::floor(std::log10(wanted)));
  const double belowFive = wanted < 2 * power ? 1 : 2;
  return power * (wanted < 5 * power ? belowFive : 5);
}

void ResidualLines::draw(double magnification, vtkPolyData& output) const {
  std::vector<Vector3> ends;
  std::vector<std::string> names;
  const auto distances = newArray<vtkDoubleArray>("ResidualDistance", 1, 2 * m_lines.size());
  for (const Line& line : m_lines) {
    std::fill_n(distances->GetPointer(0) + ends.size(), 2, line.residual.norm());
    ends.push_back(line.start);
    ends.emplace_back(line.start + magnification * line.residual);
    names.insert(names.end(), 2, nameOf(line));
  }
  output.SetLines(setPoints(output, ends, 2));
  output.GetPointData()->SetScalars(distances);
  addTexts(*output.GetPointData(), "Label", names);
}

void ResidualLines::label(double magnification, vtkPolyData& output) const {
  const std::vector<double> longest = longestLengths(mostLabels);
  std::vector<Vector3> tips;
  std::vector<std::string> texts;
  const vtkNew<vtkDoubleArray> lengths;
  lengths->SetName("ResidualDistance");
  for (const Line& line : m_lines) {
    if (line.residual.norm() >= longest.back() && tips.size() < mostLabels) {
      tips.emplace_back(line.start + magnification * line.residual);
      lengths->InsertNextValue(line.residual.norm());
      texts.push_back(asPlainText(nameOf(line)));
    }
  }
  output.SetVerts(setPoints(output, tips, 1));
  output.GetPointData()->AddArray(lengths);
  addTexts(*output.GetPointData(), "Text", texts);
}

} // namespace transformfit
