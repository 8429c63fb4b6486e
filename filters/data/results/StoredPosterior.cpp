#include "data/results/StoredPosterior.h"

#include "core/base/Text.h"
#include "core/solvers/iterative/Priors.h"
#include "data/Fields.h"
#include "data/results/StoredMap.h"

#include <vtkFieldData.h>

namespace transformfit {

void addPosterior(vtkFieldData& fields, const PosteriorInputs& posterior) {
  const ErrorForm& form = posterior.form;
  Eigen::MatrixXd whole(17, 17);
  whole << form.information, -form.gradient, -form.gradient.transpose(), form.error;
  addMatrix(fields, "CentredErrorForm", whole);
  addCount(fields, "NumberOfCoordinates", static_cast<std::int64_t>(posterior.coordinateCount));
  std::vector<std::string> texts;
  for (const Prior& prior : posterior.assumptions.priors) {
    texts.insert(texts.end(),
                 {prior.name, formatExactly(prior.mean), formatExactly(prior.deviation)});
  }
  if (!texts.empty()) {
    addTexts(fields, "Priors", texts);
  }
  if (posterior.assumptions.noiseRatio > 0) {
    addNumber(fields, "NoiseRatio", posterior.assumptions.noiseRatio);
  }
}

PosteriorInputs readPosterior(Executor& executor, vtkDataObject& fit) {
  const StoredMap stored = StoredMap::read(executor, fit, "Fit");
  const vtkSmartPointer<vtkFieldData> fields = sharedResultsOf(executor, fit);
  const auto numberOf = [&](const char* name) {
    const auto matrix = findMatrix(*fields, name, 1, 1);
    return matrix ? (*matrix)(0) : 0;
  };
  const std::vector<std::string> names = findTexts(*fields, "Model");
  const Model* model = names.empty() ? nullptr : findModelByName(names[0]);
  const auto whole = findMatrix(*fields, "CentredErrorForm", 17, 17);
  if (!stored.errors || !model || model->dimension != stored.map.dimension || !whole ||
      !whole->allFinite() || !(numberOf("NumberOfCoordinates") > 0)) {
    throw Error("The Fit does not hold the errors of its pairs, so there is nothing to draw from. "
                "Connect an output of FitTransformation or AlignByPicking; one that version 1.0 "
                "saved must be fitted again.");
  }
  PosteriorInputs posterior{model,
                            {stored.errors->frame, whole->topLeftCorner<16, 16>(),
                             -whole->topRightCorner<16, 1>(), (*whole)(16, 16)},
                            numberOf("NumberOfCoordinates"),
                            {parsePriors(findTexts(*fields, "Priors"))}};
  posterior.assumptions.noiseLevel = fields->HasArray("ChiSquare") ? numberOf("NoiseLevel") : 0;
  posterior.assumptions.noiseRatio = numberOf("NoiseRatio");
  return posterior;
}

} // namespace transformfit
