#include "data/input/Ids.h"

#include "core/base/Text.h"
#include "core/sums/Executor.h"

#include <vtkDataArray.h>
#include <vtkStringArray.h>
#include <vtkVariant.h>

#include <charconv>
#include <cmath>
#include <tuple>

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

/// Takes the digits at the start, without their leading zeros, or else one character.
std::string_view takeSortUnit(std::string_view& text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::size_t zeros = digits == 0 ? 0 : std::min(text.find_first_not_of('0'), digits - 1);
  const std::string_view unit = text.substr(zeros, std::max<std::size_t>(1, digits) - zeros);
  text.remove_prefix(zeros + unit.size());
  return unit;
}

bool isTextBefore(std::string_view left, std::string_view right) {
  const auto rankOf = [](std::string_view unit) {
    const bool isDigits = unit[0] >= '0' && unit[0] <= '9';
    return std::tuple(isDigits ? '0' : unit[0], unit.size(), unit);
  };
  std::string_view leftRest = left;
  std::string_view rightRest = right;
  while (!leftRest.empty() && !rightRest.empty()) {
    const std::string_view leftUnit = takeSortUnit(leftRest);
    const std::string_view rightUnit = takeSortUnit(rightRest);
    if (leftUnit != rightUnit) {
      return rankOf(leftUnit) < rankOf(rightUnit);
    }
  }
  return leftRest.empty() == rightRest.empty() ? left < right : leftRest.empty();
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
  if (auto* texts = vtkStringArray::SafeDownCast(&m_array)) {
    return keyOfText(texts->GetValue(at), m_textAsNumbers);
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

bool isKeyBefore(std::string_view left, std::string_view right) {
  if (left[0] == Text || right[0] == Text) {
    return left[0] == right[0] ? isTextBefore(left, right) : right[0] == Text;
  }
  const auto valueOf = [](std::string_view key) {
    const auto whole = untagged<std::int64_t>(key);
    return std::pair(key[0] == Integer ? static_cast<double>(whole) : untagged<double>(key), whole);
  };
  return valueOf(left) < valueOf(right);
}

std::string describeKey(std::string_view key) {
  if (key.empty()) {
    return "none";
  }
  return key[0] == Text ? inQuotes(textOfKey(key)) : textOfKey(key);
}

} // namespace transformfit
