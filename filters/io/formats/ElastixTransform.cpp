#include "core/base/Text.h"
#include "io/Files.h"
#include "io/formats/ItkTypes.h"
#include "io/text/Decode.h"

#include <filesystem>
#include <map>

// elastix's linear transforms are ITK's, and a chain of its files is a composite.
namespace transformfit {
namespace {

/// A string without its quotes, or the numbers of an array, which may go on over lines.
std::string tomlValue(std::string_view rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
  if (startsWith(rest, "\"") || startsWith(rest, "'")) {
    return std::string(rest.substr(1, rest.find(rest[0], 1) - 1));
  }
  const std::string_view value =
      startsWith(rest, "[") ? rest.substr(1, rest.find(']') - 1) : rest.substr(0, rest.find('\n'));
  std::string words;
  for (const std::string_view line : splitWords(value, "\n")) {
    for (const std::string_view word : splitWords(line.substr(0, line.find('#')), " \t,")) {
      words.append(words.empty() ? "" : " ").append(word);
    }
  }
  return words;
}

/// Lines such as (Size 115 157 129) or, in TOML, Size = [115, 157, 129], in any order.
class ElastixFile {
public:
  explicit ElastixFile(std::string_view text) {
    // Lines would refuse the parameters of a large B-spline.
    for (std::size_t line = 1; !text.empty(); ++line) {
      const std::size_t end = std::min(text.find('\n'), text.size() - 1);
      const std::string_view entry = trimmed(text.substr(0, std::min(end + 1, longestEntry)));
      const std::size_t gap = entry.find_first_of(" \t");
      if (startsWith(entry, "(") && gap != std::string_view::npos) {
        const std::string_view rest = trimmed(entry.substr(gap));
        const bool isQuoted = startsWith(rest, "\"");
        const std::string_view value =
            isQuoted ? rest.substr(1, rest.find('"', 1) - 1) : rest.substr(0, rest.find(')'));
        m_entries[std::string(entry.substr(1, gap - 1))] = {std::string(value), line};
      } else if (const std::size_t equals = entry.find('='); equals != std::string_view::npos) {
        const auto start = static_cast<std::size_t>(entry.data() - text.data()) + equals + 1;
        m_entries[std::string(trimmed(entry.substr(0, equals)))] = {
            tomlValue(text.substr(start, longestEntry)), line};
      }
      text.remove_prefix(end + 1);
    }
  }

  std::string text(const std::string& key) const { return entry(key).first; }
  std::size_t line(const std::string& key) const { return entry(key).second; }

  std::vector<double> numbers(const std::string& key) const {
    std::vector<double> values;
    const std::string words = text(key);
    for (const std::string_view word : splitWords(words)) {
      values.push_back(requireNumber(word, line(key)));
    }
    return values;
  }

private:
  static constexpr std::size_t longestEntry = 4096;
  using Entry = std::pair<std::string, std::size_t>;

  Entry entry(const std::string& key) const {
    const auto found = m_entries.find(key);
    return found == m_entries.end() ? Entry{"", 1} : found->second;
  }

  std::map<std::string, Entry> m_entries;
};

/// Where the file does not state it, a point has as many numbers.
std::string dimensionOfElastix(const ElastixFile& file) {
  const std::string stated(trimmed(file.text("FixedImageDimension")));
  const std::string point =
      file.text(file.text("Transform") == "TranslationTransform" ? "TransformParameters"
                                                                 : "CenterOfRotationPoint");
  return stated.empty() ? std::to_string(splitWords(point).size()) : stated;
}

ItkEntry asItkEntry(const ElastixFile& file) {
  const std::string name = file.text("Transform");
  const std::string size = dimensionOfElastix(file);
  const std::map<std::string, std::string> itkNames{
      {"AffineTransform", "AffineTransform"},
      {"EulerTransform", "Euler" + size + "DTransform"},
      {"SimilarityTransform", "Similarity" + size + "DTransform"},
      {"TranslationTransform", "TranslationTransform"}};
  ItkEntry entry{name, file.line("Transform")};
  if (itkNames.count(name) == 0) {
    return entry;
  }
  entry.type = itkNames.at(name) + "_double_" + size + "_" + size;
  entry.parameters = file.numbers("TransformParameters");
  entry.parametersLine = file.line("TransformParameters");
  if (name != "TranslationTransform") {
    entry.fixed = file.numbers("CenterOfRotationPoint");
  }
  if (name == "EulerTransform" && entry.fixed.size() == 3) {
    entry.fixed.push_back(file.text("ComputeZYX") == "true" ? 1 : 0);
  }
  return entry;
}

/// Empty if there is none. The key lost its s in elastix 5.2.
std::string initialTransformOf(const ElastixFile& file) {
  std::string name = file.text("InitialTransformParameterFileName");
  name = name.empty() ? file.text("InitialTransformParametersFileName") : name;
  std::replace(name.begin(), name.end(), '\\', '/');
  return name == "NoInitialTransform" ? "" : name;
}

/// The name holds for the folder in which elastix ran, perhaps on another computer.
std::optional<std::filesystem::path> findLinkedFile(const std::filesystem::path& from,
                                                    const std::string& name) {
  const std::filesystem::path link = std::filesystem::u8path(name);
  const std::filesystem::path folder = from.parent_path();
  for (const auto& path : {folder / link, folder / ".." / link, folder / link.filename()}) {
    std::error_code error;
    if (std::filesystem::is_regular_file(path, error) &&
        !std::filesystem::equivalent(path, from, error)) {
      return path;
    }
  }
  return std::nullopt;
}

} // namespace

bool isElastixTransform(std::string_view text) {
  const auto has = [&](std::string_view key) { return text.find(key) != std::string_view::npos; };
  return has("(TransformParameters ") || has("TransformParameters =") ||
         has("TransformParameters=");
}

MatrixFile parseElastixTransform(std::string_view text, std::string_view fileName,
                                 const MatrixOptions& options) {
  constexpr std::size_t longestChain = 32;
  const std::string alone = " Or set TransformIndex to 0, for this file's own step.";
  std::filesystem::path path = std::filesystem::u8path(fileName);
  ElastixFile file(text);
  const bool ignoresDirections = file.text("UseDirectionCosines") == "false";
  std::vector<ItkEntry> entries{{"CompositeTransform_"}, asItkEntry(file)};
  const auto needsMore = [&] {
    return options.transformIndex < 0 ||
           static_cast<std::size_t>(options.transformIndex) + 1 >= entries.size();
  };
  for (std::string name; needsMore() && !(name = initialTransformOf(file)).empty();) {
    if (options.transformIndex < 0 && file.text("HowToCombineTransforms") == "Add") {
      throw Error("the transform is added to its initial one, which is not read. Run elastix with "
                  "Compose." +
                  alone);
    }
    const auto linked = options.readsLinkedFiles ? findLinkedFile(path, name) : std::nullopt;
    if (!linked || entries.size() > longestChain) {
      throw Error("the initial transform " + inQuotes(name, 200) +
                  (linked ? " is in a loop of files. Check their names."
                          : " is not found. Put it beside this file.") +
                  alone);
    }
    path = *linked;
    withFileName(path.u8string(), [&] {
      file = ElastixFile(decodeText(readFile(path.u8string())));
      entries.push_back(asItkEntry(file));
      return Warnings();
    });
  }
  MatrixFile result = matrixOfItk(entries, options);
  if (ignoresDirections) {
    result.warnings.emplace_back("elastix ran with UseDirectionCosines off, so the matrix holds "
                                 "only for images whose axes are those of the world.");
  }
  if (options.transformIndex < 0 && entries.size() > 2) {
    result.note = "It includes " +
                  counted(static_cast<std::int64_t>(entries.size()) - 2, "initial transform");
  }
  return result;
}

} // namespace transformfit
