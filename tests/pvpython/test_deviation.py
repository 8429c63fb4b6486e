"""MeasureDeviation against shapes with a known distance, and against VTK."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkCommonDataModel import (VTK_QUADRATIC_QUAD, vtkCellArray, vtkImageData,
                                           vtkPolyData, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

import transformfit
from support import (Case, add_array, apply_fit, apply_matrix, as_source, cloud, columns_of, main,
                     moved, multiblock, needs_display, output, point_array, points_of, polydata,
                     produce, rigid)

HALF_SIDES = np.array([3, 2, 1])
WEDGE = np.array([(0, 0, 0), (10, 0, 0), (10, 0.5, 0), (9, 0.2, 2.)])  # sharp edges and corners


def measure(source, target, **properties):
    return simple.MeasureDeviation(Input=as_source(source), Target=as_source(target), **properties)


def box():
    return simple.Box(XLength=6, YLength=4, ZLength=2)


def distance_to_box(points, half_sides=HALF_SIDES):
    beyond = np.abs(points) - half_sides
    return np.linalg.norm(np.maximum(beyond, 0), axis=1) + np.minimum(beyond.max(axis=1), 0)


def loose(triangles):
    """Each triangle has its own corners, as in an STL file."""
    data, cells = polydata(np.reshape(triangles, (-1, 3))), vtkCellArray()
    for first in range(0, 3 * len(triangles), 3):
        cells.InsertNextCell(3, range(first, first + 3))
    data.SetPolys(cells)
    return data


def triangles_of(source):
    mesh = output(simple.Triangulate(Input=source))
    return points_of(mesh)[vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)]


def with_normals(points, normals):
    data = polydata(points)
    data.GetPointData().SetNormals(add_array(data.GetPointData(), "Normals", normals))
    return produce(data)


class DeviationCase(Case):
    def on_sphere(self, count):
        points = self.random.normal(size=(count, 3))
        return points / np.linalg.norm(points, axis=1, keepdims=True)

    def scan_of_box(self, count, noise):
        points = self.random.uniform(-1, 1, (count, 3))
        points[np.arange(count), np.arange(count) % 3] = 1
        return points * HALF_SIDES + self.random.normal(0, noise, points.shape)


class Signs(DeviationCase):
    def test_any_form_of_a_box(self):
        points = self.random.uniform(-4, 4, (5000, 3))
        points[:500] = np.round(points[:500])  # on faces, edges and corners, and in line with them
        faces = triangles_of(box())
        mixed = np.where(np.arange(12)[:, None, None] % 3 == 0, faces[:, ::-1], faces)
        cracked = faces + self.random.normal(0, 1e-8, faces.shape)
        grid = simple.Wavelet(WholeExtent=[-3, 3, -2, 2, -1, 1])
        for name, target in {
                "quads": box(), "inward": produce(loose(faces[:, ::-1])),
                "mixed": produce(loose(mixed)), "image": grid,
                "tetrahedra": simple.Tetrahedralize(Input=grid),
                "blocks": produce(multiblock(a=loose(mixed[:5]), b=loose(mixed[5:])))}.items():
            with self.subTest(name):
                filtered = measure(points, target)
                self.assertIn("outside the Target", self.assertClean(filtered)["Summary"])
                self.assertNear(point_array(filtered, "Deviation"), distance_to_box(points))
                self.assertNear(points_of(filtered), points, 0)
        self.assertNear(point_array(measure(points, produce(loose(cracked))), "Deviation"),
                        distance_to_box(points), 1e-6)

    def test_beside_sharp_edges(self):
        faces = WEDGE[[(0, 1, 2), (0, 1, 3), (0, 2, 3), (1, 2, 3)]]
        points = self.random.dirichlet([0.2] * 4, 20000) @ WEDGE
        points += self.random.normal(0, 0.1, points.shape)
        shares = np.linalg.solve(np.c_[WEDGE, np.ones(4)].T, np.c_[points, np.ones(20000)].T)
        deviations = point_array(measure(points, produce(loose(faces))), "Deviation")
        self.assertEqual(list(deviations < 0), list(shares.min(axis=0) > 0))

    def test_a_curved_mesh_as_vtk_measures_it(self):
        ring = simple.Superquadric(Toroidal=1, ThetaResolution=32, PhiResolution=24)
        points = self.random.uniform(-0.6, 0.6, (2000, 3))
        function, expected = vtkImplicitPolyDataDistance(), vtkDoubleArray()
        function.SetInput(output(simple.Clean(Input=ring, Tolerance=1e-4)))
        function.FunctionValue(numpy_to_vtk(points), expected)
        self.assertNear(point_array(measure(points, ring), "Deviation"), vtk_to_numpy(expected),
                        1e-4)  # Clean moves the seams by up to that.

    def test_an_open_surface_and_its_border(self):
        points = self.random.uniform(-0.7, 0.7, (3000, 3)) * (1, 1, 0.001)
        within = np.abs(points[:, :2]).max(axis=1) <= 0.5
        plane = simple.Plane(XResolution=3, YResolution=2)
        turned = loose(triangles_of(plane))
        turned.GetPointData().SetNormals(
            add_array(turned.GetPointData(), "Normals", np.tile((0, 0, -1.), (36, 1))))
        for target, sign in ((plane, 1), (produce(turned), -1)):
            filtered = measure(points, target)
            self.assertNear(point_array(filtered, "Deviation"),
                            np.where(within, sign * points[:, 2], np.nan))
            self.assertNear(self.assertClean(filtered)["ShareMeasured"], within.mean())

    def test_lines_in_2d(self):
        points = self.random.uniform(-4, 4, (1000, 2))
        corners = np.array([(-3, -2, 0), (-3, 2, 0), (3, 2, 0), (3, -2, 0.)])
        for order in (corners, corners[::-1]):
            outline = simple.PolyLineSource(Points=list(order.ravel()), Closed=1)
            self.assertNear(point_array(measure(points, outline), "Deviation"),
                            distance_to_box(points, HALF_SIDES[:2]))
        line = simple.PolyLineSource(Points=[-9, 0, 0, 0, 0, 0, 9, 0, 0])
        self.assertNear(point_array(measure(points, line), "Deviation"), -points[:, 1])

    def test_a_cloud_is_oriented_by_what_there_is(self):
        ball, directions = self.on_sphere(20000), self.on_sphere(1000)
        heights = self.random.uniform(-0.2, 0.2, 1000)
        points = directions * (1 + heights[:, None])
        for source, target, sign, phrase in (
                (points, with_normals(ball, -ball), -1, "Target's normals"),
                (with_normals(points, -directions), ball, -1, "Input's normals"),
                (points, ball, 1, "away from its centre")):
            filtered = measure(source, target)
            self.assertIn(phrase, self.assertClean(filtered)["Summary"])
            self.assertNear(point_array(filtered, "Deviation"), sign * heights, 0.005)
        mesh = produce(loose(triangles_of(simple.Sphere(Radius=0.9))[:, ::-1]))
        self.assertNear(point_array(measure(mesh, ball), "Deviation"), -0.1, 0.005)

    def test_a_noisy_cloud_and_its_border(self):
        ground = self.random.uniform(-1, 1, (40000, 3)) * (1, 1, 0)
        ground[:, 2] = self.random.normal(0, 0.01, 40000)  # as much as the gaps
        points = self.random.uniform(-1.5, 1.5, (3000, 3)) * (1, 1, 0.05)
        filtered = measure(points, ground)
        self.assertIn("towards +z", self.assertClean(filtered)["Summary"])
        deviations, reach = point_array(filtered, "Deviation"), np.abs(points[:, :2]).max(axis=1)
        self.assertTrue(np.isnan(deviations[reach > 1.1]).all())
        self.assertLess(np.std((deviations - points[:, 2])[reach < 0.95]), 0.003)

    def test_volumes_and_blocks_as_the_input(self):
        grid = simple.Wavelet(WholeExtent=[-2, 2] * 3)
        filtered = measure(grid, box())
        nodes = np.mgrid[-2:3, -2:3, -2:3].reshape(3, -1).T[:, ::-1]
        self.assertNear(point_array(filtered, "Deviation"),
                        np.where(np.abs(nodes).max(axis=1) == 2, distance_to_box(nodes), np.nan))
        self.assertEqual(self.assertClean(filtered)["ShareMeasured"], 1)
        blocks = multiblock(a=polydata(nodes[:9]), b=polydata(nodes[9:]))
        second = output(measure(produce(blocks), box())).GetBlock(1)
        self.assertNear(vtk_to_numpy(second.GetPointData().GetArray("Deviation")),
                        distance_to_box(nodes[9:]))
        self.assertEqual(blocks.GetBlock(1).GetPointData().GetNumberOfArrays(), 0)


class Solids(DeviationCase):
    def test_a_buried_face_does_not_count(self):
        base = simple.Box(XLength=40, YLength=30, ZLength=10, Center=(20, 15, 5))
        pad = simple.Box(XLength=20, YLength=10, ZLength=2.5, Center=(20, 15, 9.25))
        for target in (simple.AppendDatasets(Input=[base, pad]),
                       simple.GroupDatasets(Input=[base, pad])):
            self.assertNear(point_array(measure([(20, 15, 10.1)], target), "Deviation"), -0.4)

    def test_an_image_in_unequal_blocks_is_one_body(self):
        blocks = {}
        for name, extent in {"a": (-3, -1, -2, 2), "b": (-1, 3, -2, 1), "c": (-1, 3, 1, 2)}.items():
            blocks[name] = vtkImageData()
            blocks[name].SetExtent(*extent, -1, 1)
        points = self.random.uniform(-4, 4, (3000, 3))
        self.assertNear(point_array(measure(points, produce(multiblock(**blocks))), "Deviation"),
                        distance_to_box(points))

    def test_curved_cells_count_as_curved(self):
        def on_ring(angles, heights):
            return np.c_[50 * np.cos(angles), 50 * np.sin(angles), heights]

        steps = np.array([0, 2, 2, 0, 1, 2, 1, 0]) + 2 * np.arange(12)[:, None]
        ring = polydata(on_ring(np.radians(15) * (steps.ravel() % 24),
                                np.tile([0, 0, 20, 20, 0, 10, 20, 10], 12)),
                        into=vtkUnstructuredGrid())
        for cell in range(12):
            ring.InsertNextCell(VTK_QUADRATIC_QUAD, 8, range(8 * cell, 8 * cell + 8))
        points = on_ring(self.random.uniform(0, 7, 2000), self.random.uniform(1, 19, 2000))
        self.assertNear(point_array(measure(points, produce(ring)), "Deviation"), 0, 0.02)

    def test_a_polygon_with_a_bridge_to_its_hole(self):
        plate = polydata([(-3, -3), (3, -3), (3, 3), (-3, 3), (-1, -1), (-1, 1), (1, 1), (1, -1)])
        plate.SetPolys(vtkCellArray())
        plate.GetPolys().InsertNextCell(10, (0, 1, 2, 3, 0, 4, 5, 6, 7, 4))
        points = self.random.uniform(-2.9, 2.9, (2000, 3)) * (1, 1, 1e-4)
        self.assertNear(point_array(measure(points, produce(plate)), "Deviation"),
                        np.where(abs(points[:, :2]).max(axis=1) > 1, points[:, 2], np.nan))

    def test_a_flat_pair_has_the_same_sign_at_any_height(self):
        row = np.c_[np.linspace(-9, 9, 500), np.zeros(500)]
        for ends in ((-5, 5), (5, -5)):
            signs = [point_array(measure(
                simple.PolyLineSource(Points=[ends[0], 1, z, 0, 1, z, ends[1], 1, z]),
                np.c_[row, np.full(500, z)]), "Deviation") for z in (0, 5)]
            self.assertNear(signs, np.full((2, 3), np.sign(ends[0])))

    def test_a_rough_cloud_does_not_deviate_from_itself(self):
        ground = self.random.uniform(0, 50, (5000, 3)) * (1, 1, 0.005)
        self.assertNear(point_array(measure(ground, ground), "Deviation"), 0)


class Statistics(DeviationCase):
    def test_limits_shares_and_the_histogram(self):
        points = self.scan_of_box(9000, 0.05)
        points[:900] += 5
        points[900] = np.nan
        filtered = measure(points, box(), Tolerance=0.08, LowerTolerance=0.03, MaximumDistance=1)
        result = self.assertClean(filtered)
        true = distance_to_box(points)
        true[~(np.abs(true) <= 1)] = np.nan
        kept = true[~np.isnan(true)]
        self.assertNear(point_array(filtered, "Deviation"), true)
        self.assertEqual(list(point_array(filtered, "OutOfTolerance")),
                         list((true > 0.08) * 1 - (true < -0.03)))
        for name, value in {"MeanDeviation": kept.mean(), "MinimumDeviation": kept.min(),
                            "RMSDeviation": np.sqrt(np.mean(kept ** 2)),
                            "MaximumDeviation": kept.max(), "ShareMeasured": len(kept) / 8999,
                            "ShareInTolerance": np.mean((kept >= -0.03) & (kept <= 0.08))}.items():
            self.assertNear(result[name], value)
        table = columns_of(output(filtered, 1))
        edges = np.r_[table["Lower"], table["Upper"][-1]]
        self.assertEqual(list(table["Count"]), list(np.histogram(kept, edges)[0]))
        plain = measure(filtered, box())
        self.assertNotIn("ShareInTolerance", transformfit.result(plain))
        self.assertNotIn("OutOfTolerance", plain.PointData.keys())

    def test_a_perfect_part_exceeds_the_limit_by_chance_alone(self):
        scan = self.scan_of_box(20000, 0.01)
        uneven = self.scan_of_box(30000, np.tile([0.003, 0.01, 0.03], 10000)[:, None])
        start = rigid((1, 2, 3), 2, (0.1, 0, 0))
        aligned = simple.RegisterPointClouds(Input=cloud(moved(start, scan)), Target=box())
        ball, other = (self.on_sphere(count) * self.random.normal(1, 0.005, (count, 1))
                       for count in (20000, 8000))
        round_mesh = simple.Sphere(Radius=1, ThetaResolution=90, PhiResolution=90)
        sliding = simple.RegisterPointClouds(Input=cloud(ball), Target=round_mesh)
        for index, sides in enumerate(((scan, box()), (uneven, box()), (aligned, box()),
                                       (ball, other), (other, ball), (sliding, round_mesh))):
            filtered = measure(*sides)
            share = np.mean(abs(point_array(filtered, "Deviation")) >
                            point_array(filtered, "DetectionLimit"))
            self.assertTrue(0.03 < share < 0.08, (index, share))
            self.assertNear(transformfit.result(filtered)["ShareDetected"], share, 1e-3)
        strict = measure(scan, box(), ConfidenceLevel=0.99, NoiseLevel=0.01)
        self.assertNear(point_array(strict, "DetectionLimit"), 0.025758, 1e-6)

    def test_a_bow_is_no_noise(self):
        points = self.random.uniform(-0.5, 0.5, (10000, 3))
        points[:, 2] = 0.1 * points[:, 0] ** 2 + self.random.normal(0, 0.001, 10000)
        result = self.assertClean(measure(points, simple.Plane()))
        self.assertNear(result["NoiseLevel"], 0.001, 5e-5)
        self.assertGreater(result["ShareDetected"], 0.7)

    def test_an_uncertain_pose_raises_the_limit(self):
        marks = self.scan_of_box(6, 0)
        fitted = simple.FitTransformation(
            Input=cloud(marks), Target=cloud(marks + self.random.normal(0, 0.05, (6, 3))))
        top = self.random.uniform(-1, 1, (200, 3)) * (2, 1, 0) + (0, 0, 1.5)
        placed = apply_fit(top, fitted, ComputeUncertainty=1)
        across = point_array(placed, "PositionCovariance")[:, 8]
        self.assertNear(point_array(measure(placed, box(), NoiseLevel=0.01), "DetectionLimit"),
                        1.959964 * np.sqrt(0.01 ** 2 + across), 1e-6)

    def test_a_registration_has_errors_that_can_be_applied(self):
        scan = self.scan_of_box(6000, 0.01)
        marks = list(scan[:4].ravel())
        for aligned in (simple.RegisterPointClouds(Input=cloud(scan), Target=box(),
                                                   Transformation="Translation"),
                        simple.AlignByPicking(Input=cloud(scan), Target=box(), SourcePoints=marks,
                                              TargetPoints=marks, Transformation="Translation",
                                              Refine=1)):
            error = 0.01 / np.sqrt(2000)  # Each shift is the mean over one face.
            self.assertNear(self.assertClean(aligned)["StandardErrors"] / error, 1, 0.3)
            placed = apply_fit(scan, aligned, ComputeUncertainty=1)
            self.assertNear(point_array(placed, "PositionUncertainty") / error, np.sqrt(3), 0.5)

    def test_bad_input(self):
        points = self.scan_of_box(100, 0.01)
        self.assertFails(measure(produce(vtkPolyData()), box()), "Input has no points")
        self.assertFails(measure(points, produce(vtkPolyData())), "Target has no points")
        self.assertFails(measure(points * np.nan, box()), "no finite points")
        self.assertFails(measure(points, np.ones((9, 3))), "1 distinct finite point")
        self.assertFails(measure(points + 9, box(), MaximumDistance=1), "MaximumDistance of 1")
        self.assertFails(measure(points + 9, apply_matrix(simple.Plane(), np.eye(4))), "border")
        for name in ("Tolerance", "LowerTolerance", "MaximumDistance", "ConfidenceLevel",
                     "NoiseLevel"):
            for value in (-1, np.nan):
                self.assertFails(measure(points, box(), **{name: value}), name + " is")


@needs_display
class Colours(DeviationCase):
    def test_the_map_is_centred_and_ignores_strays(self):
        points = self.scan_of_box(9000, 0.01)
        points[:2000] += 5
        filtered = measure(points, box())
        display = simple.Show(filtered, simple.CreateView("RenderView"))
        self.assertEqual(list(display.ColorArrayName), ["POINTS", "Deviation"])
        stops = np.reshape(list(display.LookupTable.RGBPoints), (-1, 4))
        self.assertEqual(stops[0, 0], -stops[-1, 0])
        self.assertTrue(0.02 < stops[-1, 0] < 0.04, stops)
        filtered.Tolerance = 0.05
        filtered.UpdatePipeline()
        colours = [[0, 0, 0] for _ in range(4)]
        for value, colour in zip((-0.052, -0.048, 0.048, 0.052), colours):
            display.LookupTable.GetClientSideObject().GetColor(value, colour)
        self.assertNear(colours[1], colours[2])
        self.assertGreater(min(np.linalg.norm(np.diff(colours, axis=0), axis=1)[::2]), 0.4)


main()
