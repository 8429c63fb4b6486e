"""Datums: marking them, and aligning on them."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray

import solids
from support import (Case, add_array, arrays_of, blocks_of, cloud, field_of, main, moved,
                     multiblock, points_of, polydata, produce, rigid, transformfit)

BLOCK = solids.block()
POSE = rigid((1, 2, 3), 130, (200, -50, 70))
CORNER = [10, 10, 0, 1, 30, 0, 10, 2, 0, 20, 10, 3]  # z = 0, then y = 0, then x = 0


def marked(triangles, marks=CORNER, **properties):
    return simple.MarkDatums(Input=produce(solids.mesh_of(triangles)), Marks=list(marks),
                             **properties)


def warped(points):
    """Too large, and out of square. The three datums still lie where a gauge would hold them."""
    x, y, z = points.T
    return np.c_[1.01 * x + 0.004 * (y - 20) + 0.003 * (z - 10), 1.008 * y + 0.01 * (z - 10),
                 1.015 * z]


class Marking(Case):
    def areas(self, triangles, marks, **properties):
        datums = arrays_of(marked(triangles, marks, **properties), "cell")["DatumFeature"]
        return np.bincount(datums, solids.normals_and_areas(triangles)[1], 4)[1:]

    def test_a_mark_takes_its_whole_face(self):
        self.assertNear(self.areas(BLOCK, CORNER), (56 * 25 + 25 * 15, 60 * 20, 40 * 20))
        self.assertNear(self.areas(solids.bored(), [6, 0, 5, 2])[1],
                        48 * 12 * np.sin(np.pi / 48) * 20)
        self.assertNear(self.areas(BLOCK, CORNER + [5, 5, 0, 0, 9, 0, 9, 3]), (0, 0, 2000))

    def test_a_plane_ends_at_its_fillet(self):
        arc = np.radians(np.arange(-90, 1, 15))
        outline = np.r_[[(0, 0)], np.c_[np.cos(arc), np.sin(arc)] * 3 + (37, 3),
                        [(40, 30), (0, 30)]]
        rounded = solids.extruded([[outline[-1], *pair] for pair in solids.loop(outline)[:-2]],
                                  solids.loop(outline), 20)
        self.assertNear(self.areas(rounded, [9, 0, 9, 1, 40, 9, 9, 2])[:2], (37 * 20, 27 * 20))

    def test_volumes_and_strips(self):
        volume = simple.MarkDatums(Input=simple.Wavelet(), Marks=[0, 0, 10, 1])
        self.assertEqual(arrays_of(volume, "cell")["DatumFeature"].sum(), 400)
        strips = simple.TriangleStrips(Input=simple.Clean(Input=produce(solids.mesh_of(BLOCK))))
        datums = arrays_of(simple.MarkDatums(Input=strips, Marks=CORNER), "cell")["DatumFeature"]
        self.assertEqual(np.bincount(datums).tolist(), [12, 4, 2, 2])

    def test_bad_marks(self):
        self.assertFails(marked(BLOCK, [1, 2, 3]), "four for each")
        self.assertFails(marked(BLOCK, [1, 2, 0, 4]), "datum 4")
        self.assertFails(marked(BLOCK, [1, 2, 99, 1]), "not on the Input")
        self.assertFails(simple.MarkDatums(Input=cloud(BLOCK[:, 0])), "no faces")


class Aligning(Case):
    def align(self, points, design, **properties):
        return simple.RegisterPointClouds(Input=cloud(moved(POSE, points)), Target=design,
                                          **properties)

    def test_three_planes(self):
        points = warped(solids.scan_of(BLOCK, self.random)[0])
        aligned = self.align(points, marked(BLOCK))
        result = self.assertClean(aligned)
        self.assertNear(points_of(aligned), points, 0.006)
        self.assertEqual(result["DatumMotions"].tolist(), [3, 2, 1])
        slants = np.array([0, 0.01 * 20, np.hypot(0.004 * 40, 0.003 * 20)])
        self.assertNear(result["DatumRMS"], np.hypot(0.01, slants / 12 ** 0.5), 0.003)
        for line in ("Datum 1 fixed 1 shift and 2 turns", "Datum 2 fixed 1 shift and 1 turn",
                     "Datum 3 fixed 1 shift:"):
            self.assertIn(line, result["Summary"])
        aligned.UseDatums = 0
        self.assertGreater(np.abs(points_of(aligned) - points).max(), 0.2)

    def test_their_order_matters(self):
        points, normals = solids.scan_of(BLOCK, self.random)
        aligned = self.align(warped(points), marked(BLOCK, [10, 10, 0, 2, 30, 0, 10, 1]))
        side, base = (points_of(aligned)[normals[:, axis] < -0.9, axis] for axis in (1, 2))
        self.assertLess(np.abs(side).std(), 0.01)
        self.assertGreater(base.std(), 0.09)
        self.assertNear(base.mean(), 0, 0.01)

    def test_a_plane_and_a_bore_leave_the_turn_to_the_best_fit(self):
        points = solids.scan_of(solids.bored((0.3, -0.2)), self.random)[0] * (1, 1, 1.01)
        aligned = self.align(points, marked(solids.bored(), [12, 0, 0, 1, 6, 0, 5, 2]))
        result = self.assertClean(aligned)
        self.assertEqual(result["DatumMotions"].tolist(), [3, 2, 0])
        self.assertIn("Datum 2 fixed 2 shifts:", result["Summary"])
        whole = result["TransformationMatrix"] @ POSE
        self.assertNear(moved(whole, np.array([(0.3, -0.2, 0), (0.3, -0.2, 20)])),
                        [(0, 0, 0), (0, 0, 20)], 0.005)
        self.assertNear(whole[1, 0], 0, 0.001)

    def test_what_one_plane_leaves_stays(self):
        points = warped(solids.scan_of(BLOCK, self.random)[0])
        aligned = self.align(points, marked(BLOCK, CORNER[:4]))
        on_datum = points_of(aligned)
        aligned.UseDatums = 0
        self.assertNear(on_datum[:, 2], points[:, 2], 0.003)
        self.assertNear(on_datum.mean(0)[:2], points_of(aligned).mean(0)[:2], 0.005)

    def test_a_perfect_part_in_place_stays(self):
        points = solids.scan_of(BLOCK, self.random, noise=0)[0]
        for scan in (cloud(points), produce(solids.mesh_of(BLOCK))):
            aligned = simple.RegisterPointClouds(Input=scan, Target=marked(BLOCK))
            self.assertNear(self.assertClean(aligned)["TransformationMatrix"], np.eye(4), 1e-7)

    def test_with_other_settings(self):
        points = warped(solids.scan_of(BLOCK, self.random)[0])
        design, turn = marked(BLOCK), rigid((0, 0, 1), 70, (5, 6, 7))
        for scan, settings in ((moved(POSE, points) / 1000, {}),
                               (moved(POSE, points) / 3, {"KnownScale": 3}),
                               (moved(turn, points), {"RotationAxis": "Z"}),
                               (points + 1, {"Transformation": "Translation"}),
                               (moved(POSE, points),
                                {"InitialFit": transformfit.matrix(np.linalg.inv(POSE))})):
            with self.subTest(settings=settings):
                aligned = simple.RegisterPointClouds(Input=cloud(scan), Target=design, **settings)
                self.assertNear(points_of(aligned), points, 0.006)
        both = produce(multiblock(a=polydata(moved(POSE, points)), b=polydata(moved(turn, points))))
        each = simple.RegisterPointClouds(Input=both, Target=design, FitEachBlock=1)
        for scan in blocks_of(each).values():
            self.assertNear(points_of(scan), points, 0.006)
            self.assertEqual(field_of(scan, "DatumMotions").tolist(), [[3, 2, 1]])

    def test_a_mirror_image(self):
        def wedge(points):
            return points + points[..., :1] * points[..., 2:] * (0, 0, 0.005)

        points, normals = solids.scan_of(wedge(BLOCK), self.random)
        points[normals[:, 0] > -0.9, 0] += 0.2  # So the tertiary datum stands out.
        aligned = self.align(points * (1, 1, -1), marked(wedge(BLOCK)), AllowMirror=1)
        self.assertNear(points_of(aligned), points, 0.006)

    def test_marks_stay_in_a_file_and_a_point_array_serves_too(self):
        points = warped(solids.scan_of(BLOCK, self.random)[0])
        halves = multiblock(caps=solids.mesh_of(BLOCK[:8]), walls=solids.mesh_of(BLOCK[8:]))
        for design in (simple.MarkDatums(Input=produce(halves), Marks=CORNER), marked(BLOCK)):
            transformfit.save_design(design, self.folder / "design.vtp")
            saved = transformfit.source(self.folder / "design.vtp")
            self.assertNear(points_of(self.align(points, saved)), points, 0.006)
        design = solids.mesh_of(BLOCK)
        add_array(design.GetPointData(), "A", arrays_of(saved, "cell")["DatumFeature"].repeat(3))
        aligned = self.align(points, produce(design), DatumArray="A")
        self.assertNear(points_of(aligned), points, 0.006)

    def test_outlines(self):
        design = polydata(solids.OUTLINE)
        design.SetLines(vtkCellArray())
        for index in range(6):
            design.GetLines().InsertNextCell(2, (index, (index + 1) % 6))
        add_array(design.GetCellData(), "A", [1, 0, 0, 0, 0, 2])
        points = 1.01 * np.concatenate([np.linspace(*ends, 300)
                                        for ends in solids.loop(solids.OUTLINE)])
        aligned = simple.RegisterPointClouds(Input=cloud(points + 3), Target=produce(design),
                                             DatumArray="A", Start="As Placed")
        self.assertNear(points_of(aligned)[:, :2], points, 0.001)

    def test_the_errors_follow_the_datums(self):
        design, shifts, errors = marked(BLOCK), [], []
        for _ in range(25):
            scan = cloud(solids.scan_of(BLOCK, self.random, 4000, 0.03)[0])
            result = transformfit.register(scan, design, Start="As Placed")
            shifts.append(result["Coefficients"][:3])
            errors.append(result["StandardErrors"][:3])
        self.assertNear(np.log(np.sqrt(np.mean(np.square(shifts), 0)) / np.mean(errors, 0)), 0, 0.4)
        best = transformfit.register(scan, design, Start="As Placed", UseDatums=0)
        self.assertLess(best["StandardErrors"][2], 0.8 * errors[-1][2])

    def test_a_datum_that_the_scan_does_not_see(self):
        points, normals = solids.scan_of(BLOCK, self.random, noise=0.05)
        for axis, name in ((2, "datum 1, the primary"), (0, "datum 3, the tertiary")):
            seen = 0.995 * points[normals[:, axis] > -0.9]
            self.assertFails(self.align(seen, marked(BLOCK)), name)

    def test_bad_arrays(self):
        points = solids.scan_of(BLOCK, self.random, 3000)[0]
        design = solids.mesh_of(BLOCK)
        add_array(design.GetCellData(), "Part", np.arange(len(BLOCK)))
        self.assertFails(self.align(points, produce(design), DatumArray="Part"), "is 4 at cell 4")
        self.assertFails(self.align(points, marked(BLOCK, [])), "marks no face")
        self.assertFails(simple.RegisterPointClouds(Input=marked(BLOCK), Target=cloud(points),
                                                    DatumArray="DatumFeature"), "connect that as")
        self.assertFails(self.align(points, cloud(points, A=np.ones(3000)), DatumArray="A"),
                         "only points")


main()
