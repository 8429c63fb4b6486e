"""Calibrate an eye tracker in 2D: drop the stray glances and let the data choose the model."""

import numpy as np
from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("gaze_calibration.png")

# Thirty samples on each of nine dots. The tracker stretches and shears; one glance in six strays.
random = np.random.default_rng(1)
dots = np.repeat([(x, y) for x in (200, 960, 1720) for y in (100, 540, 980)], 30, axis=0)
gaze = dots @ [[0.9, 0.04], [0.02, 1.1]] + (60, -35) + random.normal(0, 8, dots.shape)
gaze[::6] = random.uniform((0, 0), (1920, 1080), (45, 2))
table = samples.write_landmarks("gaze.csv", np.c_[gaze, dots], ["x", "y", "target_x", "target_y"])

fit = simple.FitTransformation(
    Input=simple.LandmarkReader(FileName=table),
    Target=simple.LandmarkReader(FileName=table, PointSet="Target"),
    Transformation="Automatic", Method="Robust", CrossValidate=1)
print(transformfit.result(fit)["Summary"])

view = pictures.new_view()
pictures.show_map(fit, "UsedInFit", view)
pictures.save(picture, view, fit)
