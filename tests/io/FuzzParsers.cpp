#include "Exercise.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  transformfit::test::exerciseParsers({data, data + size});
  return 0;
}
