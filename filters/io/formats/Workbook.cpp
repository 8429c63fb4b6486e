#include "core/base/Text.h"
#include "io/Zip.h"
#include "io/formats/WorkbookCells.h"
#include "io/formats/WorkbookXml.h"

#include <filesystem>
#include <map>

// The parts of an .xlsx workbook, and the choice among its sheets.
namespace transformfit {
namespace {

struct PartLink {
  std::string type;
  std::string part;
};

/// By their ids. The links of the archive itself are those of the part without a name.
std::map<std::string, PartLink> linksOf(Zip& zip, const std::string& part) {
  const std::size_t nameStart = part.rfind('/') + 1;
  const std::string folder = part.substr(0, nameStart);
  const std::string list = folder + "_rels/" + part.substr(nameStart) + ".rels";
  std::map<std::string, PartLink> links;
  forEachElement(zip.has(list) ? zip.unpack(list) : "", "Relationship", [&](const auto& link) {
    std::string target = link.attribute("Target").value();
    std::replace(target.begin(), target.end(), '\\', '/');
    const std::filesystem::path path = startsWith(target, "/") ? target.substr(1) : folder + target;
    links[link.attribute("Id").value()] = {link.attribute("Type").value(),
                                           path.lexically_normal().generic_string()};
  });
  return links;
}

/// Empty if there is none.
std::string partOfType(const std::map<std::string, PartLink>& links, std::string_view type) {
  const auto found = std::find_if(links.begin(), links.end(), [&](const auto& link) {
    return endsWith(link.second.type, type);
  });
  return found == links.end() ? "" : found->second.part;
}

struct SheetPart {
  std::string name;
  std::string part;
};

std::vector<SheetPart> shownSheets(std::string_view workbook,
                                   std::map<std::string, PartLink> links) {
  std::vector<SheetPart> sheets;
  forEachElement(workbook, "sheet", [&](const pugi::xml_node& sheet) {
    const pugi::xml_attribute id =
        sheet.find_attribute([](const auto& other) { return localName(other.name()) == "id"; });
    const auto found = links.find(id.value());
    if (found != links.end() && endsWith(found->second.type, "/worksheet") &&
        !endsWith(sheet.attribute("state").value(), "idden")) {
      sheets.push_back({sheet.attribute("name").value(), found->second.part});
      links.erase(found);
    }
  });
  return sheets;
}

} // namespace

bool isZip(std::string_view bytes) {
  return startsWith(bytes, "PK\x03\x04");
}

Landmarks parseWorkbook(std::string_view bytes, const LandmarkOptions& options) {
  Zip zip(bytes);
  const std::string main = partOfType(linksOf(zip, ""), "/officeDocument");
  if (!endsWith(lowerCase(main), ".xml")) {
    const bool isSheet = zip.has("xl/workbook.bin") || zip.has("content.xml");
    throw Error(isSheet ? "this seems to be an OpenDocument or .xlsb file. Save its table as .xlsx "
                          "or CSV."
                        : "this seems to be a ZIP archive, and is no .xlsx workbook. Unpack it, or "
                          "export its points as CSV.");
  }
  const std::string workbook = zip.unpack(main);
  const auto links = linksOf(zip, main);
  const std::vector<SheetPart> sheets = shownSheets(workbook, links);
  if (sheets.empty()) {
    throw Error("the workbook shows no sheet with cells. Check that it is the right file.");
  }
  const auto unpackAny = [&](std::string_view type) {
    const std::string part = partOfType(links, type);
    return zip.has(part) ? zip.unpack(part) : "";
  };
  const WorkbookCells cells(workbook, unpackAny("/sharedStrings"), unpackAny("/styles"));

  const bool picksSheets = sheets.size() > 1 && options.specimenColumn.empty();
  const std::string others =
      picksSheets ? " (Specimen picks one of " + std::to_string(sheets.size()) + ")" : "";
  LandmarkOptions ofSheet = options;
  if (picksSheets) {
    ofSheet.specimen = -1;
    ofSheet.readsAllSpecimens = false;
  }
  const auto read = [&](std::size_t index) {
    const std::string name = "sheet " + inQuotes(sheets[index].name) + others;
    const std::string xml = zip.unpack(sheets[index].part);
    try {
      Landmarks landmarks = parseSheet(cells.read(xml), ofSheet);
      if (picksSheets || landmarks.name.empty()) {
        landmarks.name = sheets[index].name;
      }
      landmarks.description += " in " + name;
      return landmarks;
    } catch (const Error& error) {
      throw Error(name + ", " + error.what());
    }
  };
  return picksSheets ? chosenSpecimens(options, sheets.size(), read) : read(0);
}

} // namespace transformfit
