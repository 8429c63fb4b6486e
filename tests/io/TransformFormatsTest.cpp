#include "Parsing.h"

#include "io/Files.h"
#include "io/text/Lines.h"

#include <Eigen/Geometry>

namespace transformfit::test {
namespace {

MatrixFile sample(const std::string& name, const MatrixOptions& options = {}) {
  return parseMatrix(readFile(CORPUS_FOLDER "/" + name), name, options);
}

// Each case is a transform file, and in a comment where ITK 5.2.1 itself sends four points.
TEST(Itk, EveryLinearTypeUndoesWhatItkDoes) {
  const std::string all = readFile(CORPUS_FOLDER "/../itk-cases.txt");
  int count = 0;
  for (std::size_t start = 0; start < all.size(); ++count) {
    const std::size_t end = std::min(all.find("#Insight", start + 1), all.size());
    const std::string text = all.substr(start, end - start);
    start = end;
    const Eigen::MatrixXd matrix = parseMatrix(text, "a.txt", {}).matrix;
    const Eigen::Index dimension = matrix.rows() - 1;
    const std::vector<std::string_view> words =
        splitWords(std::string_view(text).substr(text.rfind(':') + 1), " \n");
    ASSERT_EQ(static_cast<Eigen::Index>(words.size()), 4 * dimension) << text;
    for (int point = 0; point < 4; ++point) {
      Eigen::VectorXd moving = Eigen::VectorXd::Ones(dimension + 1);
      Eigen::VectorXd fixed = moving;
      for (int axis = 0; axis < dimension; ++axis) {
        moving[axis] = requireNumber(words[point * dimension + axis], 0);
        fixed[axis] = axis == point ? 10 : 0;
      }
      EXPECT_LT((matrix * moving - fixed).norm(), 1e-10) << text;
    }
  }
  EXPECT_GT(count, 30);
}

TEST(Itk, BinaryFilesAgreeWithTheirText) { // ITK wrote both from affine.tfm.
  EXPECT_TRUE(sample("affine.mat").matrix.isApprox(sample("affine.tfm").matrix, 1e-14));
  EXPECT_TRUE(sample("affine-float.mat").matrix.isApprox(sample("affine.tfm").matrix, 1e-6));
}

TEST(Itk, AnIndexChoosesFromAListOrAComposite) {
  const std::string parts = "Transform: BSplineTransform_double_2_2\nParameters: 1\nTransform: "
                            "TranslationTransform_double_2_2\nParameters: 3 4\n";
  for (const std::string& text : {parts, "Transform: CompositeTransform_double_2_2\n" + parts}) {
    EXPECT_THAT(errorOf([&] { parseMatrix(text, "a.tfm", {}); }), HasSubstr("TransformIndex"));
    EXPECT_EQ(Vector3(parseMatrix(text, "a.tfm", {CoordinateSystem::LPS, 1}).matrix.col(2)),
              Vector3(-3, -4, 1));
  }
}

TEST(Mni, TransformsFollowEachOtherInRas) {
  const Vector4 point(1, 1, 1, 1);
  EXPECT_EQ(Vector4(sample("two.xfm", {CoordinateSystem::RAS}).matrix * point),
            Vector4(-7, -16, -25, 1));
  EXPECT_EQ(Vector4(sample("two.xfm").matrix * point), Vector4(11, 20, -25, 1));
  EXPECT_THAT(errorOf([] {
                parseMatrix("MNI Transform File\nTransform_Type = Grid_Transform;\n", "a.xfm", {});
              }),
              HasSubstr("Grid_Transform"));
}

TEST(PlainMatrix, TheLastRowMayBeLeftOut) {
  EXPECT_EQ(parseMatrix("1 2 3\n4 5 6\n", "a.txt", {}).matrix,
            parseMatrix("1 2 3\n4 5 6\n0 0 1\n", "a.txt", {}).matrix);
  EXPECT_EQ(Vector4(parseMatrix("1 0 0 5\n0 1 0 6\n0 0 1 7\n", "a.txt", {}).matrix.col(3)),
            Vector4(5, 6, 7, 1));
}

TEST(WorldFile, AgreesWithGdal) {
  // GDAL 3.6 puts the centre of the pixel in column 3 of the lowest of 51 rows here.
  const MatrixFile file = sample("map.wld", {CoordinateSystem::LPS, -1, {51}});
  EXPECT_EQ(Vector3(file.matrix * Vector3(3, 0, 1)), Vector3(1018.5, 1901.5, 1));
  const auto placed = [](ImageFrame::Reader reader, double x, double y) {
    return Vector3(sample("map.wld", {CoordinateSystem::LPS, -1, {51, reader}}).matrix *
                   Vector3(x, y, 1));
  };
  EXPECT_EQ(placed(ImageFrame::Tiff, 3, 50), placed(ImageFrame::PngOrJpeg, 3, 0));
  EXPECT_EQ(placed(ImageFrame::Gdal, 3.5, 50.5), placed(ImageFrame::PngOrJpeg, 3, 0));
  Warnings warnings;
  EXPECT_EQ(formatWorldFile(file.matrix, {51}, warnings), readFile(CORPUS_FOLDER "/map.wld"));
  EXPECT_THAT(sample("map.wld").warnings, ElementsAre(HasSubstr("ImageHeight")));
  EXPECT_THAT(errorOf([&] { formatWorldFile(Matrix4::Identity(), {51}, warnings); }),
              HasSubstr("2D"));
}

} // namespace
} // namespace transformfit::test
