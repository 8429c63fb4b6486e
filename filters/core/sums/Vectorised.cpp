#include "core/sums/Vectorised.h"

namespace transformfit {

InstructionSet widestInstructionSet() {
#if TRANSFORMFIT_HAS_WIDE_VECTORS
  if (__builtin_cpu_supports("avx512f")) {
    return InstructionSet::Avx512;
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return InstructionSet::Avx2;
  }
#endif
  return InstructionSet::Baseline;
}

} // namespace transformfit
