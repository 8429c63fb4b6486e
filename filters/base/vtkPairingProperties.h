#pragma once

/// The properties of the filters that pair points. They have no base class in common, since only
/// some of them move data. The class needs a member `transformfit::PairingSettings Pairs`.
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
