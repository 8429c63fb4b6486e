#include "vtkFitTableWriter.h"

#include "base/Printing.h"
#include "base/Request.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/results/StoredFits.h"
#include "data/results/StoredMap.h"
#include "io/Files.h"
#include "io/formats/Matrices.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace transformfit;

vtkStandardNewMacro(vtkFitTableWriter);

FitTable vtkFitTableWriter::CollectRows(Run& run) {
  vtkInformation& port = *this->GetInputInformation(0, 0);
  if (!vtkTable::GetData(&port)) {
    throw Error("the input is no table. Save the table of fits, which is a filter's last output.");
  }
  const std::vector<double> times = timeStepsOf(port);
  if (!this->WriteTimeSteps || times.empty()) {
    return fitTableOf(*vtkTable::GetData(&port));
  }
  FitTable all;
  for (const double time : times) {
    Request{run.executor.rank(), run.executor.rankCount(), 0, time}.fetch(port);
    vtkTable& table = *vtkTable::GetData(&port);
    FitTable rows = fitTableOf(table);
    if (rows.rowCount == 0) { // The step failed.
      rows.rowCount = 1;
      rows.findOrAdd("Status", true).texts[0] = joined(findTexts(resultsOf(table), "Status"), "");
    }
    rows.findOrAdd("Time").numbers.assign(rows.rowCount, time);
    all.findOrAdd("Time");
    all.appendRows(rows);
  }
  return all;
}

void vtkFitTableWriter::Execute(Run& run) {
  run.warnings = withFileName(this->FileName, [&] {
    Warnings warnings;
    std::string text;
    if (endsWith(lowerCase(this->FileName), ".aln")) {
      std::vector<Trajectory> meshes = readTrajectories(run.executor, *run.inputs[0], "input");
      if (meshes.empty()) {
        const Eigen::MatrixXd matrix = readStoredMatrix(run.executor, *run.inputs[0], "input");
        meshes.push_back({"", {}, {Map::fromMatrix(matrix)}});
      }
      text = formatMeshLabAlignment(meshes, warnings);
    } else {
      const FitTable table = this->CollectRows(run);
      if (run.isFirstRank() && table.rowCount == 0) {
        throw Error("the table has no rows. Check the Status of its filter.");
      }
      text = formatFitTable(table);
    }
    if (run.isFirstRank()) {
      replaceFile(this->FileName, text);
    }
    return warnings;
  });
}

void vtkFitTableWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "WriteTimeSteps", this->WriteTimeSteps);
}
