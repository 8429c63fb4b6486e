#include "io/FileKinds.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>

namespace transformfit {
namespace {

struct FileKind {
  std::string_view start; ///< in lower case
  Content content;
  const char* name;
  const char* advice;
};

constexpr const char* asTransform = "Open it with TransformationReader.";
constexpr const char* asLandmarks = "Open it with LandmarkReader.";
constexpr const char* download = "Download the raw file that it stands for.";
constexpr const char* exportIt = "Unpack it, or export it as CSV.";
constexpr const char* asData = "Open it with one of ParaView's own readers.";

using namespace std::string_view_literals;

constexpr std::array<FileKind, 20> kinds{
    {{"<!doctype html", Content::Other, "an HTML page", download},
     {"<html", Content::Other, "an HTML page", download},
     {"version https://git-lfs", Content::Other, "a Git LFS pointer", download},
     {"\x89hdf", Content::Transform, "an HDF5 file, such as an ITK transform", asTransform},
     {"#insight transform", Content::Transform, "an ITK transform", asTransform},
     {"mni transform file", Content::Transform, "an MNI transform", asTransform},
     {"mni tag point file", Content::Landmarks, "a list of MNI tags", asLandmarks},
     {"# markups fiducial", Content::Landmarks, "a Slicer point list", asLandmarks},
     {"(transform \"", Content::Other, "a parameter file of elastix",
      "Have elastix write an ITK transform."},
     {"matlab ", Content::Other, "a MATLAB workspace", "Export its numbers as text."},
     {"pk\x03\x04", Content::Other, "a spreadsheet or a ZIP archive", exportIt},
     {"\xD0\xCF\x11\xE0", Content::Other, "an old Office document", exportIt},
     {"\x1F\x8B", Content::Other, "a gzip archive", exportIt},
     {"%pdf", Content::Other, "a PDF document", "Copy its table into a CSV file."},
     {"\x89png", Content::Other, "a PNG image", asData},
     {"\xFF\xD8\xFF", Content::Other, "a JPEG image", asData},
     {"ii*\0"sv, Content::Other, "a TIFF image", asData},
     {"nrrd0", Content::Other, "an NRRD image", asData},
     {"ply\nformat", Content::Other, "a PLY mesh", asData},
     {"# vtk datafile", Content::Other, "a VTK dataset", asData}}};

} // namespace

bool isHdf5(std::string_view bytes) {
  return startsWith(bytes, "\x89HDF\r\n");
}

bool isItkMat(std::string_view bytes) {
  constexpr std::size_t headerSize = 20;
  return bytes.substr(0, 4).find('\0') != std::string_view::npos && bytes.size() > headerSize &&
         bytes.substr(headerSize, 64).find("Transform") != std::string_view::npos;
}

void refuseOtherKind(std::string_view bytes, Content wanted) {
  if (wanted != Content::Transform && isItkMat(bytes)) {
    throw Error(std::string("this is a binary ITK or ANTs transform. ") + asTransform);
  }
  const std::size_t blanks = std::min(bytes.find_first_not_of("\xEF\xBB\xBF \t\r\n"), bytes.size());
  const std::string start = lowerCase(bytes.substr(blanks, 64));
  for (const FileKind& kind : kinds) {
    if (kind.content != wanted && startsWith(start, kind.start)) {
      throw Error(std::string("this seems to be ") + kind.name + ". " + kind.advice);
    }
  }
}

} // namespace transformfit
