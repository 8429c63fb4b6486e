"""RegisterPointClouds with meshes, volumes and images on either side, and with weights."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData
from vtkmodules.vtkFiltersCore import vtkThreshold

import solids
import transformfit
from support import (Case, add_array, apply_matrix, as_source, cloud, main, moved, multiblock,
                     output, point_array, points_of, polydata, produce, rigid)

AWAY = rigid((1, 2, 3), 110, (100, 20, -30))
NUDGE = rigid((3, 1, 2), 3, (1, -1, 0.5))


def register(source, target, **properties):
    return simple.RegisterPointClouds(Input=as_source(source), Target=as_source(target),
                                      **properties)


def bracket(step, keeps=lambda x: True):
    """Hexahedra of an angle with a window, 100 by 60 by 40."""
    grid = vtkImageData()
    grid.SetDimensions(100 // step + 1, 60 // step + 1, 40 // step + 1)
    grid.SetSpacing(step, step, step)
    z, y, x = np.mgrid[:40:step, :60:step, :100:step].reshape(3, -1) + step / 2
    inside = ((z < 10) | (x < 10)) & ((abs(x - 70) > 10) | (abs(y - 20) > 10)) & keeps(x)
    add_array(grid.GetCellData(), "inside", inside.astype(float))
    cells = vtkThreshold()
    cells.SetInputData(grid)
    cells.SetInputArrayToProcess(0, 0, 0, 1, "inside")
    cells.SetLowerThreshold(0.5)
    cells.Update()
    return cells.GetOutput()


class Meshes(Case):
    def scan_of_bracket(self):
        """The faces that look along +x, +y and +z, but for the window's."""
        u, v = self.random.uniform(0, 1, (2, 3000))
        faces = [(10 + 90 * u, 60 * v, 10), (10, 60 * u, 10 + 30 * v), (100 * u, 60, 10 * v),
                 (10 * u, 60 * v, 40)]
        points = np.vstack([np.transpose(np.broadcast_arrays(*face)) for face in faces])
        points = points[(abs(points[:, 0] - 70) > 10) | (abs(points[:, 1] - 20) > 10)]
        return points + self.random.normal(0, 0.05, points.shape)

    def test_primitives_find_their_copies(self):
        for mesh in (simple.Box(XLength=40, YLength=20, ZLength=10), simple.Cylinder()):
            filtered = register(apply_matrix(mesh, AWAY), mesh)
            self.assertIn("The Target is symmetric", self.assertClean(filtered)["Summary"])
            gaps = np.linalg.norm(points_of(filtered)[:, None] - points_of(mesh), axis=2)
            self.assertNear(gaps.min(axis=1), 0, 1e-5)

    def test_a_volume_counts_by_its_outer_faces(self):
        solid = produce(bracket(5))
        halves = produce(multiblock(a=bracket(10, lambda x: x < 40),
                                    b=bracket(10, lambda x: x > 40)))
        for target in (simple.ExtractSurface(Input=solid), produce(bracket(10)), halves):
            filtered = register(apply_matrix(solid, AWAY), target, MaximumDistance=6)
            result = self.assertClean(filtered)
            self.assertNear(points_of(filtered), points_of(solid))
            self.assertNear((result["Overlap"], result["RMSE"]), (1, 0))
            distances = point_array(filtered, "ResidualDistance")
            self.assertEqual(list(point_array(filtered, "UsedInFit")), list(distances < 1e-6))
            self.assertNear(distances.max(), 5)  # in the middle of a wall

    def test_a_volume_moves_onto_a_scan_or_its_own_nodes(self):
        solid, scan = produce(bracket(5)), self.scan_of_bracket()
        filtered = register(apply_matrix(solid, AWAY), scan)
        result = self.assertClean(filtered)
        self.assertNear(points_of(filtered), points_of(solid), 0.015)
        self.assertNear(result["RMSE"], 0.05, 0.002)
        self.assertNear(result["Overlap"], (5000 + 1800 + 1000 + 600) / 19400, 0.06)
        filtered = register(apply_matrix(solid, AWAY), points_of(solid))
        self.assertNear(self.assertClean(filtered)["RMSE"], 0)

    def test_an_outline_moves_onto_a_trace(self):
        corners = np.array([(0, 0, 0), (3, 0, 0), (2, 2, 0), (0, 1, 0), (0, 0, 0.)])
        along = self.random.uniform(0, 3.5, 400)
        trace = np.transpose([np.interp(along, range(5), axis) for axis in corners.T])
        outline = simple.PolyLineSource(Points=list(corners.ravel()))
        filtered = register(apply_matrix(outline, rigid((0, 0, 1), 130, (5, 1, 0))), trace)
        self.assertClean(filtered)
        self.assertNear(points_of(filtered), corners, 1e-6)

    def test_the_values_of_images_play_no_part(self):
        self.assertWarns(register(simple.Wavelet(), simple.Wavelet(XFreq=20)), "Contour")

    def test_normals_say_which_face_of_a_plate_was_seen(self):
        plate = simple.Box(XLength=60, YLength=40, ZLength=2)
        top = np.c_[self.random.uniform(-1, 1, (5000, 2)) * (30, 20), np.ones(5000)]
        scan = cloud(top - (0, 0, 1.6) + self.random.normal(0, 0.02, top.shape))
        data = output(scan).GetPointData()
        data.SetNormals(add_array(data, "Normals", np.tile((0, 0, 1.), (5000, 1))))
        self.assertNear(points_of(register(scan, plate))[:, 2].mean(), 1, 0.002)

    def test_scale_and_mirror(self):
        scan = self.scan_of_bracket()
        source = moved(AWAY, scan) * (-0.001, 0.001, 0.001)
        filtered = register(source, produce(bracket(10)), KnownScale=1000, AllowMirror=1)
        result = self.assertClean(filtered)
        self.assertNear((result["Mirrored"], result["Scale"]), (1, 1000))
        self.assertNear(points_of(filtered), scan, 0.015)
        self.assertNear(moved(result["TransformationMatrix"], source), points_of(filtered))
        for scale in (-1, np.nan, np.inf):
            self.assertFails(register(scan, scan, KnownScale=scale), "KnownScale")

    def assertOnItsFaces(self, filtered, points, scale):
        """Wherever a rigid fit puts the error of size, no point is off by more than all of it."""
        dimension = points.shape[1]
        size = np.linalg.norm(np.ptp(points, axis=0))
        self.assertNear(points_of(filtered)[:, :dimension], points, abs(scale - 1) * size)
        for warning in transformfit.result(filtered)["Warnings"]:
            self.assertIn("times the size", warning)

    def test_a_part_that_has_shrunk_is_not_laid_on_another_corner(self):
        design = solids.block()
        for scale in (0.98, 0.99, 0.995, 1.01, 1.02):
            for view in ((1, 1, 1), (-1, 0.2, 1), (0.3, -1, -0.2)):
                points, normals = solids.scan_of(design, self.random, 10000, 0.003)
                seen = points[normals @ view > -0.1]
                filtered = register(moved(AWAY, scale * seen), produce(solids.mesh_of(design)))
                self.assertOnItsFaces(filtered, seen, scale)

    def test_nor_is_an_outline(self):
        outline = polydata(solids.OUTLINE)
        outline.SetLines(vtkCellArray())
        outline.GetLines().InsertNextCell(7, [*range(6), 0])
        points = np.vstack([np.linspace(*edge, 500) for edge in solids.loop(solids.OUTLINE)])
        points += self.random.normal(0, 0.005, points.shape)
        for scale in (0.99, 1.005, 1.02):
            self.assertOnItsFaces(register(scale * points + 3, produce(outline)), points, scale)

    def test_a_small_error_of_size_does_not_hide_a_mirror(self):
        wedge = solids.block()
        wedge[..., 2] *= 1 + 0.001 * wedge[..., 0]
        points, _ = solids.scan_of(wedge, self.random, 10000)
        for scale in (1.005, 1.02):
            for flip in (1, -1):
                filtered = register(moved(AWAY, points * scale * (1, 1, flip)),
                                    produce(solids.mesh_of(wedge)), AllowMirror=1)
                self.assertEqual(transformfit.result(filtered)["Mirrored"], flip < 0)

    def test_a_target_with_a_stray_triangle_is_a_cloud(self):
        scan = self.scan_of_bracket()
        target = polydata(scan)
        target.AllocateEstimate(1, 3)
        target.InsertNextCell(5, 3, [0, 1, 2])
        filtered = register(moved(AWAY, scan), produce(target))
        self.assertEqual(self.assertClean(filtered)["Doubtful"], 0)
        self.assertNear(points_of(filtered), scan, 1e-6)
        measured = simple.MeasureDeviation(Input=cloud(scan), Target=produce(target))
        self.assertGreater(transformfit.result(measured)["ShareMeasured"], 0.9)

    def test_mirrored_picks_are_refined_as_a_mirror(self):
        scan = self.scan_of_bracket()
        source, picked = moved(AWAY, scan) * (-1, 1, 1), slice(None, None, 2000)
        picks = simple.AlignByPicking(
            Input=cloud(source), Target=produce(bracket(10)), Transformation="Rigid", Refine=1,
            AllowMirror=1, SourcePoints=list(source[picked].ravel()),
            TargetPoints=list((scan[picked] + self.random.normal(0, 0.3, (6, 3))).ravel()))
        self.assertEqual(self.assertClean(picks)["Model"], "3D Rigid")
        self.assertNear(points_of(picks), scan, 0.015)


class Weights(Case):
    def terrain(self, count):
        x, y = self.random.uniform(-100, 100, (2, count))
        return np.c_[x, y, 12 * np.sin(x / 25 + 1) * np.cos(y / 30) + 4 * np.sin((x + 2 * y) / 17)]

    def sunk(self, points):
        depth = np.clip((points[:, 0] - 24) / 10, 0, 8)  # 38% of the ground
        return points - np.outer(depth, (0, 0, 1)), (depth == 0).astype(float)

    def test_a_weight_of_0_leaves_a_point_out_and_still_moves_it(self):
        after, stable = self.sunk(self.terrain(20000))
        before = cloud(self.terrain(20000))
        for target in (before, simple.Delaunay2D(Input=before)):
            filtered = register(cloud(moved(NUDGE, after), w=stable), target, WeightArray="w")
            result = self.assertClean(filtered)
            self.assertNear(points_of(filtered), after, 0.1)
            self.assertEqual(point_array(filtered, "UsedInFit")[stable == 0].sum(), 0)
            self.assertGreater(point_array(filtered, "ResidualDistance").max(), 6)
            without = transformfit.result(register(moved(NUDGE, after[stable > 0]), target))
            for name in ("TransformationMatrix", "Overlap", "RMSE"):
                self.assertNear(result[name], without[name], 2e-3)

    def test_the_weights_of_a_mesh_count_by_its_faces(self):
        after, stable = self.sunk(self.terrain(20000))
        mesh = apply_matrix(simple.Delaunay2D(Input=cloud(after, w=stable)), NUDGE)
        before = cloud(self.terrain(20000))
        for target in (before, simple.Delaunay2D(Input=before)):
            filtered = register(mesh, target, WeightArray="w")
            self.assertGreater(self.assertClean(filtered)["Overlap"], 0.97)
            self.assertNear(points_of(filtered), after, 0.1)

    def test_graded_weights_give_the_weighted_mean(self):
        # Two interleaved surveys that differ in height by much less than their noise.
        ground, is_high = self.terrain(6000), np.arange(6000) % 2
        source = ground + np.outer(0.1 * is_high, (0, 0, 1)) + self.random.normal(0, 0.3, (6000, 3))
        dense = cloud(self.terrain(40000))
        for target in (dense, simple.Delaunay2D(Input=dense)):
            heights = [transformfit.result(register(
                cloud(source, w=1e200 * weights), target, WeightArray="w",
                Transformation="Translation"))["Coefficients"][2]
                for weights in (1 + 8 * is_high, 9 - 8 * is_high)]
            self.assertNear(heights[1] - heights[0], 0.08, 0.025)

    def test_bad_weights(self):
        points = self.terrain(200)
        for weights, phrase in ((np.r_[-1, np.ones(199)], "is -1"), (np.zeros(200), "Every weight"),
                                (np.r_[np.ones(199), np.nan], "point 199"), (["a"] * 200, "text"),
                                (np.ones((200, 3)), "component"),
                                (np.r_[1, 1, np.zeros(198)], "with a weight above 0")):
            self.assertFails(register(cloud(points, w=weights), points, WeightArray="w"), phrase)
        self.assertFails(register(points, points, WeightArray=["POINTS", "w"]), "WeightArray")


main()
