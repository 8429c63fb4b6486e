"""Calibrate each participant of a long table, save the fits, and correct a recording with them."""

import numpy as np
from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("gaze_by_participant.png")

# Eight participants look at nine dots, and later at a circle. Each sits differently.
angles = np.linspace(0, 2 * np.pi, 90)
circle = (960, 540) + 300 * np.c_[np.cos(angles), np.sin(angles)]
calibration_file = samples.gaze_file("calibration.csv", samples.DOTS)
recording_file = samples.gaze_file("recording.csv", circle)

fit = simple.FitTransformation(Input=simple.LandmarkReader(FileName=calibration_file),
                               Transformation="Affine", GroupArray="participant")
print(transformfit.result(fit)["Summary"])
fits_file = str(samples.FOLDER / "fits.csv")
simple.SaveData(fits_file, fit[2])

corrected = simple.ApplyTransformation(Input=simple.LandmarkReader(FileName=recording_file),
                                       Fit=simple.OpenDataFile(fits_file), GroupArray="participant")
radii = np.linalg.norm(samples.points_of(corrected)[:, :2] - (960, 540), axis=1)
print(f"The corrected circles have a radius of {radii.mean():.0f}, give or take {radii.std():.0f}")

view = pictures.new_view()
pictures.show_map(corrected, "participant", view)
pictures.save(picture, view, fit)
