"""ComposeTransformations."""

import numpy as np
from paraview import simple

from support import (Case, apply_fit, fit, main, moved, point_array, points_of, rigid, transformfit,
                     warp)


def typed(matrix):
    return simple.TransformationMatrix(Matrix=np.ravel(matrix).astype(float).tolist())


def matrix_of(source):
    return transformfit.result(source)["TransformationMatrix"]


class Compose(Case):
    def setUp(self):
        super().setUp()
        self.points = self.random.uniform(-1, 1, (12, 3))
        self.first = rigid((1, 2, 3), 40, (1, 0, 2), 2)
        self.second = rigid((0, 1, 1), 70, (5, 1, 0))
        self.middle = self.noisy(moved(self.first, self.points))

    def noisy(self, points):
        return points + self.random.normal(0, 0.01, points.shape)

    def test_order_and_inverses(self):
        for invert_input, invert_then in np.ndindex(2, 2):
            both = simple.ComposeTransformations(Input=typed(self.first), Then=typed(self.second),
                                                 InvertInput=invert_input, InvertThen=invert_then)
            self.assertNear(matrix_of(both),
                            np.linalg.matrix_power(self.second, 1 - 2 * invert_then)
                            @ np.linalg.matrix_power(self.first, 1 - 2 * invert_input))
            self.assertNotIn("CentredCovariance", self.assertClean(both))

    def test_two_moves_become_one_file(self):
        one = fit(self.points, self.middle)
        two = fit(one, self.noisy(moved(self.second, self.middle)), "Projective")
        self.assertNotIn("only the last step", transformfit.result(one)["Summary"])
        self.assertIn("only the last step", transformfit.result(two)["Summary"])
        both = simple.ComposeTransformations(Input=one, Then=two)
        self.assertEqual(transformfit.result(both)["AlignedBy"],
                         transformfit.result(two)["AlignedBy"])
        simple.SaveData(str(self.folder / "whole.xfm.txt"), both)
        self.assertNear(moved(np.loadtxt(self.folder / "whole.xfm.txt"), self.points),
                        points_of(two))

    def test_the_covariance_is_that_of_two_independent_steps(self):
        one = fit(self.points, self.middle)
        two = fit(self.middle, self.noisy(moved(self.second, self.middle)), "Affine")

        def covariances(points, fitted):
            return point_array(apply_fit(points, fitted, ComputeUncertainty=1),
                               "PositionCovariance").reshape(-1, 3, 3)

        probes = 3 * self.points[:4]
        jacobian = matrix_of(two)[:3, :3]
        self.assertNear(covariances(probes, simple.ComposeTransformations(Input=one, Then=two)),
                        jacobian @ covariances(probes, one) @ jacobian.T
                        + covariances(moved(matrix_of(one), probes), two), 1e-15)

    def test_digits_far_from_the_origin(self):
        far = self.points + 6e6
        one = fit(far, self.middle, "Projective")
        back = simple.ComposeTransformations(Input=one, Then=one, InvertThen=1)
        self.assertNear(points_of(apply_fit(far, back)), far, 2e-9)

    def test_a_flat_map_with_one_in_space(self):
        flat = self.points[:, :2]
        shift = fit(flat, flat + (3, 4), "Translation")
        both = simple.ComposeTransformations(Input=shift, Then=typed(self.first))
        self.assertNear(points_of(apply_fit(self.points, both)),
                        moved(self.first, self.points + (3, 4, 0)))
        self.assertEqual(matrix_of(simple.ComposeTransformations(Input=shift, Then=shift)).shape,
                         (3, 3))
        lens = fit(flat, flat / (2 + flat[:, :1]), "Projective")
        self.assertFails(simple.ComposeTransformations(Input=lens, Then=typed(self.first)),
                         "2D Projective")

    def test_errors(self):
        compose = simple.ComposeTransformations
        self.assertFails(compose(Input=typed(self.first)), "No Then")
        self.assertFails(compose(Input=typed(self.first), Then=warp(self.points, self.middle)),
                         "Then is a warp")
        self.assertFails(compose(Input=typed(np.diag([1, 1, 0, 1])), Then=typed(self.first),
                                 InvertInput=1), "InvertInput")


main()
