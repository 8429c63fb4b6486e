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
  const char* advice; ///< null for the usual one
  std::size_t offset = 0;
};

constexpr const char* asTransform = "Open it with TransformationReader.";
constexpr const char* asLandmarks = "Open it with LandmarkReader.";
constexpr const char* download = "Download the raw file that it stands for.";
constexpr const char* unpackIt = "Unpack it first.";
constexpr const char* asCsv = "Export its points as CSV.";
constexpr const char* asMatrix = "Save its matrix alone, as rows of numbers.";
constexpr const char* asPly = "Export it as PLY.";
// Only for formats that every build of ParaView reads.
constexpr const char* asData = "Open it with one of ParaView's own readers.";

using namespace std::string_view_literals;

constexpr std::array<FileKind, 31> kinds{
    {{"<!doctype html", Content::Other, "an HTML page", download},
     {"<html", Content::Other, "an HTML page", download},
     {"version https://git-lfs", Content::Other, "a Git LFS pointer", download},
     {"\x89hdf", Content::Transform, "an HDF5 file, such as an ITK transform", asTransform},
     {"#insight transform", Content::Transform, "an ITK transform", asTransform},
     {"mni transform file", Content::Transform, "an MNI transform", asTransform},
     {"mni tag point file", Content::Landmarks, "a list of MNI tags", asLandmarks},
     {"# markups fiducial", Content::Landmarks, "a Slicer point list", asLandmarks},
     {"# amiramesh", Content::Landmarks, "a file of Amira", asLandmarks},
     {"# hypermesh", Content::Landmarks, "a file of Amira", asLandmarks},
     {"# avizo", Content::Landmarks, "a file of Avizo", asLandmarks},
     {"matlab ", Content::Other, "a MATLAB workspace", "Export its numbers as text."},
     {"pk\x03\x04", Content::Landmarks, "a workbook or a ZIP archive",
      "Open a workbook's points with LandmarkReader, and save a matrix as text."},
     {"\xD0\xCF\x11\xE0", Content::Other, "an old .xls workbook, or an Office file with a password",
      "Save it as .xlsx without one, or as CSV."},
     {"<stata_dta>", Content::Other, "a Stata dataset", asCsv},
     {"\x93numpy", Content::Other, "a binary NumPy array", "Write it with numpy.savetxt."},
     {"sqlite format 3", Content::Other, "an SQLite database or a GeoPackage", asCsv},
     {"\0\0\x27\x0A"sv, Content::Other, "a shapefile", asCsv},
     {"lasf\0"sv, Content::Other, "a LAS point cloud", asPly},
     {"astm-e57", Content::Other, "an E57 point cloud", asPly},
     {"dicm", Content::Other, "a DICOM file", asData, 128},
     {"n+1\0"sv, Content::Other, "a NIfTI image or displacement field", asData, 344},
     {"mm\0*"sv, Content::Other, "a TIFF image", asData},
     {"\x1F\x8B", Content::Other, "a gzip archive", unpackIt},
     {"%pdf", Content::Other, "a PDF document", "Copy its table into a CSV file."},
     {"\x89png", Content::Other, "a PNG image", asData},
     {"\xFF\xD8\xFF", Content::Other, "a JPEG image", asData},
     {"ii*\0"sv, Content::Other, "a TIFF image", asData},
     {"nrrd0", Content::Other, "an NRRD image", asData},
     {"ply\nformat", Content::Other, "a PLY mesh", asData},
     {"# vtk datafile", Content::Other, "a VTK dataset", asData}}};

/// Here `start` may stand anywhere near the start.
constexpr std::array<FileKind, 21> textKinds{
    {{"transformparameters =", Content::Transform, "a transform of elastix", asTransform},
     {"(transformparameters ", Content::Transform, "a transform of elastix", asTransform},
     {"(transformfilename ", Content::Other, "a file of elastix that only names an ITK transform",
      "Open the file that it names."},
     {"(registration \"", Content::Other, "the settings for a run of elastix",
      "Open the TransformParameters file that the run wrote."},
     {"nxforms", Content::Transform, "a FreeSurfer transform", asTransform},
     {"<meshlabproject", Content::Transform, "a MeshLab project", asTransform},
     {"<pickedpoints", Content::Landmarks, "a list of MeshLab points", asLandmarks},
     {"<point_set_file", Content::Landmarks, "an MITK point set", asLandmarks},
     {"\"controlpoints\"", Content::Landmarks, "a Slicer point list",
      "Open it with LandmarkReader, under a name that ends in .json."},
     {"[individuals]", Content::Landmarks, "a Morphologika file", asLandmarks},
     {"<vtkfile", Content::Other, "a VTK dataset", asData},
     {"facet normal", Content::Other, "an STL mesh", asData},
     {"\nvn ", Content::Other, "an OBJ mesh", asData},
     {"\nsection\n", Content::Other, "a DXF drawing", asCsv},
     {"# hugin", Content::Other, "a Hugin project", asCsv},
     {"%yaml", Content::Other, "YAML, as OpenCV writes it", asMatrix},
     {"<kml", Content::Other, "a KML file", asCsv},
     {"<gpx", Content::Other, "a GPX file", asCsv},
     {"featurecollection", Content::Other, "GeoJSON", asCsv},
     {"</", Content::Other, "XML of a kind that is not read", nullptr},
     {"\":", Content::Other, "JSON of a kind that is not read", nullptr}}};

Error seemsToBe(const FileKind& kind, Content wanted) {
  const char* usual = wanted == Content::Landmarks ? asCsv : asMatrix;
  return Error(std::string("this seems to be ") + kind.name + ". " +
               (kind.advice ? kind.advice : usual));
}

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
  const std::string start = lowerCase(bytes.substr(blanks, 400));
  for (const FileKind& kind : kinds) {
    if (kind.content != wanted &&
        startsWith(std::string_view(start).substr(std::min(kind.offset, start.size())),
                   kind.start)) {
      throw seemsToBe(kind, wanted);
    }
  }
}

void refuseOtherText(std::string_view text, Content wanted) {
  const std::string start = lowerCase(text.substr(0, 4096));
  // A table's cells may hold a tag or a colon too, but it does not start with a bracket.
  const bool isMarkup = start.find_first_of("<{[") == start.find_first_not_of(" \t\n");
  for (const FileKind& kind : textKinds) {
    if (kind.content != wanted && (kind.advice || isMarkup) &&
        start.find(kind.start) != std::string::npos) {
      throw seemsToBe(kind, wanted);
    }
  }
}

} // namespace transformfit
