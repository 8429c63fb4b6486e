#include "core/base/Text.h"
#include "io/formats/Matrices.h"

#include <Eigen/LU>

#include <array>
#include <map>

namespace transformfit {
namespace {

using VolumeInfo = std::map<std::string, Vector3, std::less<>>;

struct LtaTransform {
  Eigen::Matrix4d matrix;
  std::size_t line;
  std::array<VolumeInfo, 2> volumes{}; ///< src and dst
};

Eigen::Matrix4d voxelsToScanner(const VolumeInfo& info, std::size_t line) {
  const auto vectorOf = [&](const char* key) {
    const auto found = info.find(key);
    if (found == info.end() || info.count("invalid") > 0) {
      throw errorAt(line, "the transform is between voxels, and lacks the geometry of a volume. "
                          "Have lta_convert write it from RAS to RAS.");
    }
    return found->second;
  };
  Matrix3 axes;
  axes.col(0) = vectorOf("xras");
  axes.col(1) = vectorOf("yras");
  axes.col(2) = vectorOf("zras");
  axes *= vectorOf("voxelsize").asDiagonal();
  Eigen::Matrix4d matrix = Eigen::Matrix4d::Identity();
  matrix.topLeftCorner<3, 3>() = axes;
  matrix.col(3).head<3>() = vectorOf("cras") - axes * vectorOf("volume") / 2;
  return matrix;
}

} // namespace

bool isFreeSurferLta(std::string_view text) {
  return text.substr(0, 4096).find("\nnxforms") != std::string_view::npos;
}

MatrixFile parseFreeSurferLta(std::string_view text, const MatrixOptions& options) {
  std::string type;
  std::vector<LtaTransform> transforms;
  VolumeInfo* volume = nullptr;
  for (Lines lines(text); lines.nextFilled();) {
    const auto words = splitWords(lines.text().substr(0, lines.text().find('#')), " \t=");
    if (words.size() == 2 && words[0] == "type") {
      type = words[1];
    } else if (words == std::vector<std::string_view>{"1", "4", "4"}) {
      transforms.push_back({readFourRows(lines), lines.number()});
      volume = nullptr;
    } else if (words.size() == 3 && words[1] == "volume" && !transforms.empty()) {
      volume = &transforms.back().volumes.at(words[0] == "src" ? 0 : 1);
    } else if (volume && words == std::vector<std::string_view>{"valid", "0"}) {
      (*volume)["invalid"].setZero();
    } else if (volume && words.size() == 4 &&
               isListed(words[0], "volume voxelsize xras yras zras cras")) {
      (*volume)[std::string(words[0])] = pointOf({words[1], words[2], words[3]}, lines.number());
    }
  }
  if (type != "0" && type != "1") {
    throw Error("this FreeSurfer transform has the type " + inQuotes(type) +
                ", where 0 and 1 are read. Have lta_convert write it from RAS to RAS.");
  }
  const LtaTransform& chosen = transforms.at(
      chosenTransform(std::vector<std::string>(transforms.size()), options.transformIndex));
  Eigen::Matrix4d matrix = chosen.matrix;
  matrix.row(3) << 0, 0, 0, 1; // FreeSurfer leaves rounding errors there.
  if (type == "0") {
    matrix = voxelsToScanner(chosen.volumes[1], chosen.line) * matrix *
             voxelsToScanner(chosen.volumes[0], chosen.line).inverse();
    matrix.row(3) << 0, 0, 0, 1;
  }
  if (!matrix.allFinite()) {
    throw errorAt(chosen.line, "the transform is not finite. Check the geometry of its volumes.");
  }
  MatrixFile file{options.system == CoordinateSystem::LPS ? inOtherSystem(matrix)
                                                          : Eigen::MatrixXd(matrix),
                  {}};
  file.note = "It goes from the src volume to dst, in scanner coordinates";
  return file;
}

} // namespace transformfit
