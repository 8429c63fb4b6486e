#include "Parts.h"

namespace transformfit::test {
namespace {

Matrix4 anyMotion(Generator& generate) {
  const Matrix3 rotation = generate.anyRotation();
  return motion(rotation, 100 * generate.normalVector());
}

/// The root mean square distance of the points from where they belong.
double errorOf(const Registration& result, const Matrix4& start, const Points& inPlace) {
  const Points away = moved(start, inPlace);
  double squares = 0;
  for (std::size_t i = 0; i < away.size(); ++i) {
    squares += (result.description.map(away[i]) - inPlace[i]).squaredNorm();
  }
  return std::sqrt(squares / static_cast<double>(away.size()));
}

TEST(Parts, AScanEndsOnItsOwnFaceOfAThinWall) {
  Generator generate(1);
  for (const auto& [thickness, side] : {std::pair(0.5, 1.0), {1.0, -1.0}, {3.0, 1.0}}) {
    const Triangles mesh = sheet(thickness);
    const Points scan = scanOf(generate, mesh, {0.1, 0.2, side}, 0.05);
    for (const Matrix4& start :
         {Matrix4(Matrix4::Identity()), smallMotion(generate, 5, 4), anyMotion(generate)}) {
      const Registration result = scanOntoMesh(moved(start, scan), mesh);
      EXPECT_LT(errorOf(result, start, scan), 0.03) << thickness;
      EXPECT_NEAR(result.rmse, 0.05, 0.002);
      EXPECT_EQ(result.warnings, Warnings());
    }
  }
}

TEST(Parts, ItDoesNotMatterWhichMoves) {
  Generator generate(2);
  for (const Family family : {Family::Rigid, Family::Euclidean}) {
    const Points inPlace = scanOf(generate, bracket(), {0.6, 0.5, 1}, 0.05);
    const Matrix4 start =
        anyMotion(generate) * Vector4(1, 1, 1, family == Family::Rigid ? 1 : 0.5).asDiagonal();
    const Points scan = moved(start, inPlace);
    const RegistrationOptions options{family, Axis::Any, true, {}, 0};
    const Registration forth = scanOntoMesh(scan, bracket(), options);
    const Registration back = meshOnto(bracket(), scan, {}, options);
    EXPECT_LT(errorOf(forth, start, inPlace), 0.01);
    EXPECT_TRUE((back.description.matrix * forth.description.matrix).isIdentity(1e-9));
    EXPECT_NEAR(back.rmse * forth.description.rotation.value().scale, forth.rmse, 1e-9);
    EXPECT_EQ(back.warnings, Warnings());
  }
}

/// Four faces of `bracket`, with as many points on a narrow one as on a wide one.
Points unevenScanOfBracket(Generator& generate) {
  Points points;
  for (const Vector3& drawn : generate.points(2, 2000)) {
    const double u = (drawn.x() + 1) / 2;
    const double v = (drawn.y() + 1) / 2;
    const auto at = [](double x, double across, double z) {
      return Vector3(x, across * (60 - 0.2 * x), z);
    };
    points.insert(points.end(), {at(10 + 90 * u, v, 10), at(10, u, 10 + 30 * v),
                                 at(100 * u, 1, 10 * v), at(10 * u, v, 40)});
  }
  return generate.withNoise(points, 3, 0.05);
}

TEST(Parts, FlatFacesAloneGiveThePose) {
  Generator generate(20);
  for (const auto& [family, axis] : {std::pair(Family::Rigid, Axis::Any),
                                     {Family::Rigid, Axis::Z},
                                     {Family::Translation, Axis::Any},
                                     {Family::Euclidean, Axis::Any}}) {
    for (int trial = 1; trial <= 3; ++trial) {
      const Points scan = unevenScanOfBracket(generate);
      const double angle = family == Family::Translation ? 0 : trial;
      const Matrix3 turn = Eigen::AngleAxisd(angle, Vector3::UnitZ()).matrix();
      const Matrix3 rotation = angle > 0 && axis == Axis::Any ? generate.anyRotation() : turn;
      const Matrix4 start = motion((family == Family::Euclidean ? 0.5 * trial : 1) * rotation,
                                   100 * generate.normalVector());
      const Registration result =
          scanOntoMesh(moved(start, scan), bracket(), {family, axis, true, {}, 0});
      EXPECT_LT(errorOf(result, start, scan), 0.015) << start;
      EXPECT_EQ(result.warnings, Warnings());
    }
  }
}

TEST(Parts, ACoarseMeshFindsItsCopy) {
  Generator generate(3);
  for (const Triangles& mesh : {bracket(), sheet(0.5)}) {
    const Matrix4 start = anyMotion(generate);
    const Registration result = meshOnto(moved(start, mesh), cornersOf(mesh), mesh);
    EXPECT_LT(errorOf(result, start, cornersOf(mesh)), 1e-9);
    EXPECT_EQ(result.overlap, 1);
    EXPECT_EQ(result.symmetricInput, "");
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST(Parts, OfEqualPosesTheLeastMotionIsTaken) {
  const Triangles mesh = box({-20, -10, -5}, {20, 10, 5});
  // After a half turn about z, 20 degrees are left.
  const Matrix4 start =
      motion(Eigen::AngleAxisd(160 / degreesPerRadian, Vector3::UnitZ()).matrix(), {100, 0, 0});
  const Registration result = meshOnto(moved(start, mesh), cornersOf(mesh), mesh);
  EXPECT_NEAR(result.description.rotation.value().degrees, 20, 1e-8);
  EXPECT_EQ(result.symmetricInput, "Target");
  EXPECT_EQ(result.warnings, Warnings());

  const Points corners = cornersOf(box({0, 0, 0}, {2.5, 1, 1}));
  EXPECT_NEAR(align(placed(corners, 1, {1.5, 0, 0}), corners).description.rotation.value().degrees,
              0, 1e-6);
}

TEST(Parts, ASmallDetailDecidesAndAHiddenOneWarns) {
  Generator generate(4);
  const Triangles block = box({0, 0, 0}, {40, 30, 20});
  Triangles mesh = box({5, 6, 20}, {9, 9, 21});
  mesh.insert(mesh.end(), block.begin(), block.end());
  const Matrix4 start = anyMotion(generate);
  const Points seen = scanOf(generate, mesh, {1, 1, 1}, 0.05, 20000);
  const Registration decided = scanOntoMesh(moved(start, seen), mesh);
  EXPECT_LT(errorOf(decided, start, seen), 0.01);
  EXPECT_EQ(decided.warnings, Warnings());
  EXPECT_TRUE(warnsOf(scanOntoMesh(moved(start, scanOf(generate, block, {1, 1, -1}, 0.05)), mesh),
                      "not unique"));
}

TEST(Parts, ADentClutterAndATableDoNotPull) {
  Generator generate(5);
  const Points scan = scanOf(generate, bracket(), {0.6, 0.5, 1}, 0.05, 20000);
  const auto with = [&](Points more) {
    more.insert(more.begin(), scan.begin(), scan.end());
    return more;
  };
  std::vector<Points> spoiled{with(placed(potato(generate, 6000, 0.003), 15, {125, 20, 10}))};
  Points table = placed(generate.withNoise(generate.points(2, 40000), 3, 0.0004), 120, {50, 30, 0});
  const auto isHidden = [](const Vector3& p) {
    return p.x() > 0 && p.x() < 100 && p.y() > 0 && p.y() < 60;
  };
  table.erase(std::remove_if(table.begin(), table.end(), isHidden), table.end());
  spoiled.push_back(with(table));
  for (const double depth : {0.15, 2.0}) {
    for (Vector3& point : spoiled.emplace_back(scan)) {
      const double radius = (point - Vector3(75, 20, 10)).norm() / 16; // a tenth of the points
      point.z() -= radius < 1 ? depth * square(std::cos(pi / 2 * radius)) : 0;
    }
  }
  for (const Points& points : spoiled) {
    const Matrix4 start = anyMotion(generate);
    const Registration result = scanOntoMesh(moved(start, points), bracket());
    EXPECT_LT(errorOf(result, start, scan), 0.004) << &points - spoiled.data();
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST(Parts, AllPointsTakePart) {
  // Least squares leaves an error of about noise * sqrt(6 / count).
  Generator generate(6);
  const Points scan = scanOf(generate, bracket(), {0.6, 0.5, 1}, 0.05, 300000);
  const Matrix4 start = smallMotion(generate, 3, 1);
  EXPECT_LT(errorOf(scanOntoMesh(moved(start, scan), bracket(), asPlaced()), start, scan),
            3 * 0.05 * std::sqrt(6.0 / 300000));
}

TEST(Parts, RoomsThatShareAWallStay) {
  Generator generate(7);
  const auto scanOfRoom = [&](const Triangles& room) {
    Points points = scanOf(generate, room, {1, 1, 1}, 0.005, 5000);
    const Points rest = scanOf(generate, room, {-1, -1, -1}, 0.005, 5000);
    points.insert(points.end(), rest.begin(), rest.end());
    return points;
  };
  const Points first = scanOfRoom(box({0, 0, 0}, {5, 4, 3}));
  const Triangles second = box({5, 0, 0}, {9, 4, 3});
  EXPECT_LT(missOf(align(first, scanOfRoom(second)), first, first), 0.005);
  EXPECT_LT(missOf(scanOntoMesh(first, second), first, first), 0.005);
}

TEST(Parts, AMirrorImageIsNamedOrTaken) {
  Generator generate(8);
  RegistrationOptions allowing;
  allowing.allowsMirror = true;
  const Points scan = scanOf(generate, sheet(2), {0.1, 0.2, 1}, 0.05);
  const Points lump = potato(generate, 4000, 0.002);
  const Points otherLump = potato(generate, 4000, 0.002);
  for (const double sign : {-1, 1}) {
    const Matrix4 start = anyMotion(generate) * Vector4(1, sign, 1, 1).asDiagonal();
    EXPECT_EQ(warnsOf(scanOntoMesh(moved(start, scan), sheet(2)), "AllowMirror"), sign < 0);
    EXPECT_EQ(warnsOf(align(moved(start, lump), otherLump), "AllowMirror"), sign < 0);
    EXPECT_LT(errorOf(scanOntoMesh(moved(start, scan), sheet(2), allowing), start, scan), 0.03);
    EXPECT_LT(errorOf(meshOnto(moved(start, sheet(2)), scan, {}, allowing), start, scan), 0.03);
    EXPECT_LT(errorOf(align(moved(start, lump), otherLump, allowing), start, lump), 0.005);
  }
  const Triangles symmetric = box({0, 0, 0}, {40, 30, 20});
  const Points ofBox = moved(anyMotion(generate), scanOf(generate, symmetric, {1, 1, 1}, 0.05));
  EXPECT_EQ(scanOntoMesh(ofBox, symmetric, allowing).description.matrix,
            scanOntoMesh(ofBox, symmetric).description.matrix);
}

TEST(Parts, APyramidThatTouchesItsMeshIsNoSecondRoom) {
  Generator generate(12);
  const std::array<Vector3, 4> base{{{0, 0, 0}, {100, 0, 0}, {100, 60, 0}, {0, 60, 0}}};
  Triangles pyramid;
  addQuad(pyramid, base[3], base[2], base[1], base[0]);
  for (std::size_t i = 0; i < base.size(); ++i) {
    pyramid.push_back({base.at(i), base.at((i + 1) % 4), Vector3(50, 30, 25)});
  }
  Points scan = scanOf(generate, pyramid, {0, 0, 1}, 0.05);
  const Points below = scanOf(generate, pyramid, {0, 0, -1}, 0.05);
  scan.insert(scan.end(), below.begin(), below.end());
  const Matrix4 upsideDown = motion(Vector3(1, -1, -1).asDiagonal(), {0, 60, 0});
  const Registration result = scanOntoMesh(moved(upsideDown, scan), pyramid);
  EXPECT_GT(result.overlap, 0.999);
  EXPECT_NEAR(result.rmse, 0.05, 0.003);
}

TEST(Parts, TheTurnOfATurnedPartIsASymmetryAndNoDoubt) {
  constexpr int sectors = 96;
  const std::vector<std::pair<double, double>> profile{{0, 0},  {20, 0}, {20, 10},
                                                       {8, 16}, {8, 50}, {0, 50}};
  const auto at = [&](std::size_t i, int sector) {
    const double angle = 2 * pi * (sector % sectors) / sectors;
    const auto [radius, height] = profile[i];
    return Vector3(radius * std::cos(angle), radius * std::sin(angle), height);
  };
  Triangles shaft;
  for (std::size_t i = 0; i + 1 < profile.size(); ++i) {
    for (int sector = 0; sector < sectors; ++sector) {
      addQuad(shaft, at(i, sector), at(i, sector + 1), at(i + 1, sector + 1), at(i + 1, sector));
    }
  }
  Generator generate(13);
  const Points scan = scanOf(generate, shaft, {1, 0, 0.7}, 0.05);
  const Registration result = scanOntoMesh(moved(anyMotion(generate), scan), shaft);
  EXPECT_NEAR(result.rmse, 0.05, 0.003);
  EXPECT_EQ(result.freeMotions, 1);
  EXPECT_EQ(result.symmetricInput, "Target");
  EXPECT_EQ(result.warnings, Warnings());
}

TEST(Parts, NoUnitsAreTakenForAScaleBetweenThem) {
  Generator generate(14);
  const Points scan = placed(scanOf(generate, bracket(), {0.6, 0.5, 1}, 0.05), 1 / 17.0);
  const Registration result = scanOntoMesh(scan, bracket());
  EXPECT_FALSE(result.conversion);
  EXPECT_TRUE(warnsOf(result, "17 times the size")) << testing::PrintToString(result.warnings);
}

TEST(Parts, OtherUnitsAreFoundOrKnown) {
  Generator generate(9);
  const Points scan = scanOf(generate, bracket(), {0.6, 0.5, 1}, 0.05);
  const Matrix4 start = Vector4(1, 1, 1, 1000).asDiagonal() * anyMotion(generate);
  const Points inMetres = moved(start, scan);
  const Registration found = scanOntoMesh(inMetres, bracket());
  EXPECT_LT(errorOf(found, start, scan), 0.01);
  EXPECT_EQ(found.warnings, Warnings());
  EXPECT_EQ(summarise(found).find("Scaled by 1000: they fit only if the Input is in metres and the "
                                  "Target in millimetres\n3D Rigid registration"),
            0U);
  EXPECT_TRUE((meshOnto(bracket(), inMetres).description.matrix * found.description.matrix)
                  .isIdentity(1e-6));

  RegistrationOptions options;
  options.knownScale = 1;
  const Registration unscaled = scanOntoMesh(inMetres, bracket(), options);
  EXPECT_EQ(unscaled.description.model->name, "3D Rigid");
  EXPECT_TRUE(unscaled.isDoubtful);
  EXPECT_TRUE(
      warnsOf(unscaled, "in metres and the Target in millimetres, set KnownScale to 1000."));

  options.knownScale = 1000;
  const Registration known = scanOntoMesh(inMetres, bracket(), options);
  EXPECT_LT(errorOf(known, start, scan), 0.01);
  EXPECT_EQ(summarise(known).find("3D Rigid registration"), 0U);
  EXPECT_NE(summarise(known).find("Scale 1000, as given"), std::string::npos);
  EXPECT_EQ(known.description.model->name, "3D Euclidean");
  EXPECT_NEAR(known.description.rotation.value().scale, 1000, 1e-9);
  EXPECT_EQ(known.warnings, Warnings());

  // An initial fit may have the scale already, or come after it.
  for (const double ofFit : {1.0, 1000.0}) {
    options.initialFit = Map::fromMatrix(smallMotion(generate, 2, 1) * start.inverse() *
                                         Vector4(1, 1, 1, ofFit).asDiagonal());
    const Registration started = scanOntoMesh(inMetres, bracket(), options);
    EXPECT_LT(errorOf(started, start, scan), 0.01);
    EXPECT_EQ(started.warnings, Warnings());
  }
}

TEST(Parts, AWallThatIsSeenFromOneSideBendsWithItsThickness) {
  Generator generate(7);
  const Triangles mesh = sheet(2);
  const Points seen = scanOf(generate, mesh, {0.1, 0.2, 1}, 0.05, 20000);
  for (const double bow : {0.0, 5.0}) {
    const auto bowed = [bow](const Vector3& point) -> Vector3 {
      return point + bow * (1 - square(point.x() / 60)) * Vector3::UnitZ();
    };
    Points scan(seen.size());
    std::transform(seen.begin(), seen.end(), scan.begin(), bowed);
    RegistrationOptions options;
    options.bends = true;
    const Registration result = meshOnto(mesh, scan, {}, options);
    EXPECT_EQ(result.bend.value().isNeeded, bow > 0);
    const Motion motion = result.motion();
    double largest = 0;
    for (const Vector3& corner : cornersOf(mesh)) {
      largest = std::max(largest, std::abs((motion(corner) - bowed(corner)).z()));
    }
    EXPECT_LT(largest, bow > 0 ? 1.5 : 0.05);
    for (const Triangle& face : mesh) {
      const Vector3 normal = (face[1] - face[0]).cross(face[2] - face[0]).normalized();
      if (normal.z() > 0.8) {
        ASSERT_NEAR((motion(face[0]) - motion(face[0] - 2 * normal)).norm(), 2, 0.25);
      }
    }
  }
}

TEST(Parts, AForestDoesNotWarnInVain) {
  Generator generate(10);
  const Points trees = placed(generate.points(2, 300), 40);
  const auto forest = [&](double left, double right) {
    Points points = generate.points(3, 30000);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::size_t tree = i % trees.size();
      points[i] = trees[tree] + Vector3(0, 0, static_cast<double>(tree % 17)) +
                  points[i].cwiseProduct(Vector3(1.5, 1.5, 3));
    }
    return slab(points, 0, left, right);
  };
  const Points inPlace = forest(-37, 50);
  const Matrix4 start = smallMotion(generate, 5, 3);
  const Registration result = align(moved(start, inPlace), forest(-50, 34));
  EXPECT_LT(errorOf(result, start, inPlace), 0.5);
  EXPECT_EQ(result.warnings, Warnings());
}

} // namespace
} // namespace transformfit::test
