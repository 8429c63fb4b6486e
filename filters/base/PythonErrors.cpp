#if VTK_MODULE_ENABLE_VTK_Python
#include <vtkPython.h> // It must come first.
#endif

#include "base/PythonErrors.h"

namespace transformfit {

void raiseInCallingScript([[maybe_unused]] const std::string& message) {
#if VTK_MODULE_ENABLE_VTK_Python
  if (Py_IsInitialized() != 0) {
    const vtkPythonScopeGilEnsurer lock;
    if (PyEval_GetFrame()) {
      PyErr_SetString(PyExc_RuntimeError, message.c_str());
    }
  }
#endif
}

} // namespace transformfit
