"""Inspect a part: align its scan on the design's datums, find its defects, and write a report."""

from paraview import simple

import cam
import pictures
import transformfit

picture = pictures.picture_path("scan_to_mesh.png")

# A point on the top marks the primary datum, and one in the bore the secondary.
design = simple.MarkDatums(Input=simple.OpenDataFile(cam.design_file()),
                           Marks=[-12, 0, cam.THICKNESS, 1, cam.BORE, 0, 5, 2])
aligned = simple.RegisterPointClouds(Input=simple.OpenDataFile(cam.scan_file()), Target=design)
print(transformfit.result(aligned)["Summary"])
measured = simple.MeasureDeviation(Input=aligned, Target=design, Tolerance=0.05)
print(transformfit.result(measured)["Summary"])
print("Peaks:", *transformfit.table(measured[2])["Peak"].round(2))

transformfit.save_report(measured, picture.with_suffix(".html"))
print("Wrote", picture.with_suffix(".html"))

view = pictures.new_view()
view.CameraPosition, view.CameraViewUp = (0.2, -1, 1), (0, 0, 1)
simple.Show(measured[3], view, Ambient=0.25).SetScalarBarVisibility(view, True)
simple.Show(measured[4], view)
pictures.save(picture, view, measured)
