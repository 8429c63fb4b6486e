#include "data/PanelWords.h"

#include <algorithm>
#include <set>

namespace transformfit {
namespace {

bool isUpper(char character) {
  return character >= 'A' && character <= 'Z';
}

bool isLetter(char character) {
  return isUpper(character) || (character >= 'a' && character <= 'z');
}

bool isNamedInPanels(const std::string& word) {
  // clang-format off
  static const std::set<std::string> names{
      "AxisOrder", "ImageHeight", "ImageReader", "LandmarkReader", "TransformIndex",
      "AlignByPicking", "ApplyTransformation", "ComputeResiduals", "ComputeUncertainty",
      "ConfidenceLevel", "CoordinateColumns", "CoordinateSystem", "CrossValidate", "DecimalMark",
      "ExcludedPairs", "FileName", "FitTransformation", "ImageOutput", "InitialFit",
      "InlierThreshold", "MaximumDistance", "PointSet", "RegisterPointClouds", "RotationAxis",
      "SourceIdArray", "SourcePoints", "TargetIdArray", "TargetPoints", "TargetTime",
      "TargetTimeValue", "TransformationReader", "UnturnedArrays", "WeightArray", "AllowMirror",
      "MissingCoordinates", "NoiseIn", "NoiseLevel", "NoiseRatio", "ComputeDistortion", "FitWarp",
      "SmoothingValue", "KnownScale", "LowerTolerance", "ArrayRoles", "DisplacementArray",
      "IncludeCurves", "ToleranceZone", "TimeColumn", "SpecimenColumn",
      "PointsAreDisplaced", "AlignBy", "IdArray", "AllSpecimens", "GroupArray", "FitEachBlock",
      "ComposeTransformations", "InvertInput", "InvertThen", "AlignShapes", "MeasureDeviation",
      "DatumArray", "UseDatums", "MarkDatums"};
  // clang-format on
  return names.count(word) > 0;
}

} // namespace

std::string inPanelWords(const std::string& message) {
  std::string result;
  bool isQuoted = false;
  for (auto start = message.begin(); start != message.end();) {
    const auto end = std::max(start + 1, std::find_if_not(start, message.end(), isLetter));
    const bool getsSpaces = !isQuoted && isNamedInPanels({start, end});
    for (auto letter = start; letter != end; ++letter) {
      result += getsSpaces && letter != start && isUpper(*letter) ? " " : "";
      result += *letter;
    }
    isQuoted = isQuoted != (*start == '"');
    start = end;
  }
  return result;
}

std::string asPlainText(const std::string& text) {
  std::string result;
  for (const char character : text) {
    if (character == '|') {
      result += "\u00A6"; // a broken bar: VTK has no escape that works without Matplotlib
    } else {
      result += character == '$' ? std::string("\\$") : std::string(1, character);
    }
  }
  return result;
}

} // namespace transformfit
