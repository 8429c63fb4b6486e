#pragma once

class vtkPVDataInformation;
class vtkSMProxy;

/// Draws data that are only points so that they can be seen. Other data are left as they are.
void showPoints(vtkPVDataInformation& data, vtkSMProxy& representation);

/// The same for points without cells, of which ParaView draws nothing. Returns whether they were
/// so.
bool revealPoints(vtkPVDataInformation& data, vtkSMProxy& representation);
