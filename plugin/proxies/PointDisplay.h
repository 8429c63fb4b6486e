#pragma once

class vtkPVDataInformation;
class vtkSMProxy;

/// Draws data that are only points so that they can be seen. Other data are left as they are.
void showPoints(vtkPVDataInformation& data, vtkSMProxy& representation);

/// The same for a cloud that is a flat blob, and for points without cells, of which ParaView draws
/// nothing. Returns whether they were not to be seen.
bool revealPoints(vtkPVDataInformation& data, vtkSMProxy& representation);
