"""A warp as the Fit of ApplyTransformation, and as a model of AlignByPicking."""

import itertools

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

from support import (Case, add_array, apply_fit, apply_matrix, bend, cloud, in_space, listen, main,
                     multiblock, output, point_array, points_of, polydata, produce, reopened,
                     transformfit, warp)

KINDS = list(itertools.product((2, 3), ("Thin Plate", "Quadratic", "Cubic")))


class Applying(Case):
    def fitted(self, dimension, kind="Thin Plate", **settings):
        source = self.random.uniform(-1, 1, (60, dimension))
        target = bend(source) + self.random.normal(0, 0.002, source.shape)
        return warp(source, 2 * target[:, ::-1] * ([1, -1, 1]
                    [:dimension]) + 7, Warp=kind, **settings)

    def jacobians(self, fitted, points):
        """By central differences."""
        return np.stack([points_of(apply_fit(points + step, fitted))
                         - points_of(apply_fit(points - step, fitted))
                         for step in 1e-6 * np.eye(3)], axis=2) / 2e-6

    def test_arrays_follow_the_jacobian(self):
        for dimension, kind in KINDS:
            fitted = self.fitted(dimension, kind)
            points, vectors = self.random.uniform(-1, 1, (2, 300, 3))
            data = polydata(points, V=vectors)
            data.GetPointData().SetNormals(add_array(data.GetPointData(), "Normals", vectors))
            applied = apply_fit(produce(data), fitted, ComputeDistortion=1)
            self.assertClean(applied)
            jacobians = self.jacobians(fitted, points)
            turned = np.einsum("nij,nj->ni", jacobians, vectors)
            self.assertNear(point_array(applied, "V"), turned, 1e-7)
            normals = np.einsum("nji,nj->ni", np.linalg.inv(jacobians), vectors)
            self.assertNear(point_array(applied, "Normals"),
                            normals / np.linalg.norm(normals, axis=1)[:, None], 1e-7)
            self.assertNear(point_array(applied, "VolumeRatio"), np.linalg.det(jacobians), 1e-6)

            back = apply_fit(applied, fitted, Invert=1, ComputeDistortion=1)
            self.assertClean(back)
            self.assertNear(points_of(back), points, 1e-13)
            self.assertNear(point_array(back, "V"), vectors, 1e-10)
            self.assertNear(point_array(back, "VolumeRatio") * np.linalg.det(jacobians), 1, 1e-6)
            self.assertTrue(point_array(back, "InverseFound").all())
            # What was applied is a Fit itself.
            self.assertNear(points_of(apply_fit(applied, back)), points, 1e-13)
            self.assertNear(points_of(apply_fit(points, back, Invert=1)), points_of(applied), 0)

    def test_landmarks_are_inverted_too(self):
        fitted = self.fitted(3, Smoothing="None")
        self.assertNear(points_of(apply_fit(fitted.Target, fitted, Invert=1)),
                        points_of(fitted.Input), 1e-12)

    def test_the_uncertainty_of_an_inverse(self):
        fitted = self.fitted(3)
        points = self.random.uniform(-1, 1, (20, 3))
        there = apply_fit(points, fitted, ComputeUncertainty=1)
        back = apply_fit(there, fitted, Invert=1, ComputeUncertainty=1)
        inverses = np.linalg.inv(self.jacobians(fitted, points))
        self.assertNear(point_array(back, "PositionCovariance").reshape(-1, 3, 3),
                        inverses @ point_array(there, "PositionCovariance").reshape(-1, 3, 3)
                        @ inverses.transpose(0, 2, 1), 1e-10)

    def test_folds_and_points_without_a_source(self):
        source = np.array(list(itertools.product(np.linspace(0, 1, 4), repeat=2)))
        fitted = warp(source, np.c_[source[:, 0] + source[:, 0]
                      ** 2, source[:, 1]], Warp="Quadratic")
        self.assertWarns(apply_fit([[-2, 0], [1, 0]], fitted), "folds the Input", "1 of 2")
        back = apply_fit([[2, 0], [-1, 0], [np.nan, 0]], fitted, Invert=1)
        self.assertWarns(back, "could not be inverted at 1 point")
        self.assertEqual(list(point_array(back, "InverseFound")), [1, 0, 0])
        self.assertNear(points_of(back)[0], [1, 0, 0], 1e-13)

    def test_the_volume_ratio_of_a_matrix(self):
        matrix = np.diag([2.0, 3, -1, 1])
        matrix[3, 0] = 0.1
        points = self.random.uniform(0, 1, (9, 3))
        self.assertNear(point_array(apply_matrix(cloud(points), matrix, ComputeDistortion=1),
                                    "VolumeRatio"), -6 / (1 + 0.1 * points[:, 0]) ** 4)

    def test_a_users_arrays_of_those_names_pass(self):
        data = cloud([[1, 2, 3]], VolumeRatio=[7.0], PositionCovariance=[np.eye(3).ravel()])
        applied = apply_matrix(data, np.eye(4))
        self.assertNear(point_array(applied, "VolumeRatio"), 7)
        self.assertNear(point_array(applied, "PositionCovariance"), [np.eye(3).ravel()])

    def test_resampled_images(self):
        for dimension, invert in itertools.product((2, 3), (0, 1)):
            # A wave along x makes rows of the result leave the image and come back.
            source = self.random.uniform(-1.2, 1.2, (150, dimension))
            fitted = warp(source, source + 0.1 * np.sin(4 * source[:, :1]) * np.eye(dimension)[1])
            image = vtkImageData()
            side = 150 if dimension == 2 else 12
            image.SetDimensions([side] * dimension + [1] * (3 - dimension))
            image.SetSpacing([2 / (side - 1)] * 3)
            image.SetOrigin(in_space([[-1] * dimension])[0])
            places = np.array([image.GetPoint(i) for i in range(image.GetNumberOfPoints())])
            add_array(image.GetPointData(), "ramp", places @ [1, 2, 3])
            filter = apply_fit(produce(image), fitted, Invert=invert, ImageOutput="Resampled")
            self.assertClean(filter)
            result = output(filter)
            grid = np.array([result.GetPoint(i) for i in range(result.GetNumberOfPoints())])
            origins = points_of(apply_fit(grid, fitted, Invert=1 - invert))
            valid = vtk_to_numpy(result.GetPointData().GetArray("vtkValidPointMask")) == 1
            self.assertEqual(list(valid),
                             list(np.abs(origins).max(axis=1) <= 1 + 2e-6 / (side - 1)))
            self.assertNear(point_array(filter, "ramp")[valid], origins[valid] @ [1, 2, 3], 1e-6)
            moved = points_of(apply_fit(places, fitted, Invert=invert))
            self.assertNear(result.GetBounds(), np.c_[moved.min(0), moved.max(0)].ravel())
        self.assertFails(apply_fit(produce(image), fitted, ImageOutput="Oriented Image"),
                         "is a warp")

    def test_a_saved_warp_serves(self):
        points = self.random.uniform(-1, 1, (20, 3))
        for (dimension, kind), ending in zip(KINDS, itertools.cycle((".vtp", ".vtk"))):
            fitted = self.fitted(dimension, kind)
            path = self.folder / f"{kind}{dimension}{ending}"
            direct, saved = (apply_fit(points, fit, ComputeUncertainty=1)
                             for fit in (fitted, reopened(fitted, path)))
            self.assertNear(points_of(saved), points_of(direct), 1e-8)
            self.assertNear(*(point_array(each, "PositionUncertainty") for each in (saved, direct)))

    def test_a_warp_is_no_matrix(self):
        fitted = self.fitted(3)
        self.assertFails(simple.DrawTransformations(Fit=fitted), "is a warp")
        for name in ("warp.tfm", "warp.xfm.txt"):
            writer = simple.CreateWriter(str(self.folder / name), fitted)
            logged = listen(writer, "ErrorEvent")
            with self.assertRaisesRegex(RuntimeError, "is a warp"):
                writer.UpdatePipeline()
            self.assertIn("is a warp", logged[0])
            self.assertFalse((self.folder / name).exists())

    def test_damaged_or_mixed_warps(self):
        fitted = self.fitted(2)
        for name in ("WarpCentres", "WarpFrame", "Model", "WarpProcess"):
            data = polydata([[0, 0]])
            data.GetFieldData().DeepCopy(output(fitted).GetFieldData())
            data.GetFieldData().RemoveArray(name)
            self.assertFails(apply_fit([[0, 0]], produce(data)), "not whole", name)
        both = multiblock(one=output(fitted), other=output(self.fitted(2)))
        self.assertFails(apply_fit([[0, 0]], produce(both)), "different fits")

    def test_picks_can_bend(self):
        ball = simple.Sphere(Radius=1)
        picks = points_of(ball).astype(float)[::3]
        settings = dict(Input=ball, Target=ball, Transformation="Thin Plate", Smoothing="None")
        picked = simple.AlignByPicking(SourcePoints=picks.ravel(), TargetPoints=bend(picks).ravel(),
                                       **settings)
        self.assertEqual(transformfit.result(picked)["Model"], "3D Thin Plate")
        self.assertNear(points_of(picked)[::3], bend(picks))
        self.assertNear(points_of(apply_fit(picks, picked)), bend(picks))
        waiting = simple.AlignByPicking(SourcePoints=picks[:3].ravel(),
                                        TargetPoints=picks[:3].ravel(), **settings)
        with self.assertRaisesRegex(transformfit.FitError, "1 more pair"):
            transformfit.result(waiting)


main()
