"""The helpers for scripts."""

import numpy as np
from paraview import simple

from support import (Case, apply_fit, fit, hills, main, moved, multiblock, output, point_array,
                     points_of, polydata, produce, rigid, transformfit, warp)

LENS = np.array([[1.1, 0.1, 2], [-0.2, 0.9, 1], [0.05, 0.02, 1]])


class Package(Case):
    def setUp(self):
        super().setUp()
        self.points = self.random.uniform(-1, 1, (20, 3))
        self.motion = rigid((1, 2, 3), 40, (1, 0, 2), 2)

    def test_a_whole_fit_leaves_nothing(self):
        active = simple.Sphere()
        before = simple.GetSources()
        flat = self.points[:, :2]
        result = transformfit.fit(flat.tolist(), moved(LENS, flat), Transformation="Projective")
        self.assertNear(result["TransformationMatrix"], LENS)
        self.assertNear(result["Points"], moved(LENS, flat))
        with self.assertRaisesRegex(transformfit.FitError, "Too few"):
            transformfit.fit(flat[:1], flat[:1])
        with self.assertRaises(AttributeError):
            transformfit.fit(flat, flat, Model="Affine")
        self.assertNear(transformfit.fit(active, active)["Points"], points_of(active))
        self.assertEqual((simple.GetSources(), simple.GetActiveSource()), (before, active))

    def test_every_kind_of_input(self):
        target = moved(self.motion, self.points)
        target[3] += 5
        name = self.write("a.csv", "x,y,z\n" + "".join(f"{x!r},{y!r},{z!r}\n"
                                                       for x, y, z in self.points.tolist()))
        wide = np.asfortranarray(np.c_[self.points, self.points])
        for given in (name, self.folder / "a.csv", polydata(self.points), wide[:, 3:],
                      multiblock(a=polydata(self.points[:9]), b=polydata(self.points[9:]))):
            result = transformfit.fit(given, target, Method="Robust")
            self.assertNear(result["Points"], moved(self.motion, self.points))
            self.assertEqual(np.flatnonzero(result["UsedInFit"] == 0).tolist(), [3])
        self.assertNear(transformfit.fit([[0, 0], [1, 0]], [[0, 0], [0, 2]])["Scale"], 2)

    def test_point_arrays_and_groups(self):
        names = ["b", "a"] * 10
        source = transformfit.source(self.points, who=names, ok=np.arange(20) != 4, U=self.points)
        self.assertEqual(output(source).GetNumberOfVerts(), 20)
        self.assertNear(point_array(source, "U"), self.points, 0)
        target = self.points + np.tile([[1], [2]], (10, 3))
        self.points[:] = 0  # The source has a copy.
        fits = transformfit.fit(source, target, GroupArray="who", WeightArray="ok")["Fits"]
        self.assertEqual((list(fits["Name"]), list(fits["NumberOfPairs"])), (["a", "b"], [10, 9]))
        self.assertNear(fits["a1"], [2, 1])

    def test_a_registration(self):
        surface = hills(self.random, 3000)
        motion = rigid((1, 2, 3), 70, (1, 0, 0))
        for start in (None, rigid((1, 2, 3), 68, (1, 0, 0))):
            result = transformfit.register(surface, moved(motion, surface), InitialFit=start)
            self.assertNear(result["Points"], moved(motion, surface), 1e-6)

    def test_the_overlap_does_not_fall_while_a_bend_improves(self):
        ball = simple.Sphere(Radius=1, ThetaResolution=60, PhiResolution=60)
        lumpy, bent = (simple.Calculator(
            Input=ball, CoordinateResults=1,
            Function="coords * (1 + 0.25 * sin(3 * coordsX + 1) * cos(2 * coordsY) + 0.2 * "
                     f"sin(4 * coordsZ)) + {bend} * coordsZ^2 * iHat") for bend in (0, 0.12))
        rigid_fit, stretched, warped = (
            transformfit.register(bent, lumpy, Transformation=model)["Overlap"]
            for model in ("Euclidean", "Affine", "Thin Plate"))
        self.assertTrue(rigid_fit - 0.02 < stretched < warped, (rigid_fit, stretched, warped))

    def test_a_matrix_can_be_typed_back_in(self):
        typed = transformfit.matrix(self.motion)
        self.assertNear(transformfit.points(apply_fit(self.points, typed)),
                        moved(self.motion, self.points))
        typed = transformfit.matrix(LENS)
        self.assertNear(transformfit.result(typed)["TransformationMatrix"], LENS, 0)
        self.assertNear(transformfit.points(apply_fit(self.points, typed)),
                        np.c_[moved(LENS, self.points[:, :2]), self.points[:, 2]])

    def test_points_and_tables(self):
        fitted = fit(self.points, moved(self.motion, self.points))
        columns = transformfit.table(fitted[1])
        self.assertEqual(list(columns), ["Name", "Estimate", "StandardError", "Lower", "Upper"])
        self.assertNear(columns["Estimate"][columns["Name"] == "Scale"], [2])
        self.assertNear(transformfit.points(simple.Wavelet(WholeExtent=[0, 1, 0, 0, 3, 3])),
                        [(0, 0, 3), (1, 0, 3)])
        fitted.Transformation = "Translation"
        self.assertNear(transformfit.points(fitted) - self.points,
                        [transformfit.result(fitted)["Coefficients"]] * 20)
        with self.assertRaises(transformfit.FitError):
            transformfit.points(fit(self.points, self.points[:3]))

    def test_errors_give_the_right_shape(self):
        fitted = fit(self.points, self.points)
        for error, phrase, call in (
                (ValueError, r"\(3, 20\).*\(N, 3\).*Transpose",
                 lambda: transformfit.source(self.points.T)),
                (ValueError, r"\(N, 2\)", lambda: transformfit.fit([1, 2, 3], self.points)),
                (ValueError, r"\(20,\)", lambda: transformfit.source(self.points, w=[1, 2])),
                (ValueError, r"\(4, 4\)", lambda: transformfit.matrix(self.motion[:3])),
                (TypeError, r"\(N, 2\)", lambda: transformfit.source([["a", "b"]])),
                (TypeError, r"\(N, 2\)", lambda: transformfit.source(self.points + 1j)),
                (TypeError, r"fit\[1\]", lambda: transformfit.table(fitted)),
                (TypeError, "table", lambda: transformfit.points(fitted[1])),
                (TypeError, "RegisterScans", lambda: transformfit.save_merged(fitted, "a.ply"))):
            self.assertRaisesRegex(error, phrase, call)


class Saving(Case):
    def scans(self, offset=0):
        self.surface = hills(self.random, 3000) + offset
        self.colours = self.random.integers(0, 255, (3000, 3), dtype=np.uint8)
        return simple.RegisterScans(Input=produce(multiblock(
            a=polydata(self.surface, RGB=self.colours),
            b=polydata(self.surface + 0.05, RGB=self.colours))))

    def test_merged_scans_have_all_points_and_their_colours(self):
        scans = self.scans()
        before = simple.GetSources()
        for name in ("all.ply", "all.vtp", "all.vtk"):
            transformfit.save_merged(scans, self.folder / name)
            self.assertEqual(simple.GetSources(), before)
            reader = simple.OpenDataFile(str(self.folder / name))
            self.assertNear(points_of(reader), np.vstack([self.surface] * 2), 1e-6)
            self.assertNear(point_array(reader, "RGB"), np.vstack([self.colours] * 2), 0)
            simple.Delete(reader)
        self.assertEqual(output(simple.MergeBlocks(Input=scans)).GetNumberOfCells(), 6000)

    def test_a_ply_that_would_lose_the_digits_is_refused(self):
        with self.assertRaisesRegex(ValueError, r"\.vtp"):
            transformfit.save_merged(self.scans(5e6), self.folder / "all.ply")

    def test_a_warp_without_its_data(self):
        points = self.random.uniform(-1, 1, (20, 3))
        bent = warp(points, points + 0.1 * np.sin(3 * points[:, ::-1]))
        transformfit.save_warp(bent, self.folder / "warp.vtt")
        again = apply_fit(points, simple.OpenDataFile(str(self.folder / "warp.vtt")))
        self.assertNear(points_of(again), points_of(bent), 1e-14)


main()
