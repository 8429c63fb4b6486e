#include "data/input/PixelFrames.h"

#include "core/base/Text.h"
#include "core/models/Map.h"
#include "data/Fields.h"

#include <Eigen/LU>
#include <vtkImageData.h>
#include <vtkPointData.h>

namespace transformfit {

void addImageFrame(vtkFieldData& fields, const ImageFrame& image) {
  if (image.height > 0) {
    addMatrix(fields, "FittedImage",
              Eigen::RowVector2d(image.height, static_cast<int>(image.reader)));
  }
}

ImageFrame findImageFrame(Executor& executor, vtkDataObject& data) {
  std::vector<ImageFrame> own;
  if (const auto stored = findMatrix(resultsOf(data), "FittedImage");
      stored && stored->size() == 2) {
    const double height = stored->coeff(0);
    const double reader = stored->coeff(1);
    if (height >= 1 && height <= VTK_INT_MAX && reader >= 0 && reader <= 2) {
      own.push_back(
          {static_cast<int>(height), static_cast<ImageFrame::Reader>(static_cast<int>(reader))});
    }
  }
  const std::vector<ImageFrame> all = gatherValues(executor, own);
  return all.empty() ? ImageFrame() : all.front();
}

void ignoreResolution(Run& run, const ImageFrame& expected) {
  auto* image = vtkImageData::SafeDownCast(run.inputs[0]);
  if (!image || expected.height == 0 || expected.reader != ImageFrame::Tiff) {
    return;
  }
  const Vector3 spacing(image->GetSpacing());
  const bool isAsRead = image->GetPointData()->HasArray("Tiff Scalars") &&
                        !image->GetFieldData()->HasArray("Status") &&
                        Vector3(image->GetOrigin()).isZero(0);
  if (onAnyRank(run.executor, isAsRead && !spacing.head<2>().isOnes(0))) {
    const auto inPixels = shallowCopyOf(*image);
    inPixels->SetSpacing(1, 1, spacing.z());
    run.replaceInput(0, inPixels);
    run.notes.emplace_back("The Fit counts pixels, so the image's resolution was set aside");
  }
}

void checkPixelFrame(Run& run, const Blocks& blocks, const Map& map, const ImageFrame& expected) {
  bool isFromOtherReader = false;
  std::vector<double> own;
  for (const Block& block : blocks) {
    if (map.dimension == 2 && block.data->IsA("vtkImageData")) {
      own.insert(own.end(), {block.data->GetBounds()[2], block.data->GetBounds()[3]});
      vtkPointData& arrays = *block.data->GetPointData();
      isFromOtherReader =
          isFromOtherReader || (expected.reader == ImageFrame::Tiff
                                    ? arrays.HasArray("PNGImage") || arrays.HasArray("JPEGImage")
                                    : arrays.HasArray("Tiff Scalars"));
    }
  }
  const std::vector<double> edges = gatherValues(run.executor, own);
  if (edges.empty()) {
    return;
  }
  const auto [low, high] = std::minmax_element(edges.begin(), edges.end());
  const double fitted = map.sourceOrigin.y();
  const int top = expected.height - (expected.reader == ImageFrame::Gdal ? 0 : 1);
  if (expected.height > 0 && (*low != 0 || *high != top)) {
    run.warnings.push_back(
        "The Fit is for an image with y from 0 to " + std::to_string(top) +
        ", but this one runs from " + formatNumber(*low) + " to " + formatNumber(*high) +
        ". Check ImageHeight and ImageReader where the points or the world file are read.");
  } else if (expected.height > 0 && onAnyRank(run.executor, isFromOtherReader)) {
    run.warnings.emplace_back(
        "The image comes from another reader than the Fit expects, so it is upside down. Set "
        "ImageReader where the points or the world file are read.");
  } else if (expected.height > 0 && expected.reader != ImageFrame::PngOrJpeg &&
             map.centred.topLeftCorner<2, 2>().determinant() > 0) {
    run.warnings.emplace_back("That reader shows the image mirrored, but the Fit does not mirror "
                              "it back. Set its Transformation to Affine.");
  } else if ((fitted < 0 && *low >= 0) || (fitted > 0 && *high <= 0)) {
    run.warnings.emplace_back("The image and the fitted points lie on opposite sides of y = 0. For "
                              "points from QGIS, set ImageHeight on their LandmarkReader.");
  }
}

} // namespace transformfit
