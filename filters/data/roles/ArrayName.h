#pragma once

#include <string>
#include <vector>

namespace transformfit {

/// What the name of an array says about its values.
class ArrayName {
public:
  using Words = std::initializer_list<std::string_view>;

  explicit ArrayName(std::string_view name);

  /// These ignore case. "maxPrincipal_Stress2" has the words max, principal and stress.
  bool contains(Words parts) const;
  bool hasWord(Words words) const;
  bool isWord(Words words) const;
  bool endsInWord(Words words) const;

  /// "SurfaceNormal" and "normal_vector" are normals, but "NormalForce" is a force.
  bool namesNormals() const;
  bool namesGradient() const;
  bool namesCurl() const;
  bool namesDisplacement() const;
  bool namesPosition() const;

  /// Any other vector, such as a velocity or a force.
  bool namesVector() const;

  /// A stress or a strain, but no vector such as "wallShearStress".
  bool namesTensor() const;

  /// Symbols such as "sigma", which tensors share with other things.
  bool isTensorSymbol() const;

  /// An error or a range, which does not turn as the values do that it describes.
  bool namesSpread() const;

private:
  std::string m_text;
  std::vector<std::string> m_words;
};

} // namespace transformfit
