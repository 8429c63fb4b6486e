#pragma once

#include <string>

namespace transformfit {

/// A message with settings and filters named as the GUI names them: "Inlier Threshold". Messages
/// themselves have the names of Python, for the scripts that read them. Quoted text stays as it is.
std::string inPanelWords(const std::string& message);

/// Messages quote labels and file names, in which VTK would take $...$ for a formula and | for a
/// column break.
std::string asPlainText(const std::string& text);

} // namespace transformfit
