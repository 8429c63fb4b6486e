#include "base/Readers.h"

#include "base/Upstream.h"
#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Blocks.h"
#include "data/Fields.h"

#include <vtkCellData.h>
#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkClientServerStream.h>
#include <vtkDataSet.h>
#include <vtkExecutive.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkMetaReader.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

namespace transformfit {
namespace {

/// ParaView wraps many readers in one for file series.
vtkAlgorithm& unwrapped(vtkAlgorithm& algorithm) {
  auto* series = vtkMetaReader::SafeDownCast(&algorithm);
  return series && series->GetReader() ? *series->GetReader() : algorithm;
}

/// By name, so that the plugin needs none of these readers to be there.
Reader kindOf(vtkAlgorithm& algorithm) {
  for (const auto& [name, reader] :
       {std::pair("vtkIOSSReader", Reader::Ioss), std::pair("vtkExodusIIReader", Reader::Exodus),
        std::pair("vtkCGNSReader", Reader::Cgns),
        std::pair("vtkCGNSFileSeriesReader", Reader::Cgns),
        std::pair("vtkOpenFOAMReader", Reader::OpenFoam),
        std::pair("vtkGenericEnSightReader", Reader::EnSight),
        std::pair("vtkEnSightGoldCombinedReader", Reader::EnSight),
        std::pair("vtkLSDynaReader", Reader::LsDyna), std::pair("vtkXdmf3Reader", Reader::Xdmf3)}) {
    if (unwrapped(algorithm).IsA(name)) {
      return reader;
    }
  }
  return Reader::Other;
}

/// The LS-DYNA reader gives the deformed points as an array too, even if it is told to leave the
/// mesh undeformed.
bool liesAtDeflectedCoordinates(vtkDataObject& data) {
  auto* mesh = vtkPointSet::SafeDownCast(&data);
  vtkDataArray* deflected =
      mesh ? mesh->GetPointData()->GetArray("Deflected Coordinates") : nullptr;
  return deflected && mesh->GetPoints() && haveEqualValues(deflected, mesh->GetPoints()->GetData());
}

/// By the arrays that each adds to what the file holds.
Reader readerThatMarked(vtkDataObject& data) {
  for (vtkDataObject* part : selfAndLeaves(&data)) {
    const auto has = [&](int kind, const char* name) {
      vtkFieldData* arrays = part->GetAttributesAsFieldData(kind);
      return arrays && arrays->HasArray(name);
    };
    if (has(vtkDataObject::CELL, "object_id")) {
      return Reader::Ioss;
    }
    if (has(vtkDataObject::CELL, "ObjectId")) {
      return Reader::Exodus;
    }
    if (has(vtkDataObject::FIELD, "CasePath")) {
      return Reader::OpenFoam;
    }
    if (liesAtDeflectedCoordinates(*part)) {
      return Reader::LsDyna;
    }
  }
  return Reader::Other;
}

std::set<std::string> arrayNamesOf(vtkDataObject* data) {
  std::set<std::string> names;
  for (const Block& block : Blocks(data, "reader")) {
    for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL}) {
      vtkFieldData& arrays = *block.data->GetAttributes(kind);
      for (int index = 0; index < arrays.GetNumberOfArrays(); ++index) {
        names.insert(arrays.GetArrayName(index) ? arrays.GetArrayName(index) : "");
      }
    }
  }
  return names;
}

/// Through ParaView's wrappers, which need no link to the class.
double numberFrom(vtkAlgorithm& algorithm, const char* getter) {
  vtkClientServerStream call;
  call << vtkClientServerStream::Invoke << &algorithm << getter << vtkClientServerStream::End;
  vtkClientServerInterpreter& interpreter =
      *vtkClientServerInterpreterInitializer::GetGlobalInterpreter();
  double value = 0;
  bool flag = false;
  if (interpreter.ProcessStream(call) == 0 ||
      (interpreter.GetLastResult().GetArgument(0, 0, &value) == 0 &&
       interpreter.GetLastResult().GetArgument(0, 0, &flag) == 0)) {
    throw Error(std::string("The settings of the ") + algorithm.GetClassName() +
                " above the Input cannot be read. Save its output, and open that.");
  }
  return flag ? 1 : value;
}

bool warpsBy(vtkAlgorithm& algorithm, const std::string& array) {
  const char* name = algorithm.IsA("vtkWarpVector")
                         ? algorithm.GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME())
                         : nullptr;
  return name && name == array;
}

} // namespace

Provenance provenanceOf(Executor& executor, vtkInformation& port) {
  std::map<Reader, std::set<std::string>> namesByReader;
  for (vtkExecutive* source : Upstream(port).sources) {
    if (const Reader reader = kindOf(*source->GetAlgorithm()); reader != Reader::Other) {
      namesByReader[reader].merge(arrayNamesOf(source->GetOutputData(0)));
    }
  }
  Provenance provenance;
  for (const auto& [reader, names] : namesByReader) {
    provenance.ofDataset = reader;
    for (const std::string& name : unionOverRanks(executor, names)) {
      provenance.ofArrays[name] = reader;
    }
  }
  if (namesByReader.empty()) {
    const std::vector<Reader> ofRanks =
        gatherValues<Reader>(executor, {readerThatMarked(*vtkDataObject::GetData(&port))});
    provenance.ofDataset = *std::max_element(ofRanks.begin(), ofRanks.end());
  }
  std::set<std::string> materials;
  for (vtkDataObject* part : selfAndLeaves(vtkDataObject::GetData(&port))) {
    const std::vector<std::string> names = findTexts(*part->GetFieldData(), "MaterialNames");
    materials.insert(names.begin(), names.end());
  }
  const std::vector<std::string> ofAllRanks = unionOverRanks(executor, materials);
  provenance.materials.insert(ofAllRanks.begin(), ofAllRanks.end());
  return provenance;
}

bool isDisplacedByReader(Reader reader, const std::string& array) {
  return reader == Reader::LsDyna ? array == "Deflection"
                                  : (reader == Reader::Ioss || reader == Reader::Exodus) &&
                                        startsWith(lowerCase(array), "dis");
}

std::optional<AppliedDisplacement> appliedDisplacement(vtkInformation& port,
                                                       const std::string& array) {
  std::optional<AppliedDisplacement> applied;
  const auto add = [&](double factor, const char* by) {
    applied = {factor + (applied ? applied->factor : 0), applied ? applied->by : by};
  };
  for (vtkAlgorithm* algorithm : firstInputsAbove(port)) {
    if (algorithm->IsA("vtkRemoveRigidMotion")) {
      add(0, "Remove Rigid Motion");
      break;
    }
    if (warpsBy(*algorithm, array)) {
      add(numberFrom(*algorithm, "GetScaleFactor"), "Warp By Vector");
    } else if (isDisplacedByReader(kindOf(*algorithm), array)) {
      vtkAlgorithm& settings = unwrapped(*algorithm);
      add(kindOf(*algorithm) == Reader::LsDyna
              ? numberFrom(settings, "GetDeformedMesh")
              : numberFrom(settings, "GetApplyDisplacements") *
                    numberFrom(settings, "GetDisplacementMagnitude"),
          "the reader");
    }
  }
  return applied;
}

} // namespace transformfit
