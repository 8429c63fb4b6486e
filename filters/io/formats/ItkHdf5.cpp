#include "io/formats/ItkTypes.h"

#ifdef TRANSFORMFIT_HAS_HDF5
#include <vtk_hdf5.h>

namespace transformfit {
namespace {

Error damaged() {
  return Error("this HDF5 file is damaged, or holds no ITK transform. Save it again, or as .tfm.");
}

class Handle {
public:
  Handle(hid_t id, herr_t (*close)(hid_t)) : m_id(id), m_close(close) {
    if (id < 0) {
      throw damaged();
    }
  }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { m_close(m_id); }

  operator hid_t() const { return m_id; }

private:
  hid_t m_id;
  herr_t (*m_close)(hid_t);
};

/// HDF5 prints its errors unless it is told not to.
class Silence {
public:
  Silence() {
    H5Eget_auto2(H5E_DEFAULT, &m_printer, &m_data);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() { H5Eset_auto2(H5E_DEFAULT, m_printer, m_data); }

private:
  H5E_auto2_t m_printer = nullptr;
  void* m_data = nullptr;
};

bool has(hid_t group, const std::string& name) {
  return H5Lexists(group, name.c_str(), H5P_DEFAULT) > 0;
}

hssize_t sizeOf(hid_t dataset) {
  return H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset), H5Sclose));
}

std::string typeOf(hid_t group) {
  const Handle dataset(H5Dopen2(group, "TransformType", H5P_DEFAULT), H5Dclose);
  const Handle stored(H5Dget_type(dataset), H5Tclose);
  const bool isVariable = H5Tis_variable_str(stored) > 0;
  std::string text(200, '\0');
  const Handle wanted(H5Tcopy(H5T_C_S1), H5Tclose);
  H5Tset_cset(wanted, H5Tget_cset(stored));
  H5Tset_size(wanted, isVariable ? H5T_VARIABLE : text.size());
  char* allocated = nullptr;
  if (sizeOf(dataset) != 1 ||
      H5Dread(dataset, wanted, H5S_ALL, H5S_ALL, H5P_DEFAULT,
              isVariable ? static_cast<void*>(&allocated) : text.data()) < 0) {
    throw damaged();
  }
  if (allocated) {
    text = allocated;
    H5free_memory(allocated);
  }
  return text.substr(0, text.find('\0'));
}

std::vector<double> numbersOf(hid_t group, const std::string& kind) {
  // Older versions of ITK misspell the name.
  const std::string name = (has(group, "Transform" + kind) ? "Transform" : "Tranform") + kind;
  if (!has(group, name)) {
    return {};
  }
  const Handle dataset(H5Dopen2(group, name.c_str(), H5P_DEFAULT), H5Dclose);
  const auto count = static_cast<std::size_t>(sizeOf(dataset));
  std::vector<double> values(count <= mostItkParameters ? count : 0);
  if (!values.empty() &&
      H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()) < 0) {
    throw damaged();
  }
  return values;
}

} // namespace

MatrixFile parseItkHdf5(std::string_view bytes, const MatrixOptions& options) {
  const Silence silence;
  const Handle access(H5Pcreate(H5P_FILE_ACCESS), H5Pclose);
  H5Pset_fapl_core(access, 1024, false);
  // HDF5 copies the bytes, so the cast is safe.
  H5Pset_file_image(access, const_cast<char*>(bytes.data()), bytes.size());
  const Handle file(H5Fopen("TransformFit image", H5F_ACC_RDONLY, access), H5Fclose);
  const Handle list(H5Gopen2(file, "TransformGroup", H5P_DEFAULT), H5Gclose);
  std::vector<ItkEntry> entries;
  while (has(list, std::to_string(entries.size()))) {
    const Handle group(H5Gopen2(list, std::to_string(entries.size()).c_str(), H5P_DEFAULT),
                       H5Gclose);
    entries.push_back(
        {typeOf(group), 0, numbersOf(group, "Parameters"), numbersOf(group, "FixedParameters")});
  }
  return matrixOfItk(entries, options);
}

} // namespace transformfit
#else
transformfit::MatrixFile transformfit::parseItkHdf5(std::string_view /*bytes*/,
                                                    const MatrixOptions& /*options*/) {
  throw Error("this is an HDF5 file, but the plugin was built without HDF5. Save the transform as "
              ".tfm, or build with HDF5's development files.");
}
#endif
