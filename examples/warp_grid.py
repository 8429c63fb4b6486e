"""Bend an old map onto surveyed points, and show where it was drawn too small or too large."""

from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("warp_grid.png")

warp = simple.FitWarp(Input=simple.LandmarkReader(FileName=samples.towns_file()))
print(transformfit.result(warp)["Summary"])

# A 2D warp leaves z as it is, so the grid can lie behind the towns.
grid = simple.Plane(Origin=[0, 0, -2], Point1=[100, 0, -2], Point2=[0, 100, -2], XResolution=25,
                    YResolution=25)
bent = simple.ApplyTransformation(Input=grid, Fit=warp, ComputeDistortion=1)
bent.UpdatePipeline()
print("Areas grow by up to {:.2f}".format(bent.PointData["VolumeRatio"].GetRange()[1]))

view = pictures.new_view()
pictures.show_map(bent, "VolumeRatio", view)
simple.GetDisplayProperties(bent, view).Representation = "Surface With Edges"
pictures.show_plain(warp, view, pictures.ORANGE, ColorArrayName=["POINTS", ""])
pictures.save(picture, view, warp)
