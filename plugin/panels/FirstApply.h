#pragma once

class vtkSMProxy;

/// Makes the inputs of a new filter visible where they are points without cells.
void revealInputs(vtkSMProxy& filter);

/// Call it as a filter's Apply begins. On the first, the output goes to a render view, which keeps
/// the focus, its table goes to the spreadsheet, and the Target stays shown.
void arrangeFirstApply(vtkSMProxy& filter);
