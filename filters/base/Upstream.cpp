#include "base/Upstream.h"

#include <vtkAlgorithm.h>
#include <vtkExecutive.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationExecutivePortVectorKey.h>

namespace transformfit {

Upstream::Upstream(vtkInformation& port) {
  std::set<vtkExecutive*> seen;
  for (std::vector<vtkInformation*> pending{&port}; !pending.empty();) {
    vtkExecutive* producer = vtkExecutive::PRODUCER()->GetExecutive(pending.back());
    pending.pop_back();
    if (!seen.insert(producer).second) {
      continue;
    }
    int consumers = 0;
    for (int output = 0; output < producer->GetNumberOfOutputPorts(); ++output) {
      consumers += vtkExecutive::CONSUMERS()->Length(producer->GetOutputInformation(output));
    }
    isShared = isShared || consumers > 1;
    const std::size_t before = pending.size();
    for (int input = 0; input < producer->GetNumberOfInputPorts(); ++input) {
      for (int link = 0; link < producer->GetNumberOfInputConnections(input); ++link) {
        pending.push_back(producer->GetInputInformation(input, link));
      }
    }
    if (pending.size() == before) {
      sources.insert(producer);
    }
  }
}

std::vector<vtkAlgorithm*> firstInputsAbove(vtkInformation& port) {
  std::vector<vtkAlgorithm*> chain{vtkExecutive::PRODUCER()->GetExecutive(&port)->GetAlgorithm()};
  while (chain.back()->GetNumberOfInputPorts() > 0 &&
         chain.back()->GetNumberOfInputConnections(0) > 0) {
    chain.push_back(chain.back()->GetInputAlgorithm(0, 0));
  }
  return chain;
}

} // namespace transformfit
