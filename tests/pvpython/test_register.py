"""RegisterPointClouds on datasets. The core's tests cover the search itself."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

import transformfit
from support import (Case, apply_matrix, as_source, cloud, fit, main, moved, multiblock, output,
                     point_array, points_of, polydata, produce, rigid)

NUDGE = rigid((1, 2, 3), 8, (0.1, -0.1, 0.05))
HALF_SIDES = np.array([1.5, 1, 0.5])


def register(source, target, **properties):
    return simple.RegisterPointClouds(Input=as_source(source), Target=as_source(target),
                                      **properties)


class Register(Case):
    def hills(self, count):
        x, y = self.random.uniform(-1, 1, (2, count))
        return np.c_[x, y, 0.3 * np.sin(3 * x + 1) * np.cos(2 * y) + 0.2 * x * y * y]

    def on_box(self, count):
        points = self.random.uniform(-1, 1, (count, 3))
        return points / np.abs(points).max(axis=1, keepdims=True) * HALF_SIDES

    def test_no_match_is_an_error(self):
        grid = np.mgrid[:10, :10, :1].reshape(3, -1).T
        self.assertFails(register(grid, grid + (0, 0, 1), Start="As Placed", MaximumDistance=0.02),
                         "No points matched", "MaximumDistance")

    def test_bad_input(self):
        hills = self.hills(100)
        self.assertFails(register(produce(vtkPolyData()), hills), "Input has no points")
        self.assertFails(register(hills, np.ones((50, 3))), "Target has 1 distinct")
        self.assertFails(register(hills * np.nan, hills), "Input has 0 distinct")
        self.assertFails(register(hills, hills, MaximumDistance=-1), "MaximumDistance")
        self.assertFails(register(hills, hills, InitialFit=simple.Sphere()), "InitialFit has no")

    def test_statistics_and_residuals_are_those_of_the_final_matrix(self):
        source, target = moved(NUDGE, self.hills(900)), self.hills(1200)
        source[5] = np.nan
        filtered = register(source, target, MaximumDistance=0.06)
        result = self.assertClean(filtered)
        placed = np.delete(moved(result["TransformationMatrix"], source), 5, axis=0)
        distances = np.linalg.norm(placed[:, None] - target, axis=2).min(axis=1)
        self.assertNear(np.delete(point_array(filtered, "ResidualDistance"), 5), distances)
        self.assertNear(result["Overlap"], np.mean(distances <= 0.06))
        self.assertNear(result["RMSE"], np.sqrt(np.mean(distances[distances <= 0.06] ** 2)))
        self.assertEqual(result["NumberOfPairs"], point_array(filtered, "UsedInFit").sum())
        self.assertEqual(result["Converged"], 1)
        applied = simple.ApplyTransformation(Input=cloud(source), Fit=filtered)
        self.assertNear(points_of(applied), points_of(filtered), 0)
        filtered.ComputeResiduals = 0
        np.testing.assert_equal(transformfit.result(filtered), result)

    def test_coarse_cells_are_matched_on_their_surface(self):
        scan = self.on_box(3000)
        scan[0] = (0.2, 0.3, 0.54)
        volume = apply_matrix(simple.Wavelet(WholeExtent=[-1, 1] * 3), np.diag([*HALF_SIDES, 1]))
        for mesh in (simple.Box(XLength=3, YLength=2, ZLength=1), volume):
            filtered = register(moved(NUDGE, scan), mesh)
            self.assertClean(filtered)
            self.assertNear(points_of(filtered), scan, 1e-7)
            self.assertNear(point_array(filtered, "ResidualDistance")[:2], (0.04, 0), 1e-7)

    def test_a_lattice_does_not_slip_by_a_cell(self):
        lattice = apply_matrix(simple.Wavelet(), np.eye(4))
        filtered = register(apply_matrix(lattice, rigid((1, 1, 1), 2, (0.2, 0, 0))), lattice)
        self.assertNear(points_of(filtered), points_of(lattice))

    def test_a_2d_outline_is_matched_on_its_lines(self):
        corners = np.array([(0, 0, 0), (3, 0, 0), (2, 2, 0), (0, 1, 0), (0, 0, 0.)])
        along = self.random.uniform(0, 4, 400)
        trace = np.transpose([np.interp(along, range(5), axis) for axis in corners.T])
        filtered = register(moved(rigid((0, 0, 1), 130, (5, 1, 0)), trace),
                            simple.PolyLineSource(Points=list(corners.ravel())))
        self.assertEqual(self.assertClean(filtered)["Model"], "2D Rigid")
        self.assertNear(points_of(filtered), trace, 1e-7)

    def test_a_plane_slides_and_a_sphere_is_symmetric(self):
        plane = simple.Plane(XResolution=30, YResolution=30)
        self.assertWarns(register(apply_matrix(plane, NUDGE), plane), "undetermined")
        sphere = simple.Sphere(ThetaResolution=60, PhiResolution=60)
        summary = self.assertClean(register(apply_matrix(sphere, NUDGE), sphere))["Summary"]
        self.assertIn("3 motions free", summary)
        self.assertIn("is symmetric", summary)

    def test_landmarks_start_a_partial_scan(self):
        target = self.hills(6000)
        part = self.hills(6000)
        part = part[(part[:, 0] > 0) & (part[:, 1] > -0.3)]
        source = moved(rigid((1, 1, 0), 140, (9, 9, 9)), part)
        rough = fit(source[:5], part[:5] + self.random.normal(0, 0.02, (5, 3)), "Rigid")
        filtered = register(source, target, InitialFit=rough)
        self.assertNear(moved(self.assertClean(filtered)["TransformationMatrix"], source), part,
                        0.01)

    def test_landmarks_in_any_order_get_their_partners(self):
        source = [(16, 1), (3, 4), (3, 16), (17, 11), (0, 1)]
        target = np.array([(-1, 0), (-11, 17), (-16, 3), (-4, 3)])
        for other in (target, produce(multiblock(a=polydata(target[:1]), b=polydata(target[1:])))):
            filtered = register(source, other)
            self.assertNear(self.assertClean(filtered)["RotationDegrees"], -90)
            self.assertEqual(list(point_array(filtered, "PartnerId")), [-1, 3, 2, 1, 0])
            self.assertEqual(list(point_array(filtered, "UsedInFit")), [0, 1, 1, 1, 1])

    def test_composite_inputs(self):
        source, target = moved(NUDGE, self.hills(2000)), self.hills(2000)
        filtered = register(*(produce(multiblock(a=polydata(p[:cut]), b=polydata(p[cut:])))
                              for p, cut in ((source, 500), (target, 1500))))
        whole = register(source, target)
        self.assertNear(points_of(output(filtered).GetBlock(1)), points_of(whole)[500:], 0)


main()
