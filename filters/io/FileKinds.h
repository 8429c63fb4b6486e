#pragma once

#include <string_view>

namespace transformfit {

enum class Content { Landmarks, Transform, Other };

/// Throws an `Error` that says what the bytes seem to be, if they start like a well-known kind of
/// file other than `wanted`.
void refuseOtherKind(std::string_view bytes, Content wanted);

/// The same for text that could not be read, by signs too weak to refuse it untried.
void refuseOtherText(std::string_view text, Content wanted);

bool isHdf5(std::string_view bytes);

/// MATLAB's version 4, with a transform as its first variable.
bool isItkMat(std::string_view bytes);

} // namespace transformfit
