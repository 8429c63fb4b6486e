#pragma once

class vtkSMProxy;
class vtkSMSourceProxy;

/// Colours a representation of Measure Deviation by a diverging map with a band for the tolerance,
/// and again whenever a run changes the range or the band.
void showDeviation(vtkSMSourceProxy& filter, vtkSMProxy& representation);
