#include "core/base/Hash.h"
#include "core/base/Text.h"
#include "core/models/Map.h"

#include <gtest/gtest.h>

namespace transformfit::test {
namespace {

TEST(NumberText, PrintsAsC) {
  EXPECT_EQ(formatNumber(1234567), "1.23457e+06");
  EXPECT_EQ(formatNumber(0.000125, 2), "0.00013");
  EXPECT_EQ(formatNumber(-0.0), "0");
  EXPECT_EQ(formatExactly(0.1), "0.1");
  EXPECT_EQ(formatExactly(0.1 + 0.2), "0.30000000000000004");
}

TEST(NumberText, EveryDoubleReadsBackAsItself) {
  RandomNumbers random(1);
  for (int trial = 0; trial < 20000; ++trial) {
    const std::uint64_t bits = random.next();
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    if (std::isfinite(value)) {
      ASSERT_EQ(parseDouble(formatExactly(value)), value);
    }
  }
}

TEST(NumberText, RefusesWhatIsNotOneNumber) {
  for (const char* text : {"", "1e400", "1,5", "1 ", "0x10", "e5"}) {
    EXPECT_FALSE(parseDouble(text)) << text;
  }
  EXPECT_EQ(parseDouble("9007199254740993"), 9007199254740992.0); // Ties go to the even one.
}

// Both need more than the 64 bits of an x86 long double.
TEST(ExactProducts, TranslationSurvivesCancellation) {
  const double large = 0x1p40 + 1;
  Map map{3, {large, 0, 0}, {0x1p40 + 2, 0, 0}, Matrix4::Identity()};
  map.centred(0, 0) = 1 + 0x1p-40; // Times the origin, 2^40 + 2 + 2^-40.
  EXPECT_EQ(map.matrix()(0, 3), -0x1p-40);
}

TEST(ExactProducts, InverseOfANearlyFlatMapIsExact) {
  // Three Fibonacci numbers have the determinant 1, so the inverse is whole too.
  Matrix4 matrix;
  matrix << 75025, 46368, 0, 3, 46368, 28657, 0, 5, 0, 0, 1, 0, 0, 0, 0, 1;
  Matrix4 inverse;
  inverse << 28657, -46368, 0, 145869, -46368, 75025, 0, -236021, 0, 0, 1, 0, 0, 0, 0, 1;
  EXPECT_EQ(Map::fromMatrix(matrix).inverse().uncentred(), inverse);
}

} // namespace
} // namespace transformfit::test
