#include "base/Request.h"

#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace transformfit {

Request Request::on(vtkInformation& port) {
  Request request{Pipeline::GetUpdatePiece(&port), Pipeline::GetUpdateNumberOfPieces(&port),
                  Pipeline::GetUpdateGhostLevel(&port), std::nullopt};
  if (port.Has(Pipeline::UPDATE_TIME_STEP())) {
    request.time = port.Get(Pipeline::UPDATE_TIME_STEP());
  }
  return request;
}

void Request::putOn(vtkInformation& port) const {
  port.Set(Pipeline::UPDATE_PIECE_NUMBER(), piece);
  port.Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), pieceCount);
  port.Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), ghostLevels);
  if (time) {
    port.Set(Pipeline::UPDATE_TIME_STEP(), *time);
  }
  if (port.Has(Pipeline::WHOLE_EXTENT())) {
    port.Set(Pipeline::UPDATE_EXTENT(), port.Get(Pipeline::WHOLE_EXTENT()), 6);
  }
}

void Request::fetch(vtkInformation& port) const {
  putOn(port);
  vtkExecutive::PRODUCER()->GetExecutive(&port)->Update(vtkExecutive::PRODUCER()->GetPort(&port));
}

std::vector<double> timeStepsOf(vtkInformation& port) {
  const double* steps = port.Get(Pipeline::TIME_STEPS());
  return {steps, steps ? steps + port.Length(Pipeline::TIME_STEPS()) : steps};
}

} // namespace transformfit
