#include "Exercise.h"

#include "io/Files.h"

#include <gtest/gtest.h>

#include <filesystem>

namespace transformfit::test {
namespace {

// The corpus holds the fuzzer's seeds and every input with which it has found a fault.
TEST(Corpus, EveryPrefixOfEveryFileIsReadOrRefused) {
  int files = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(std::filesystem::u8path(CORPUS_FOLDER))) {
    const std::string bytes = readFile(entry.path().u8string());
    for (std::size_t size = 0; size <= bytes.size(); ++size) {
      ASSERT_NO_THROW(exerciseParsers(bytes.substr(0, size))) << entry.path() << " at " << size;
    }
    ++files;
  }
  EXPECT_GT(files, 0);
}

} // namespace
} // namespace transformfit::test
