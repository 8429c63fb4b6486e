#pragma once

/// The properties of the filters that pair points. They have no base class in common, since only
/// some of them move data. The class needs a member `transformfit::PairingSettings Pairs`.
/// - `SourceIdArray`, `TargetIdArray`: the point arrays that pair points. Default: none, by order.
/// - `ExcludedPair`: the id, label or number of a pair that takes no part. Default: none.
/// - `WeightArray`: a point array of the input, of one or three components. Default: none.
/// - `MissingCoordinates`: 0 skips a pair whose target has a NaN, 1 uses the rest. Default: 0.
#define vtkPairingPropertiesMacro()                                                                \
  void SetSourceIdArray(int, int, int, int, const char* name) {                                    \
    this->SetArrayName(this->Pairs.sourceIds, name);                                               \
  }                                                                                                \
  void SetTargetIdArray(int, int, int, int, const char* name) {                                    \
    this->SetArrayName(this->Pairs.targetIds, name);                                               \
  }                                                                                                \
  void AddExcludedPair(const char* name) {                                                         \
    this->AddName(this->Pairs.excluded, name);                                                     \
  }                                                                                                \
  void ClearExcludedPairs() {                                                                      \
    this->ClearNames(this->Pairs.excluded);                                                        \
  }                                                                                                \
  void SetWeightArray(int, int, int, int, const char* name) {                                      \
    this->SetArrayName(this->Pairs.weights, name);                                                 \
  }                                                                                                \
  void SetMissingCoordinates(int usesTheRest) {                                                    \
    this->Pairs.usesPartialTargets = usesTheRest != 0;                                             \
    this->Modified();                                                                              \
  }
