#include "data/roles/Entries.h"

#include "core/apply/Quantities.h"
#include "core/base/Text.h"

#include <set>

namespace transformfit {

std::optional<int> tensorEntryNamed(std::string_view text) {
  for (const std::string_view axes : {"xyz", "XYZ", "123"}) {
    const std::size_t row = text.size() < 2 ? axes.npos : axes.find(text[text.size() - 2]);
    if (row != axes.npos && axes.find(text.back()) != axes.npos) {
      return static_cast<int>(3 * row + axes.find(text.back()));
    }
  }
  return std::nullopt;
}

bool formTensor(const std::vector<int>& entries) {
  const std::set<int> held(entries.begin(), entries.end());
  return held.size() == entries.size() && std::any_of(held.begin(), held.end(), [&](int entry) {
           const int row = entry / 3;
           const int column = entry % 3;
           return row != column && held.count(4 * row) > 0 && held.count(4 * column) > 0;
         });
}

bool areSymmetric(const std::vector<int>& entries) {
  return std::none_of(entries.begin(), entries.end(), [&](int entry) {
    const int transposed = transposedEntry(entry);
    return transposed != entry && std::count(entries.begin(), entries.end(), transposed) > 0;
  });
}

std::vector<int> parseTensorOrder(std::string_view text) {
  constexpr std::string_view separators = " \t,;:()[]";
  std::vector<int> entries;
  for (std::size_t start = text.find_first_not_of(separators); start != text.npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    const std::optional<int> entry = tensorEntryNamed(text.substr(start, end - start));
    if (!entry) {
      return {};
    }
    entries.push_back(*entry);
    start = text.find_first_not_of(separators, end);
  }
  return formTensor(entries) ? entries : std::vector<int>();
}

std::string formatTensorOrder(const std::vector<int>& entries) {
  std::vector<std::string> words;
  words.reserve(entries.size());
  for (const int entry : entries) {
    words.push_back({"xyz"[entry / 3], "xyz"[entry % 3]});
  }
  return joined(words, " ");
}

} // namespace transformfit
