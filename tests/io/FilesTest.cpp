#include "Parsing.h"

#include "io/Files.h"

#include <filesystem>

namespace transformfit::test {
namespace {

namespace fs = std::filesystem;

// No Windows code page holds all of these letters.
TEST(Files, PathsMayHaveLettersOfAnyScript) {
  const fs::path folder = fs::current_path() / U"Schädel череп 頭蓋";
  fs::remove_all(folder);
  fs::create_directory(folder);
  const std::string path = fs::current_path().u8string() + "/Schädel череп 頭蓋/σημεία.csv";

  replaceFile(path, "an older file");
  replaceFile(path, "x,y,z\r\n1,2,3\n");
  EXPECT_EQ(readFile(path), "x,y,z\r\n1,2,3\n");
  EXPECT_EQ(read(readFile(path), path.c_str()).points, (Points{{1, 2, 3}}));
  const std::vector<fs::path> written{fs::directory_iterator(folder), {}};
  ASSERT_EQ(written.size(), 1U);
  EXPECT_EQ(written[0].filename().u32string(), U"σημεία.csv");

  fs::remove_all(folder);
  EXPECT_THAT(errorOf([&] { withFileName(path, [&] { return Warnings{readFile(path)}; }); }),
              AllOf(HasSubstr("σημεία.csv"), HasSubstr("cannot be read")));
}

} // namespace
} // namespace transformfit::test
