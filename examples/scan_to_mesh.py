"""Align a scan with a mesh without any landmarks, and map where the part has a dent."""

import numpy as np
from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("scan_to_mesh.png")
mesh = samples.part()

points = samples.points_of(samples.part(170))
dent = 0.08 * np.exp(-30 * np.sum((points - points[points[:, 2].argmax()]) ** 2, axis=1))
points = points * (1 - dent[:, None]) + np.random.default_rng(1).normal(0, 0.002, points.shape)
scan = simple.LandmarkReader(FileName=samples.write_landmarks(
    "scan.csv", samples.moved(samples.SCANNER_FROM_DESIGN, points)))

aligned = simple.RegisterPointClouds(Input=scan, Target=mesh, Transformation="Euclidean")
print(transformfit.result(aligned)["Summary"])
print("The dent is {:.2f} deep".format(aligned.PointData["ResidualDistance"].GetRange()[1]))

view = pictures.new_view()
pictures.show_map(aligned, "ResidualDistance", view)
simple.GetDisplayProperties(aligned, view).PointSize = 9
pictures.save(picture, view, aligned)
