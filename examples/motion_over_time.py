"""Follow a swinging part through time, and plot its angle with ParaView's own filters."""

from paraview import simple

import pictures
import samples

picture = pictures.picture_path("motion_over_time.png")
at_rest = samples.part(20)
steps = 25

# Any reader with time steps can stand here.
series = []
for step in range(steps):
    swung = simple.Transform(Input=at_rest)
    swung.Transform.Rotate = [0, 0, 30 * (1 - (2 * step / (steps - 1) - 1) ** 2)]
    series.append(str(samples.FOLDER / f"swing_{step}.vtk"))
    simple.SaveData(series[-1], swung)
swinging = simple.OpenDataFile(series)

fit = simple.FitTransformation(Input=at_rest, Target=swinging, Transformation="Rigid",
                               RotationAxis="Z")
# One curve for each column of the table of fits. A step that fails leaves a gap.
curves = simple.PlotDataOverTime(Input=fit[2], FieldAssociation="Rows",
                                 OnlyReportSelectionStatistics=0)
angle = simple.servermanager.Fetch(curves).GetBlock(0).GetColumnByName("RotationDegrees")
print("The angle peaks at {:.1f} degrees".format(angle.GetRange()[1]))

view = simple.CreateView("XYChartView", ViewSize=[800, 500], BottomAxisTitle="Time step",
                         LeftAxisTitle="RotationDegrees", ShowLegend=0)
display = simple.Show(curves, view)
display.SeriesVisibility = [name for name in display.SeriesVisibility.Available
                            if name.startswith("RotationDegrees ")]
simple.SaveScreenshot(str(picture), view)
print("Saved", picture)
