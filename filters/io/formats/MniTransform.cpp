#include "core/base/Text.h"
#include "core/models/Map.h"
#include "io/formats/Matrices.h"
#include "io/text/Tokens.h"

namespace transformfit {

MatrixFile parseMniTransform(std::string_view text, const MatrixOptions& options) {
  const std::vector<Token> tokens = mniTokens(text);
  std::optional<Matrix4> whole;
  bool isInverted = false;
  // Each statement is "name = values ;".
  for (auto name = tokens.begin(); name != tokens.end();) {
    const auto end =
        std::find_if(name, tokens.end(), [](const Token& token) { return token.is(";"); });
    const std::ptrdiff_t count = end - name - 2;
    if (end == tokens.end() || count < 1 || !name[1].is("=")) {
      throw errorAt(name->line, "the statement is cut off. Save the file again.");
    }
    if (name->is("Transform_Type") && name[2].is("Linear")) {
      isInverted = false;
    } else if (name->is("Invert_Flag")) {
      isInverted = name[2].is("True");
    } else if (name->is("Linear_Transform") && count == 12) {
      Matrix4 matrix = Matrix4::Identity();
      for (int i = 0; i < 12; ++i) {
        matrix(i / 4, i % 4) = requireNumber(name[2 + i].text, name[2 + i].line);
      }
      if (isInverted) {
        matrix = Map::fromMatrix(matrix).inverse().matrix();
      }
      whole = matrix * whole.value_or(Matrix4::Identity());
    } else {
      throw errorAt(name->line,
                    inQuotes(std::string(name->text) + " = " + std::string(name[2].text)) +
                        " is no linear transform of 12 numbers. Save the linear part by itself.");
    }
    name = end + 1;
  }
  if (!whole || !whole->allFinite()) {
    throw errorAt(1, "the file has no finite Linear_Transform. Save it again.");
  }
  return {options.system == CoordinateSystem::LPS ? inOtherSystem(*whole) : Eigen::MatrixXd(*whole),
          {}};
}

} // namespace transformfit
