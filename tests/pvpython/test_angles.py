"""EulerDegrees in ParaView's Transform filter, and ProjString in PROJ."""

import numpy as np
from paraview import simple

from definitions import in_proj, rotation
from support import Case, cloud, fit, main, moved, points_of, rigid


class Angles(Case):
    def fits(self):
        source = self.random.uniform(-100, 100, (6, 3))
        turns = [rigid(self.random.normal(size=3), self.random.uniform(0, 180))[:3, :3]
                 for _ in range(6)]
        turns += [np.eye(3), rotation(90, 20, 30), rotation(-90 + 1e-7, 20, 30), rotation(0, 90, 0)]
        for turn in turns:
            yield source, fit(source, 1.3 * source @ turn.T + [5, -7, 2])
        yield source, fit(source, source @ rotation(130, 0, 0).T, "Rigid", RotationAxis="X")
        flat = source * [1, 1, 0]
        for degrees in (0, 125):
            yield flat, fit(flat, moved(rigid((0, 0, 1), degrees, (3, 4, 0), 0.7), flat))

    def test_typed_into_the_transform_filter(self):
        for source, filter in self.fits():
            result = self.assertClean(filter)
            typed = simple.Transform(Input=cloud(source))
            typed.Transform.Translate = [*result["TransformationMatrix"][:-1, -1], 0][:3]
            typed.Transform.Rotate = list(result["EulerDegrees"])
            typed.Transform.Scale = [result["Scale"]] * 3
            self.assertNear(points_of(typed), points_of(filter), 1e-10)

    def test_in_proj(self):
        for source, filter in self.fits():
            self.assertNear(in_proj(self.assertClean(filter)["ProjString"], source),
                            points_of(filter), 1e-8)

    def test_general_maps_have_none(self):
        source = self.random.uniform(-1, 1, (8, 3))
        for family in ("Affine", "Projective"):
            self.assertFalse({"EulerDegrees", "ProjString"} & set(
                self.assertClean(fit(source, source, family))))


main()
