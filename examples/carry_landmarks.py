"""Bend a template onto a specimen, and carry the template's landmarks over with it."""

import numpy as np
from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("carry_landmarks.png")
template = samples.part()
on_template = samples.points_of(template)[40::301]
landmarks = simple.LandmarkReader(FileName=samples.write_landmarks("template.csv", on_template))

specimen = samples.specimen()
# Known only because the specimen was made from the template. The registration does not see them.
expected = samples.points_of(specimen)[40::301]

for model in ("Euclidean", "Thin Plate"):
    fit = simple.RegisterPointClouds(Input=template, Target=specimen, Transformation=model)
    carried = simple.ApplyTransformation(Input=landmarks, Fit=fit)
    error = np.linalg.norm(samples.points_of(carried) - expected, axis=1).mean()
    print(f"{model}: the landmarks are off by {error:.3f}")
print(transformfit.result(fit)["Summary"])

view = pictures.new_view()
pictures.show_map(fit, "Displacement", view)
pictures.show_plain(carried, view, pictures.ORANGE, PointSize=16, RenderPointsAsSpheres=1)
pictures.save(picture, view, fit)
