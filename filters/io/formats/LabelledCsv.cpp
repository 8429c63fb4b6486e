#include "core/base/Text.h"
#include "io/formats/Landmarks.h"
#include "io/text/Lines.h"
#include "io/text/SpreadsheetText.h"

namespace transformfit {

std::string formatLabelledCsv(const Landmarks& landmarks) {
  const std::string unit = isUnit(landmarks.unit) ? " (" + landmarks.unit + ")" : "";
  std::string text = "label,x" + unit + ",y" + unit + ",z" + unit + "\n";
  for (std::size_t i = 0; i < landmarks.points.size(); ++i) {
    const std::string cell = withGuard(landmarks.labels[i]);
    if (cell.find_first_of(std::string_view("\r\n\0", 3)) != std::string::npos ||
        trimmed(cell) != cell) {
      throw Error("the label " + inQuotes(landmarks.labels[i]) +
                  " has a line break or a blank at its end, which a table would lose. Save it as "
                  ".mrk.json.");
    }
    text += quotedCell(cell);
    for (const double value : landmarks.points[i]) {
      text += "," + (landmarks.points[i].allFinite() ? formatExactly(value) : "NA");
    }
    text += '\n';
  }
  return text;
}

} // namespace transformfit
