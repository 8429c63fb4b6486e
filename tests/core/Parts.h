#pragma once

#include "Clouds.h"

// Coarse meshes of made parts, and scans of them.
namespace transformfit::test {

using Triangles = std::vector<Triangle>;

inline void addQuad(Triangles& mesh, const Vector3& a, const Vector3& b, const Vector3& c,
                    const Vector3& d) {
  mesh.insert(mesh.end(), {{a, b, c}, {a, c, d}});
}

/// A closed body between two grids of points, `top(i, j)` and `bottom(i, j)`.
template <typename Top, typename Bottom>
Triangles between(int columns, int rows, const Top& top, const Bottom& bottom) {
  Triangles mesh;
  const auto addWall = [&](int i, int j, int nextI, int nextJ) {
    addQuad(mesh, bottom(i, j), bottom(nextI, nextJ), top(nextI, nextJ), top(i, j));
  };
  for (int i = 0; i < columns; ++i) {
    for (int j = 0; j < rows; ++j) {
      addQuad(mesh, top(i, j), top(i + 1, j), top(i + 1, j + 1), top(i, j + 1));
      addQuad(mesh, bottom(i, j), bottom(i, j + 1), bottom(i + 1, j + 1), bottom(i + 1, j));
    }
    addWall(i, 0, i + 1, 0);
    addWall(i + 1, rows, i, rows);
  }
  for (int j = 0; j < rows; ++j) {
    addWall(columns, j, columns, j + 1);
    addWall(0, j + 1, 0, j);
  }
  return mesh;
}

inline Triangles box(const Vector3& low, const Vector3& high) {
  const auto at = [&](double z) {
    return [=](int i, int j) {
      return Vector3(i == 0 ? low.x() : high.x(), j == 0 ? low.y() : high.y(), z);
    };
  };
  return between(1, 1, at(high.z()), at(low.z()));
}

/// 120 by 80 and gently bent, without any symmetry.
inline Triangles sheet(double thickness) {
  const auto top = [](int i, int j) {
    const double x = 6.0 * i - 60;
    const double y = 5.0 * j - 40;
    return Vector3(x, y, 8 * std::sin(x / 35 + 0.4) * std::cos(y / 30 + 0.3) + x * y / 900);
  };
  return between(20, 16, top, [&](int i, int j) -> Vector3 {
    const Vector3 normal = (top(i + 1, j) - top(i - 1, j)).cross(top(i, j + 1) - top(i, j - 1));
    return top(i, j) - thickness * normal.normalized();
  });
}

/// An angle of 100 by 60 by 40 with walls of 10, whose one end is cut at a slant. It has 20 faces.
inline Triangles bracket() {
  const auto at = [](double x, double z, int j) { return Vector3(x, j * (60 - 0.2 * x), z); };
  return between(
      2, 1, [&](int i, int j) { return at(i < 2 ? 10 : 100, i < 1 ? 40 : 10, j); },
      [&](int i, int j) { return at(i < 2 ? 0 : 100, i < 1 ? 40 : 0, j); });
}

inline Triangles moved(const Matrix4& matrix, Triangles mesh) {
  for (Triangle& triangle : mesh) {
    std::transform(triangle.begin(), triangle.end(), triangle.begin(), Map::fromMatrix(matrix));
  }
  return mesh;
}

inline Points cornersOf(const Triangles& mesh) {
  Points corners;
  for (const Triangle& triangle : mesh) {
    corners.insert(corners.end(), triangle.begin(), triangle.end());
  }
  return corners;
}

/// About `count` points of the faces that look towards `view`, in random order, with noise along
/// their normals.
inline Points scanOf(Generator& generate, const Triangles& mesh, const Vector3& view, double noise,
                     double count = 8000) {
  const auto productOf = [](const Triangle& t) -> Vector3 {
    return (t[1] - t[0]).cross(t[2] - t[0]);
  };
  std::vector<double> sums{0};
  for (const Triangle& triangle : mesh) {
    sums.push_back(sums.back() + std::max(0.0, productOf(triangle).dot(view)));
  }
  Points points;
  for (const Vector3& drawn : generate.points(3, static_cast<std::size_t>(count))) {
    const Vector3 unit = (drawn + Vector3::Ones()) / 2;
    const Triangle& t = mesh.at(std::upper_bound(sums.begin(), sums.end(), unit.x() * sums.back()) -
                                sums.begin() - 1);
    points.emplace_back(t[0] + std::sqrt(unit.y()) * (t[1] - t[0] + unit.z() * (t[2] - t[1])) +
                        noise * generate.normalVector().x() * productOf(t).normalized());
  }
  return points;
}

inline Registration scanOntoMesh(const Points& scan, const Triangles& mesh,
                                 const RegistrationOptions& options = {}) {
  const Points corners = cornersOf(mesh);
  return registerClouds({{{PointView(scan)}}, {}, {{PointView(corners)}}, mesh}, options);
}

/// `target` counts by its points unless `targetMesh` is given.
inline Registration meshOnto(const Triangles& mesh, const Points& target,
                             const Triangles& targetMesh = {},
                             const RegistrationOptions& options = {}) {
  const Points corners = cornersOf(mesh);
  CloudPair clouds{{{PointView(corners)}}, {}, {{PointView(target)}}, targetMesh};
  clouds.sourceTriangles = mesh;
  return registerClouds(clouds, options);
}

} // namespace transformfit::test
