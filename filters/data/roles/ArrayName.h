#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace transformfit {

/// What the words of an array's name say about its values.
class ArrayName {
public:
  using Words = std::initializer_list<std::string_view>;
  explicit ArrayName(std::string_view name);

  // These ignore case. "maxPrincipal_Stress2" has the words max, principal and stress.
  bool hasWord(Words words) const;
  bool isWord(Words words) const;
  bool endsInWord(Words words) const;
  /// As whole words, also in the plural or in parts: "stddev" is in "Std_Devs".
  bool hasTerm(Words terms) const;
  /// The same, or at the end of a compound: "color" is in "vertexcolors". Only for nouns that end
  /// no other word, as "location" ends "dislocation".
  bool hasNoun(Words nouns) const;

  /// "SurfaceNormal" and "normal_vector" are normals, but "NormalForce" is a force.
  bool namesNormals() const;
  bool namesGradient() const;
  bool namesCurl() const;
  bool namesDisplacement() const;
  bool namesPosition() const;
  /// A vector that is no length, such as a velocity or a force.
  bool namesPhysicalVector() const;
  /// That, or any other vector.
  bool namesVector() const;
  /// A stress or a strain, but no vector such as "wallShearStress".
  bool namesTensor() const;
  /// Symbols such as "sigma", which tensors share with other things.
  bool isTensorSymbol() const;
  /// A deviation or a limit of each component. These do not turn as the values do that they
  /// describe.
  bool namesStatistic() const;
  /// That, or an error.
  bool namesSpread() const;
  /// Eigenvalues or invariants, but not their directions.
  bool namesPrincipalValues() const;
  bool namesOrientation() const;
  bool namesColourOrTexture() const;
  bool namesIndices() const;

private:
  bool hasAtWordEnd(Words terms, bool mayStartInWord) const;
  bool namesAxis() const;

  std::vector<std::string> m_words;
};

} // namespace transformfit
