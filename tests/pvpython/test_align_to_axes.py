"""AlignToAxes."""

import numpy as np
from paraview import simple

from support import (Case, apply_fit, apply_matrix, arrays_of, cloud, degrees_between, main, moved,
                     multiblock, point_array, points_of, polydata, produce, rigid)

POSE = rigid((1, 2, 3), 130, (1e5, -2e5, 30))


def align(source, **properties):
    return simple.AlignToAxes(Input=source if hasattr(source, "SMProxy") else cloud(source),
                              **properties)


def box(x=2, y=6, z=1):
    return simple.Box(XLength=x, YLength=y, ZLength=z)


def series(points):
    """`points` is an expression of `random`, whose seed is the time. They turn by 40° a step."""
    return simple.ProgrammableSource(OutputDataSetType="vtkPolyData", ScriptRequestInformation="""
info = self.GetOutputInformation(0)
info.Set(self.GetExecutive().TIME_STEPS(), list(range(10)), 10)
info.Set(self.GetExecutive().TIME_RANGE(), [0, 9], 2)
""", Script=f"""
import numpy as np
from scipy.spatial.transform import Rotation
time = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP()) or 0
random = np.random.default_rng(int(time))
turn = Rotation.from_rotvec(np.radians(40 * time) * np.array([0.6, 0, 0.8]))
output.Points = turn.apply({points})
output.GetInformation().Set(output.DATA_TIME_STEP(), time)
""")


class PrincipalAxes(Case):
    def test_a_lopsided_cloud_ends_the_same_from_any_pose(self):
        points = self.random.gamma(2, size=(2000, 3)) * (1, 5, 2)
        aligned = align(cloud(points, v=points - points.mean(0)))
        result = self.assertClean(aligned)
        straight = points_of(aligned)
        variances = np.linalg.eigvalsh(np.cov(points.T, bias=True))[::-1]
        self.assertNear(straight.T @ straight / 2000, np.diag(variances))
        self.assertNear(result["PrincipalWidths"], np.sqrt(variances))
        self.assertNear(np.linalg.det(result["TransformationMatrix"]), 1)
        self.assertNear(point_array(aligned, "v"), straight)
        self.assertNear(points_of(apply_fit(points, aligned)), straight)
        for posed in (moved(POSE, points), straight):
            self.assertNear(points_of(align(posed)), straight, 1e-8)

    def test_surfaces_count_by_area_and_volumes_by_their_surface(self):
        # One end has a thousand times the points of the rest.
        fine = simple.Plane(Origin=[-1, 3, -0.5], Point1=[1, 3, -0.5], Point2=[-1, 3, 0.5],
                            XResolution=90, YResolution=90)
        coarse = simple.Plane(Origin=[-1, -3, -0.5], Point1=[1, -3, -0.5], Point2=[-1, -3, 0.5])
        crowded = self.random.uniform((-0.9, 2, -0.4), (0.9, 2.9, 0.4), (200, 3))
        for shape in (simple.GroupDatasets(Input=[box(), fine, coarse]),
                      simple.Delaunay3D(Input=cloud(np.r_[points_of(box()), crowded]), Offset=100)):
            aligned = align(apply_matrix(shape, POSE))
            self.assertClean(aligned)
            self.assertNear(aligned.GetDataInformation().GetBounds(), (-3, 3, -1, 1, -0.5, 0.5),
                            1e-6)

    def test_what_is_straight_stays(self):
        self.assertNear(self.assertClean(align(box(6, 2, 1)))["TransformationMatrix"], np.eye(4))
        for shape, phrase in ((box(1, 1, 1), "x, y and z"), (box(6, 1, 1), "about x"),
                              (box(6, 6, 1), "about z"), (simple.Line(), "about x")):
            matrix = self.assertWarns(align(shape), "not distinct", phrase)["TransformationMatrix"]
            self.assertNear(matrix, np.eye(4))

    def test_a_flat_shape_is_not_turned_over(self):
        for side in (1, -1):
            points = self.random.gamma(1, size=(500, 2)) * (side, 4)
            self.assertNear(self.assertClean(align(points))["TransformationMatrix"][2],
                            (0, 0, 1, 0))

    def test_signs_hold_over_time_in_any_order(self):
        corners = "np.array(np.meshgrid([-3., 3], [-2, 2], [-1, 1])).reshape(3, -1).T"
        for points in (corners + " + random.normal(0, 1e-3, (8, 3))",
                       "random.gamma(2, size=(3000 + int(time), 3)) * (6, -3, 1)"):
            aligned = align(series(points))
            poses = []
            for time in (7, 0, 3, 9, 4, 5, 2):
                aligned.UpdatePipeline(time)
                poses.append(self.assertClean(aligned)["TransformationMatrix"] @
                             rigid((3, 0, 4), 40 * time))
            self.assertLess(np.max([degrees_between(pose, poses[0]) for pose in poses]), 5)

    def test_weights_and_errors(self):
        points = self.random.normal(size=(1000, 3)) * (5, 2, 1)
        alone = self.assertClean(align(points))["TransformationMatrix"]
        source = cloud(np.r_[points, points + 50], w=np.repeat((2., 0), 1000))
        self.assertNear(self.assertClean(align(source, WeightArray="w"))["TransformationMatrix"],
                        alone)
        self.assertFails(align(source, WeightArray="x"), '"x"', 'These would do: "w"')
        self.assertFails(align(np.ones((5, 3))), "one place")
        self.assertFails(align(np.full((5, 3), np.nan)), "finite")


class Plane(Case):
    def floor(self, count, clutter, noise=0.01):
        ground = self.random.uniform(-5, 5, (count, 3)) * (1, 1, 0)
        ground[:, 2] = self.random.normal(0, noise, count)
        return np.r_[ground, self.random.uniform((-5, -5, -0.5), (5, 5, 3), (clutter, 3))]

    def test_a_floor_among_clutter(self):
        for count, clutter, noise in ((20000, 20000, 0.01), (2000, 8000, 0.01), (500, 500, 0.05),
                                      (20, 20, 0.01), (300, 300, 0), (300, 0, 0.02)):
            with self.subTest(count=count, clutter=clutter):
                points = self.floor(count, clutter, noise)
                aligned = align(moved(POSE if clutter else rigid((1, 0, 0), 30), points),
                                AlignBy="Plane")
                result = self.assertClean(aligned)
                self.assertNear(points_of(aligned)[:, 2], points[:, 2],
                                12 * noise / np.sqrt(count) + 1e-8)
                self.assertNear(result["ShareInPlane"], count / len(points), 0.06)
                self.assertNear(result["RotationAxis"][2], 0)  # The least turn has a level axis.

    def test_depths_in_steps_are_no_planes(self):
        points = moved(rigid((0, 1, 0), 8), self.floor(9000, 1000))
        points[:, 2] = np.round(points[:, 2], 1)
        normal = self.assertClean(align(points, AlignBy="Plane"))["PlaneNormal"]
        self.assertNear(normal, rigid((0, 1, 0), 8)[:3, 2], 2e-3)

    def test_a_level_floor_only_drops_and_a_ceiling_turns_over(self):
        points = self.floor(1000, 600, 0)
        self.assertNear(points_of(align(points + (1, 2, 3), AlignBy="Plane")), points + (1, 2, 0))
        self.assertNear(points_of(align(points * (1, 1, -1), AlignBy="Plane"))[:, 2], points[:, 2])

    def test_the_largest_of_several_or_the_one_that_is_weighted(self):
        floor, wall = self.floor(3000, 0), self.floor(2000, 0, 0.002)[:, ::-1] + (-5, 0, 5)
        room = produce(multiblock(a=polydata(floor, w=np.zeros(3000)),
                                  b=polydata(wall, w=np.ones(2000))))
        self.assertNear(self.assertClean(align(room, AlignBy="Plane"))["PlaneNormal"], (0, 0, 1),
                        1e-3)
        weighted = align(room, AlignBy="Plane", WeightArray="w")
        self.assertNear(np.abs(self.assertClean(weighted)["PlaneNormal"]), (1, 0, 0), 1e-3)
        self.assertEqual(list(arrays_of(weighted)), ["w"])

    def test_a_mesh_stands_on_its_largest_face(self):
        cone = align(apply_matrix(simple.Cone(Resolution=40, Height=2), POSE), AlignBy="Plane")
        self.assertClean(cone)
        self.assertNear(cone.GetDataInformation().GetBounds()[4:], (0, 2), 1e-6)
        matrix = self.assertWarns(align(box(), AlignBy="Plane"), "not distinct", "180 degrees")
        self.assertNear(matrix["TransformationMatrix"], rigid((0, 0, 1), 0, (0, 0, 0.5)))

    def test_no_plane(self):
        for shape in (self.random.normal(size=(3000, 3)),
                      simple.Sphere(ThetaResolution=60, PhiResolution=60)):
            self.assertWarns(align(shape, AlignBy="Plane"), "distinct")
        self.assertFails(align(np.outer(range(9), (1, 2, 3)), AlignBy="Plane"), "one line")


class Strays(Case):
    def test_they_take_no_part_and_are_counted(self):
        points = self.random.uniform(0, 1, (5000, 3))**2 * (3, 2, 0.02) + (1, 0.5, 0.3)
        for strays in ([(0, 200, 0)], np.zeros((50, 3)), np.zeros((3000, 3)),
                       self.random.uniform(100, 300, (40, 3))):
            for kind in ("Principal Axes", "Plane"):
                clean = self.assertClean(align(points[:, ::-1], AlignBy=kind))
                result = self.assertClean(align(np.r_[strays, points[:, ::-1]], AlignBy=kind))
                self.assertNear(result["TransformationMatrix"], clean["TransformationMatrix"],
                                1e-9 if kind == "Principal Axes" else 1e-3)
                self.assertEqual((clean["NumberOfStrays"], result["NumberOfStrays"]),
                                 (0, len(strays)))
                self.assertIn(f"{len(strays)} stray point", result["Summary"])

    def test_weights_may_choose_a_small_far_part(self):
        points = self.random.uniform(0, 1, (5000, 3))**2 * (3, 2, 1)
        points[:100] += 500
        chosen = align(cloud(points, w=1. * (np.arange(5000) < 100)), WeightArray="w")
        self.assertNear(points_of(chosen)[:100], points_of(align(points[:100])))


main()
