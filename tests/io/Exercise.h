#pragma once

#include "Workbooks.h"

#include "io/formats/LandmarkFile.h"
#include "io/formats/Matrices.h"
#include "io/formats/PoseColumns.h"
#include "io/formats/Splitting.h"

#include <stdexcept>

namespace transformfit::test {

/// Gives the bytes to every parser. Anything but a sound result or an `Error` escapes.
inline void exerciseParsers(const std::string& bytes) {
  LandmarkOptions options;
  options.pointSet = bytes.size() % 2 == 0 ? PointSet::Source : PointSet::Target;
  if (bytes.size() % 7 == 0) {
    options.coordinateColumns = {"x", "2"};
  }
  options.readsAllSpecimens = bytes.size() % 11 < 4;
  options.includesCurves = bytes.size() % 13 < 6;
  options.timeColumn = bytes.size() % 17 < 3 ? "1" : "";
  options.axisOrder = static_cast<AxisOrder>(bytes.size() % 3);
  options.encoding = bytes.size() % 5 == 0 ? "Shift-JIS" : "";
  for (const char* name : {"a.csv", "a.xyz", "a.fcsv", "a.points", "a.tps", "a.mrk.json", "a.pp",
                           "a.nts", "a.tag", "a.mps", "a.trc", "a.xlsx"}) {
    try {
      const bool isSheet = std::string_view(name) == "a.xlsx" && startsWith(bytes, "<");
      const Landmarks landmarks =
          parseLandmarks(isSheet ? asWorkbook(bytes) : bytes, name, options);
      bool isSound = landmarks.labels.empty() || landmarks.labels.size() == landmarks.points.size();
      for (const Landmarks::Attribute& attribute : landmarks.attributes) {
        const auto sizeOf = [](const auto& values) { return values.size(); };
        isSound = isSound && std::visit(sizeOf, attribute.values) == landmarks.points.size();
      }
      for (const double time : timeStepsOf(landmarks)) {
        const Landmarks step = atTimeStep(landmarks, time);
        isSound = isSound && (step.labels.empty() || step.labels.size() == step.points.size());
      }
      if (!isSound) {
        throw std::logic_error("An array does not have a value for each point.");
      }
    } catch (const Error&) {
      continue;
    }
  }
  for (const char* name : {"a.xfm.txt", "a.tfm", "a.wld", "a.aln", "a.mlp"}) {
    try {
      const MatrixFile file = parseMatrix(
          bytes, name, {CoordinateSystem::RAS, static_cast<int>(bytes.size() % 3) - 1, {5}});
      if (!file.matrix.allFinite()) {
        throw std::logic_error("A matrix is not finite.");
      }
      if (file.table) {
        formatFitTable(*file.table);
        for (const Trajectory& trajectory : trajectoriesOf(*file.table)) {
          trajectory.at(0.5);
        }
      }
    } catch (const Error&) {
      continue;
    }
  }
}

} // namespace transformfit::test
