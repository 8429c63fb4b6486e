"""Fits with whichever plugin ParaView finds by itself."""

from paraview import simple

import transformfit

fit = simple.FitTransformation(Input=simple.Sphere(Radius=1), Target=simple.Sphere(Radius=2))
assert abs(transformfit.result(fit)["Scale"] - 2) < 1e-6
print(transformfit.result(fit)["Summary"])
