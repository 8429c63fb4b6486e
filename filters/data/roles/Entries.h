#pragma once

#include <optional>
#include <string>
#include <vector>

// Which entry of a vector or a tensor each component holds, as `Quantity` takes them.
namespace transformfit {

/// From a text that ends in two axes, like "XY" or "S12".
std::optional<int> tensorEntryNamed(std::string_view text);

/// Whether they are distinct, and include a shear with the two diagonal entries beside it.
bool formTensor(const std::vector<int>& entries);

/// Whether no shear entry comes with its transpose.
bool areSymmetric(const std::vector<int>& entries);

/// From words such as "xx yy xy". Empty unless they form a tensor.
std::vector<int> parseTensorOrder(std::string_view text);

std::string formatTensorOrder(const std::vector<int>& entries);

} // namespace transformfit
