#pragma once

class vtkPVDataInformation;
class vtkSMProxy;

/// Gives each scan a colour of its own, by the point array `ScanId`.
void showScans(vtkPVDataInformation& data, vtkSMProxy& representation);

/// Gives each datum of Mark Datums a colour, and leaves the rest grey.
void showDatums(vtkPVDataInformation& data, vtkSMProxy& representation);
