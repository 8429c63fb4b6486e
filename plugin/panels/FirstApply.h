#pragma once

class vtkSMProxy;

/// Call it as a filter's Apply begins. On the first, a spreadsheet that opens gets a strip below
/// the active render view, which keeps the focus, and the Target stays shown.
void arrangeFirstApply(vtkSMProxy& filter);
