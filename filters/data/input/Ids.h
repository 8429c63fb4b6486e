#pragma once

#include <cstdint>
#include <string>
#include <string_view>

class vtkAbstractArray;

namespace transformfit {

/// Reads ids as keys: bytes that are equal exactly when the ids are, whatever the arrays' types.
class IdReader {
public:
  /// With `textAsNumbers`, the text "7" is the number 7.
  IdReader(vtkAbstractArray& array, bool textAsNumbers);

  /// Empty for a point without an id: NaN or empty text.
  std::string keyOf(std::size_t index) const;

private:
  vtkAbstractArray& m_array;
  bool m_textAsNumbers;
};

std::string keyOfInteger(std::int64_t value);
std::string keyOfText(const std::string& text, bool asNumber);

/// The key must not be empty.
std::string textOfKey(std::string_view key);

/// Numbers by value, then texts, in which P2 comes before P10.
bool isKeyBefore(std::string_view left, std::string_view right);

/// The id for a message.
std::string describeKey(std::string_view key);

} // namespace transformfit
