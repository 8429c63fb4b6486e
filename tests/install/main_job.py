"""Fits with the plugin in the file that is named, or else with the one that ParaView finds."""

import sys

from paraview import simple

if len(sys.argv) > 1:
    simple.LoadPlugin(sys.argv[1], remote=False, ns=vars(simple))

import transformfit  # noqa: E402

fit = simple.FitTransformation(Input=simple.Sphere(Radius=1), Target=simple.Sphere(Radius=2))
assert abs(transformfit.result(fit)["Scale"] - 2) < 1e-6
print(transformfit.result(fit)["Summary"])
