"""Move a bone with its markers, save its poses, and replay them between the frames."""

import numpy as np
from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("bone_follows_markers.png")
bone = simple.Cylinder(Radius=20, Height=400, Center=(0, -200, 0), Resolution=24)
at_rest = np.array([(30, -80, 25), (-25, -150, 30), (20, -300, 35), (-30, -380, -20)])

# A swing about the hip, in 11 frames. A .trc file can stand here.
rows = []
for frame in range(11):
    cosine, sine = np.cos(np.radians(6 * frame)), np.sin(np.radians(6 * frame))
    seen = at_rest @ [[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]] + (5 * frame, 0, 0)
    rows += [(frame / 10, *point) for point in seen]
markers = simple.LandmarkReader(TimeColumn="time", FileName=samples.write_landmarks(
    "markers.csv", np.array(rows), ["time", "x", "y", "z"]))

# The fit takes each frame back to the first, so the bone moves by its inverse.
fit = simple.FitTransformation(Input=markers, Target=markers, TargetTime="First",
                               Transformation="Rigid")
poses_file = str(samples.FOLDER / "poses.csv")
simple.SaveData(poses_file, fit[2], WriteTimeSteps=1)
moving = simple.ApplyTransformation(Input=bone, Fit=simple.OpenDataFile(poses_file), Invert=1)

moving.UpdatePipeline(0.75)
matrix = transformfit.result(moving)["TransformationMatrix"]
print("Between two frames, at 0.75 s, the bone has swung by "
      f"{np.degrees(np.arctan2(matrix[1, 0], matrix[0, 0])):.1f} degrees")

view = pictures.new_view()
simple.GetAnimationScene().AnimationTime = 0.8
pictures.show_plain(bone, view, pictures.BLUE, Opacity=0.3)
pictures.show_plain(moving, view, pictures.ORANGE)
pictures.show_plain(markers, view, pictures.BLUE)
pictures.save(picture, view, fit)
