"""RemoveRigidMotion."""

import itertools

import numpy as np
from paraview import simple
from scipy.spatial.transform import Rotation

import solver_files as files
import transformfit
from support import (Case, add_array, apply_fit, arrays_of, blocks_of, cloud, columns_of, main,
                     moved, multiblock, output, point_array, points_of, polydata, produce, reopened,
                     rigid)

MOTION = rigid((1, 2, 3), 70, (10, 20, 30))


def displacement_of(points, motion=MOTION):
    return moved(motion, points + 1e-3 * np.sin(points[:, ::-1] + 1)) - points


def deformation_by_scipy(points, displacement, weights=None):
    before, after = (p - np.average(p, 0, weights) for p in (points, points + displacement))
    return Rotation.align_vectors(after, before, weights)[0].inv().apply(after) - before


def remove(source, **properties):
    return simple.RemoveRigidMotion(Input=source, **properties)


class RigidMotion(Case):
    def setUp(self):
        super().setUp()
        self.points = self.random.uniform(-1, 1, (700, 3)) * (3, 2, 1)
        self.shifts = displacement_of(self.points)
        self.expected = deformation_by_scipy(self.points, self.shifts)

    def test_the_deformation_and_the_motion(self):
        source = cloud(self.points, Displacement=self.shifts, velocity=self.points)
        removed = remove(source)
        result = self.assertClean(removed)
        self.assertNear(point_array(removed, "Deformation"), self.expected, 1e-12)
        self.assertNear(points_of(removed), self.points, 0)
        self.assertNear(point_array(removed, "velocity"), self.points, 0)
        self.assertNotIn("Deformation", arrays_of(source))
        self.assertNear(result["RotationDegrees"], 70, 0.05)
        self.assertNear(result["RMSE"], np.sqrt((self.expected**2).sum(1).mean()), 1e-12)
        self.assertIn("RotationDegrees", columns_of(output(removed, 1))["Name"])
        self.assertNear(points_of(apply_fit(simple.WarpByVector(Input=removed), removed)),
                        self.points + self.shifts, 1e-5)

    def test_weights(self):
        weights = np.where(self.points[:, 0] < 0, 0, self.random.uniform(1, 2, 700))
        removed = remove(cloud(self.points, U=self.shifts, w=weights), WeightArray="w")
        self.assertNear(point_array(removed, "Deformation"),
                        deformation_by_scipy(self.points, self.shifts, weights), 1e-12)

    def test_displaced_points_give_the_same(self):
        displaced = cloud(self.points + self.shifts, U=self.shifts)
        magnified = simple.WarpByVector(Input=cloud(self.points, U=self.shifts),
                                        Vectors=["POINTS", "U"], ScaleFactor=5)
        for removed, reason in ((remove(displaced), "far less"), (remove(magnified), "5 times"),
                                (remove(displaced, PointsAreDisplaced="Yes"), "as displaced"),
                                (remove(remove(magnified)), "taken as undeformed")):
            self.assertIn(reason, self.assertClean(removed)["Summary"])
            self.assertNear(point_array(removed, "Deformation"), self.expected, 1e-5)
            self.assertNear(points_of(removed), self.points, 1e-5)
        self.assertWarns(remove(displaced, PointsAreDisplaced="No"), "PointsAreDisplaced")

    def test_exodus_over_time_however_the_reader_is_set(self):
        shifts = [displacement_of(files.CORNERS, rigid((1, 1, 0), degrees))
                  for degrees in (0, 0.5, 40)]
        path = files.write_exodus(self.folder / "a.e", [
            {"displ_" + axis: values for axis, values in zip("xyz", step.T)} for step in shifts])
        for read in (files.ioss, files.older_exodus):
            for settings in ({}, {"ApplyDisplacements": 0}, {"DisplacementMagnitude": 3}):
                removed = remove(read(path, **settings))
                for time, step in enumerate(shifts):
                    with self.subTest(reader=read.__name__, time=time, **settings):
                        removed.UpdatePipeline(time)
                        self.assertIn("the reader", self.assertClean(removed)["Summary"])
                        self.assertNear(arrays_of(removed)["Deformation"],
                                        deformation_by_scipy(files.CORNERS, step), 2e-6)
        curves = simple.PlotDataOverTime(Input=remove(files.ioss(path))[1], FieldAssociation="Rows",
                                         OnlyReportSelectionStatistics=0)
        last = output(curves).GetBlock(output(curves).GetNumberOfBlocks() - 1)
        self.assertNear(columns_of(last)["Estimate"], (0, 0.5, 40), 0.1)

        reader = files.ioss(path)
        reader.UpdatePipeline(0)
        saved = remove(reopened(simple.MergeBlocks(Input=reader), self.folder / "a.vtu"))
        self.assertIn("as the Exodus readers", self.assertClean(saved)["Summary"])

    def test_separate_arrays_on_an_image_with_gaps(self):
        image = output(simple.Wavelet(WholeExtent=[0, 9, 0, 7, 0, 0])).NewInstance()
        image.SetDimensions(10, 8, 1)
        grid = np.array([image.GetPoint(i) for i in range(80)])
        shifts = moved(rigid((0, 0, 1), 25, (3, 4, 0)), grid * (1.01, 1, 1)) - grid
        shifts[7] = np.nan
        for name, values in zip("uv", shifts.T):
            add_array(image.GetPointData(), name, values)
        for name in ("Auto", "u, v", "v"):
            removed = remove(produce(image), DisplacementArray=name)
            self.assertEqual(self.assertWarns(removed, "1 pair")["Model"], "2D Rigid")
            self.assertTrue(output(removed).IsA("vtkImageData"))
            found, known = point_array(removed, "Deformation"), np.arange(80) != 7
            self.assertNear(found[known], deformation_by_scipy(grid[known], shifts[known]))
            self.assertTrue(np.isnan(found[7, :2]).all())

    def test_blocks_share_one_motion(self):
        blocks = multiblock(**{name: polydata(self.points[part], U=self.shifts[part])
                               for name, part in (("a", slice(300)), ("b", slice(300, None)))})
        self.assertNear(arrays_of(remove(produce(blocks)))["Deformation"], self.expected, 1e-12)
        self.assertEqual(blocks.GetBlock(0).GetPointData().GetNumberOfArrays(), 1)
        blocks.GetBlock(1).GetPointData().RemoveArray("U")
        self.assertFails(remove(produce(blocks)), '"U"', 'block 1 ("b")')

    def test_ls_dyna_however_the_reader_is_set(self):
        shifts = displacement_of(files.CORNERS, rigid((1, 1, 0), 0.5, (1, 2, 3)))
        for is_deformed in (0, 1):
            reader = files.ls_dyna(self.folder, [files.CORNERS + shifts], DeformedMesh=is_deformed)
            saved = reopened(simple.MergeBlocks(Input=reader), self.folder / f"{is_deformed}.vtu")
            for removed in (remove(reader), remove(saved)):
                self.assertEqual("as displaced" in self.assertClean(removed)["Summary"],
                                 is_deformed)
                block = (next(iter(blocks_of(removed).values())) if removed.Input == reader
                         else removed)
                self.assertNear(points_of(block) - np.round(points_of(block)), 0, 1e-5)

    def test_a_large_stretch_is_no_turn(self):
        strip = np.array(list(itertools.product(range(21), (0, 1), (0, 0.2))))
        for points, stretch, degrees in itertools.product((strip, strip[::2]), (1.5, 1.8, 3),
                                                          (0, 40)):
            shifts = moved(rigid((0, 0, 1), degrees), points * (1 + stretch, 1, 1)) - points
            with self.subTest(count=len(points), stretch=stretch, degrees=degrees):
                removed = remove(cloud(points, U=shifts))
                self.assertNear(abs(self.assertClean(removed)["RotationDegrees"]), degrees, 1e-6)
                self.assertNear(points_of(removed), points, 0)

    def test_a_straight_beam_has_no_turn_about_itself(self):
        along = np.linspace(-1, 1, 21)
        for direction, dtype in (((1, 0, 0), float), ((0.6, 0, 0.8), np.float32)):
            points, bent = np.outer(along, direction), np.outer(along**2 / 100, (0, 1, 0))
            motion = rigid((0, 1, 0), 50, (1, 2, 3))
            removed = remove(cloud(points, dtype, U=moved(motion, points + bent) - points))
            result = self.assertClean(removed)
            self.assertIn("straight", result["Summary"])
            self.assertNear(result["TransformationMatrix"][:3, :3], motion[:3, :3], 1e-6)
            self.assertNear(point_array(removed, "Deformation"), bent - bent.mean(0), 1e-6)
            self.assertLess(result["StandardErrors"].max(), 0.01)

    def test_a_velocity_is_not_offered_and_warns(self):
        source = cloud(self.points, Velocity=self.shifts, Normals=self.shifts, a=self.shifts)
        self.assertFails(remove(source), 'These would do: "a".')
        self.assertWarns(remove(source, DisplacementArray="Velocity"), "is no displacement")

    def test_the_rotations_of_nodes_play_no_part(self):
        data = polydata(self.points, DEPL=np.c_[self.shifts, self.points])
        for index, name in enumerate("DX DY DZ DRX DRY DRZ".split()):
            data.GetPointData().GetArray(0).SetComponentName(index, name)
        self.assertNear(point_array(remove(produce(data)), "Deformation"), self.expected, 1e-12)

    def test_rows_that_were_not_measured_take_no_part(self):
        is_lost = np.arange(700) % 5 == 0
        points, shifts = (np.where(is_lost[:, None], 0, v) for v in (self.points, self.shifts))
        sigma = np.where(is_lost, -1, 0.01)
        expected = deformation_by_scipy(self.points[~is_lost], self.shifts[~is_lost])
        for source in (cloud(points, U=shifts, sigma=sigma), cloud(points, U=shifts),
                       cloud(self.points, U=shifts, sigma=sigma)):
            removed = remove(source)
            self.assertIn("140 points", self.assertClean(removed)["Summary"])
            self.assertNear(point_array(removed, "Deformation")[~is_lost], expected, 1e-12)
            self.assertTrue(np.isnan(point_array(removed, "Deformation")[is_lost]).all())
        stressed = remove(cloud(self.points, U=self.shifts, sigma=sigma))
        self.assertEqual(self.assertClean(stressed)["NumberOfPairs"], 700)

    def test_no_motion_at_all(self):
        removed = remove(cloud(self.points, U=0 * self.points))
        self.assertNear(self.assertClean(removed)["TransformationMatrix"], np.eye(4), 1e-14)
        self.assertNear(point_array(removed, "Deformation"), 0, 1e-14)

    def test_errors_list_the_arrays_that_would_do(self):
        for properties, phrases in (
                ({}, ("which is the displacement", '"a", "b"')),
                ({"DisplacementArray": "c"}, ('no point array "c"', '"a", "b"')),
                ({"DisplacementArray": "p"}, ("1 component", '"a", "b"')),
                ({"DisplacementArray": "a", "WeightArray": "q"}, ('"q"', '"p"'))):
            source = cloud(self.points, a=self.shifts, b=self.shifts, p=np.ones(700))
            self.assertFails(remove(source, **properties), *phrases)
        with self.assertRaisesRegex(transformfit.FitError, "no array that would do"):
            transformfit.result(remove(cloud(self.points)))


main()
