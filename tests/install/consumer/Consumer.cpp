#include <core/Summary.h>

#include <iostream>

int main() {
  using namespace transformfit;
  const std::vector<Vector3> source{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  const std::vector<Vector3> target{{5, 0, 0}, {7, 0, 0}, {5, 2, 0}, {5, 0, 2}};
  PairSet pairs;
  PairSegment& segment = pairs.segments.emplace_back();
  segment.source = PointView(source);
  segment.target = PointView(target);
  try {
    const FitResult result = fit(pairs);
    std::cout << summarise(result, {}) << '\n';
    return result.description.map({1, 1, 1}).isApprox(Vector3(7, 2, 2)) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
