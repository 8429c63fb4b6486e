"""AlignByPicking, with the picks given as numbers."""

import numpy as np
from paraview import simple

from support import (Case, apply_matrix, cloud, listen, main, moved, points_of, rigid,
                     transformfit)

MOTION = rigid((1, 2, 3), 140, (5, 6, 7), 1.5)


class Picking(Case):
    def setUp(self):
        super().setUp()
        x, y = self.random.uniform(-1, 1, (2, 3000))
        self.points = np.c_[x, y, 0.4 * np.sin(3 * x + 1) * np.cos(2 * y)]
        self.input = cloud(self.points)
        self.target = apply_matrix(self.input, MOTION)

    def align(self, count, noise=0, **settings):
        picks = self.points[:count]
        partners = moved(MOTION, picks) + self.random.normal(0, noise, picks.shape)
        return simple.AlignByPicking(
            Input=self.input, Target=self.target, SourcePoints=picks.ravel().tolist(),
            TargetPoints=partners.ravel().tolist(), **settings)

    def test_the_whole_input_moves_and_the_result_serves_as_a_fit(self):
        aligned = self.align(4)
        self.assertEqual(self.assertClean(aligned)["Model"], "3D Euclidean")
        for source in (aligned, simple.ApplyTransformation(Input=self.input, Fit=aligned)):
            self.assertNear(points_of(source), moved(MOTION, self.points))

    def test_a_rigid_fit_takes_a_known_scale(self):
        for refine in (0, 1):
            aligned = self.align(4, Transformation="Rigid", KnownScale=1.5, Refine=refine)
            self.assertNear(self.assertClean(aligned)["TransformationMatrix"], MOTION, 1e-6)

    def test_too_few_pairs_log_nothing(self):
        for count, advice in ((0, "3 more pairs"), (2, "1 more pair:")):
            waiting = self.align(count)
            logged = listen(waiting, "ErrorEvent")
            with self.assertRaisesRegex(transformfit.FitError, advice):
                transformfit.result(waiting)
            self.assertEqual(logged, [])

    def test_lists_that_are_no_points(self):
        broken = self.align(4)
        broken.TargetPoints = [1, 2, 3, 4]
        self.assertFails(broken, "TargetPoints has 4")

    def test_refine_mends_rough_picks(self):
        aligned = self.align(5, noise=0.03)
        self.assertGreater(np.abs(points_of(aligned) - points_of(self.target)).max(), 0.01)
        aligned.Refine = 1
        self.assertNear(self.assertClean(aligned)["TransformationMatrix"], MOTION, 1e-4)

    def test_saved_picks_give_the_same_fit(self):
        path = str(self.folder / "picks.csv")
        simple.SaveData(path, simple.OutputPort(self.align(4), 2), Precision=17)
        again = simple.FitTransformation(Input=simple.LandmarkReader(FileName=path))
        self.assertNear(self.assertClean(again)["TransformationMatrix"], MOTION)


main()
