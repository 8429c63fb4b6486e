#pragma once

#include "io/formats/FitTable.h"
#include "io/formats/Landmarks.h"
#include "io/text/Lines.h"

namespace transformfit {

struct MatrixOptions {
  CoordinateSystem system = CoordinateSystem::LPS; ///< of the data that the matrix moves
  int transformIndex = -1;                         ///< in a list; -1 for the whole
  ImageFrame image{};                              ///< for world files
  bool readsLinkedFiles = false;                   ///< those that an elastix file names
};

struct MatrixFile {
  Eigen::MatrixXd matrix; ///< 3x3 or 4x4, from the moving points to the fixed ones
  Warnings warnings;
  ImageFrame image{};                       ///< if the matrix starts from an image
  std::optional<CoordinateSystem> system{}; ///< if the format or the user says
  std::string note{};                       ///< for the summary
  std::optional<FitTable> table{};          ///< in place of the matrix, for a file of many
};

/// Warns if a matrix that someone wrote down looks like another one than they meant. The warnings
/// follow the name of their source. Throws `Error` if it is no transformation.
Warnings checkMatrixLayout(const Eigen::MatrixXd& matrix);

/// Whether the name ends in .txt but not in .xfm.txt, so that it may as well be a table.
bool isGenericTxt(std::string_view fileName);

/// Reads any of the formats, by content or else by name. Throws `Error`, naming the line.
MatrixFile parseMatrix(std::string bytes, std::string_view fileName, const MatrixOptions& options);

/// Whether the start of a file is one for us, where other readers share its extension.
bool mayHoldMatrix(std::string start, std::string_view fileName);

/// The same for a table that only a filter of ours can have written.
bool mayHoldTableOfFits(std::string start);

/// In the format that the name says. Throws `Error` if that cannot hold the matrix.
std::string formatMatrixFile(const Eigen::MatrixXd& matrix, std::string_view fileName,
                             const MatrixOptions& options, Warnings& warnings);

/// Rows of numbers that read back exactly.
std::string formatPlainMatrix(const Eigen::MatrixXd& matrix);

/// The same map for data in the other one of LPS and RAS.
Eigen::MatrixXd inOtherSystem(Eigen::MatrixXd matrix);

/// The one of these transforms that `transformIndex` asks for. Throws `Error` with their names.
std::size_t chosenTransform(const std::vector<std::string>& names, int transformIndex);

// The formats. The binary ones take bytes, the others decoded text.
bool isElastixTransform(std::string_view text);
MatrixFile parseElastixTransform(std::string_view text, std::string_view fileName,
                                 const MatrixOptions& options);
bool isFreeSurferLta(std::string_view text);
MatrixFile parseFreeSurferLta(std::string_view text, const MatrixOptions& options);
MatrixFile parseItkHdf5(std::string_view bytes, const MatrixOptions& options);
MatrixFile parseItkMat(std::string_view bytes, const MatrixOptions& options);
MatrixFile parseItkText(std::string_view text, const MatrixOptions& options);
MatrixFile parseMeshLabAlignment(std::string_view text);
MatrixFile parseMeshLabProject(std::string_view text);
MatrixFile parseMniTransform(std::string_view text, const MatrixOptions& options);
MatrixFile parsePlainMatrix(std::string_view text);
MatrixFile parseWorldFile(std::string_view text, const MatrixOptions& options);

/// None unless the text is a table of fits or poses.
std::optional<MatrixFile> parsePoseText(std::string_view text);

/// Whether its first line is a header with the columns of a matrix.
bool startsTableOfFits(std::string_view text);

/// The next four lines, of four numbers each. Throws `Error`.
Eigen::Matrix4d readFourRows(Lines& lines);

/// As CSV that reads back exactly.
std::string formatFitTable(const FitTable& table);
std::string formatMeshLabAlignment(const std::vector<Trajectory>& meshes, Warnings& warnings);
std::string formatItkTransform(const Eigen::MatrixXd& matrix, CoordinateSystem system);
std::string formatWorldFile(const Eigen::MatrixXd& matrix, const ImageFrame& image,
                            Warnings& warnings);

} // namespace transformfit
