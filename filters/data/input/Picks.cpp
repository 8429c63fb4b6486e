#include "data/input/Picks.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Fields.h"

#include <vtkDataSetAttributes.h>
#include <vtkTable.h>

namespace transformfit {

Picks::Picks(Run& run, const std::vector<double>& source, const std::vector<double>& target)
    : m_count(source.size() / 3), m_points{PointView(source.data(), m_count),
                                           PointView(target.data(), m_count)} {
  if (source.size() % 3 != 0 || source.size() != target.size()) {
    run.isWaiting = source.size() % 3 == 0 && source.size() == target.size() + 3;
    throw Error(run.isWaiting
                    ? "Pick the partner of point " + std::to_string(m_count - 1) + " on the Target."
                    : "SourcePoints has " +
                          counted(static_cast<std::int64_t>(source.size()), "number") +
                          " and TargetPoints has " + std::to_string(target.size()) +
                          ". Give x, y and z for each point, and as many points on either side.");
  }
  for (std::size_t side = 0; side < 2 && run.isFirstRank(); ++side) {
    const std::vector<double>& values = side == 0 ? source : target;
    const RealArray coordinates = newRealArray("Points", 3, m_count, false);
    std::copy(values.begin(), values.end(), coordinates.sink.doubles);
    vtkNew<vtkPoints> points;
    points->SetData(coordinates.array);
    m_sides.at(side)->SetPoints(points);
  }
}

void Picks::requireEnough(Run& run, const std::set<std::string>& excluded, int needed) const {
  std::int64_t missing = needed;
  for (std::size_t pick = 0; pick < m_count; ++pick) {
    missing -= excluded.count(std::to_string(pick)) == 0 ? 1 : 0;
  }
  if (missing > 0) {
    run.isWaiting = true;
    throw Error("Pick " + counted(missing, "more pair") + ": this model needs at least " +
                std::to_string(needed) + ".");
  }
}

void Picks::addResiduals(vtkFieldData& fields, const Motion& motion) const {
  Eigen::MatrixXd rows(m_count, 6);
  for (std::size_t pick = 0; pick < m_count; ++pick) {
    const Vector3 moved = motion(m_points[0][pick]);
    Vector3 residual = m_points[1][pick] - moved;
    residual.z() = motion.map().dimension == 2 ? 0 : residual.z();
    rows.row(static_cast<Eigen::Index>(pick)) << moved.transpose(), residual.transpose();
  }
  addMatrix(fields, "PickResiduals", rows);
}

void Picks::fillTable(vtkTable& table) const {
  const vtkIdType count = m_sides[0]->GetNumberOfPoints();
  std::vector<std::string> labels(count);
  for (vtkIdType pick = 0; pick < count; ++pick) {
    labels[pick] = std::to_string(pick);
  }
  addTexts(*table.GetRowData(), "label", labels);
  for (std::size_t side = 0; side < 2; ++side) {
    for (int axis = 0; axis < 3; ++axis) {
      Eigen::VectorXd column(count);
      for (vtkIdType pick = 0; pick < count; ++pick) {
        column[pick] = m_sides.at(side)->GetPoint(pick)[axis];
      }
      const std::string name =
          (side == 0 ? "source_" : "target_") + std::string(1, static_cast<char>('x' + axis));
      addMatrix(*table.GetRowData(), name.c_str(), column);
    }
  }
}

} // namespace transformfit
