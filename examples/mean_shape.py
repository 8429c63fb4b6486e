"""Superimpose thirty leaves, and show their mean and its first mode of variation."""

from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("mean_shape.png")
leaves = simple.LandmarkReader(FileName=samples.leaves_file(), AllSpecimens=1)

aligned = simple.AlignShapes(Input=leaves)
print(transformfit.result(aligned)["Summary"])

view = pictures.new_view()
pictures.show_plain(aligned, view, [0.6, 0.6, 0.6], PointSize=4)
simple.ColorBy(simple.GetDisplayProperties(aligned, view), ("POINTS", None))
for deviations, colour in ((-2, pictures.BLUE), (0, [0, 0, 0]), (2, pictures.ORANGE)):
    shape = simple.WarpByVector(Input=aligned[1], Vectors=["POINTS", "Mode1"],
                                ScaleFactor=deviations)
    pictures.show_plain(shape, view, colour, PointSize=10, RenderPointsAsSpheres=1)
pictures.save(picture, view, aligned)
