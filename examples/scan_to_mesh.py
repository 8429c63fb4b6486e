"""Align a scan with its design without any landmarks, and map a dent and a bump."""

from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("scan_to_mesh.png")
design = samples.part()

noisy = simple.RandomAttributes(Input=samples.part(260), DataType="Double", ComponentRange=[-1, 1],
                                GeneratePointScalars=1)
damaged = simple.Calculator(
    Input=noisy, CoordinateResults=1,
    Function="coords * (1 + 0.002 * RandomPointScalars"
             " - 0.03 * exp(-20 * mag(norm(coords) - 0.5 * iHat - 0.33 * jHat - 0.8 * kHat)^2)"
             " + 0.03 * exp(-20 * mag(norm(coords) + 0.45 * iHat + 0.3 * jHat - 0.84 * kHat)^2))")
scan = samples.placed(damaged, samples.SCANNER_FROM_DESIGN)

# The scanner is known to read 5% too large. A fitted scale would hide a part of the wrong size.
aligned = simple.RegisterPointClouds(Input=scan, Target=design, KnownScale=1 / 1.05)
print(transformfit.result(aligned)["Summary"])
measured = simple.MeasureDeviation(Input=aligned, Target=design, Tolerance=0.005)
print(transformfit.result(measured)["Summary"])

view = pictures.new_view()
display = simple.Show(measured, view, Specular=0.3)
display.SetScalarBarVisibility(view, True)
pictures.save(picture, view, measured)
