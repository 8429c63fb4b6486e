#pragma once

#include <string>
#include <string_view>
#include <vector>

// What the name of one column says about it.
namespace transformfit {

using Words = std::vector<std::string>;

/// Lower-case words, split at punctuation, digits and inner capitals, without bracketed units.
Words wordsOf(std::string_view name);

/// A list has spaces between its words.
bool isListed(std::string_view word, std::string_view list);
bool hasListed(const Words& words, std::string_view list);

/// Such as "mm" or "[px]".
bool isUnit(std::string_view text);

/// The unit in a name such as "X (mm)" or "x_microns", in its short form; empty if there is none.
std::string unitOf(std::string_view name);

/// Such as "H", "RL" or "Ortho Height".
bool isHeightName(const Words& words);

/// Errors, normals, velocities and the like: they have an x and a y, but are no positions.
bool isOtherVectorName(const Words& words);

/// Times, weights, counts and the like.
bool isOtherScalarName(const Words& words);

/// Of a row: Total, Mean and the like.
bool isTotalName(std::string_view name);

/// Such as "specimen", "Subject ID" or "scan_no".
bool isSpecimenName(std::string_view name);

/// How surely a column of this name holds the points' names: 0 for not at all, and up to 3.
int labelLikelihood(std::string_view name);

} // namespace transformfit
