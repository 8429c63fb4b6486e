#include "data/input/Ids.h"

#include "core/base/Text.h"
#include "core/sums/Executor.h"

#include <vtkDataArray.h>
#include <vtkVariant.h>

#include <charconv>
#include <cmath>

namespace transformfit {
namespace {

enum Tag : char { Integer = 'i', Real = 'r', Text = 't' };

template <typename Number>
std::string tagged(Tag tag, Number value) {
  std::string key(1, tag);
  appendBytes(key, &value);
  return key;
}

template <typename Number>
Number untagged(std::string_view key) {
  Number value{};
  std::memcpy(&value, key.data() + 1, sizeof value);
  return value;
}

std::string keyOfNumber(double value) {
  if (std::isnan(value)) {
    return {};
  }
  const bool isInteger = value == std::floor(value) && std::abs(value) < 0x1p63;
  return isInteger ? tagged(Integer, static_cast<std::int64_t>(value)) : tagged(Real, value);
}

bool parsesWhole(const std::string& text, std::int64_t& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

} // namespace

IdReader::IdReader(vtkAbstractArray& array, bool textAsNumbers)
    : m_array(array), m_textAsNumbers(textAsNumbers) {}

std::string IdReader::keyOf(std::size_t index) const {
  const auto at = static_cast<vtkIdType>(index);
  if (auto* numbers = vtkDataArray::FastDownCast(&m_array)) {
    const double value = numbers->GetComponent(at, 0);
    // A double cannot tell large 64-bit integers apart.
    const bool needsAllBits = std::abs(value) >= 0x1p53 && numbers->GetDataType() != VTK_DOUBLE &&
                              numbers->GetDataType() != VTK_FLOAT;
    return needsAllBits ? tagged(Integer, numbers->GetVariantValue(at).ToTypeInt64())
                        : keyOfNumber(value);
  }
  return keyOfText(m_array.GetVariantValue(at).ToString(), m_textAsNumbers);
}

std::string keyOfInteger(std::int64_t value) {
  return tagged(Integer, value);
}

std::string keyOfText(const std::string& text, bool asNumber) {
  if (std::int64_t integer = 0; asNumber && parsesWhole(text, integer)) {
    return keyOfInteger(integer);
  }
  if (const auto real = asNumber ? parseDouble(text) : std::nullopt) {
    return keyOfNumber(*real);
  }
  return text.empty() ? text : static_cast<char>(Text) + text;
}

std::string textOfKey(std::string_view key) {
  if (key[0] == Text) {
    return std::string(key.substr(1));
  }
  return key[0] == Integer ? std::to_string(untagged<std::int64_t>(key))
                           : formatExactly(untagged<double>(key));
}

std::string describeKey(std::string_view key) {
  if (key.empty()) {
    return "none";
  }
  return key[0] == Text ? inQuotes(textOfKey(key)) : textOfKey(key);
}

} // namespace transformfit
