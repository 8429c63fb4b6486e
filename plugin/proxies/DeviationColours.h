#pragma once

class vtkSMProxy;
class vtkSMSourceProxy;

/// Colours a representation of Measure Deviation by a diverging map of its own with a green band
/// for the tolerance. The band follows each run, and stays where it is when the map is rescaled.
void showDeviation(vtkSMSourceProxy& filter, vtkSMProxy& representation);

/// The same for the representations of a state that is being loaded, which keep their maps until
/// the band changes or they are rescaled.
void keepLoadedDeviationColours(vtkSMSourceProxy& filter);
