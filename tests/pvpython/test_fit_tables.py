"""The table of fits: as an output, as a Fit, and as a file."""

import csv

import numpy as np
from numpy.testing import assert_equal
from paraview import simple
from scipy.spatial.transform import Rotation, Slerp

from support import (Case, apply_fit, blocks_of, cloud, field_of, fit, fits_of, hills, main,
                     matrices_of, moved, multiblock, output, point_array, points_of, polydata,
                     produce, rigid, transformfit)

POINTS = np.array([(0, 0, 0), (4, 0, 0), (0, 3, 0), (1, 1, 2), (5, 2, 1.5)])
NAMES = ["007", "=1+1", 'a "b", c', "naïve\nline", "-3"]


def points_at(source, time):
    source.UpdatePipeline(time)
    return points_of(source.GetClientSideObject().GetOutputDataObject(0))


class Outputs(Case):
    def test_a_single_fit_has_one_row(self):
        target = moved(rigid((1, 2, 3), 40, (1, 0, 2), 2), POINTS) + np.eye(5, 3) / 50
        fitted = fit(POINTS, target)
        table, result = fits_of(fitted), transformfit.result(fitted)
        self.assertEqual((table["Name"], table["Status"]), ([""], ["OK"]))
        for name in ("NumberOfPairs", "RMSE", "RSquared", "Scale", "RotationDegrees"):
            self.assertEqual(table[name].tolist(), [result[name]])
        self.assertNear([table["Rotation" + axis][0] for axis in "XYZ"], result["EulerDegrees"], 0)
        self.assertNear(matrices_of(table)[0], result["TransformationMatrix"], 0)
        self.assertGreater(
            min(point_array(apply_fit(POINTS, fitted[2], ComputeUncertainty=1),
                            "PositionUncertainty")), 0)

    def test_the_last_output_of_each_filter(self):
        surface = hills(self.random, 3000)
        motion = rigid((1, 2, 3), 8, (0.1, 0, 0))
        there = moved(motion, surface)
        blocks = produce(multiblock(b=polydata(there), a=polydata(surface)))
        registered = simple.RegisterPointClouds(Input=cloud(surface), Target=cloud(there))
        removed = simple.RemoveRigidMotion(Input=cloud(surface, Displacement=there - surface))
        for source, port in ((registered, 1), (removed, 2)):
            self.assertNear(matrices_of(fits_of(source, port)), [motion], 1e-7)
        for source, port in ((simple.RegisterScans(Input=blocks), 2),
                             (simple.AlignShapes(Input=blocks), 3)):
            table = fits_of(source, port)
            self.assertEqual(table["Name"], ["b", "a"])
            first, second = matrices_of(table)
            self.assertNear(np.linalg.inv(first) @ second, motion, 1e-4)
            for name, block in blocks_of(apply_fit(blocks, source[port])).items():
                self.assertNear(points_of(block), points_of(blocks_of(source)[name]))


class Rows(Case):
    def setUp(self):
        super().setUp()
        self.motions = [rigid((1, 2, index), 30 * index + 7, (index / 3, 0, 1), 1 + index)
                        for index in range(len(NAMES))]
        self.source = cloud(np.vstack([POINTS] * 5 + [POINTS[:1]]),
                            who=np.repeat(NAMES + ["short"], 5)[:26])
        self.target = np.vstack([moved(motion, POINTS) for motion in self.motions] + [POINTS[:1]])
        self.fitted = fit(self.source, self.target, GroupArray="who")

    def saved(self, source, name, **options):
        simple.SaveData(str(self.folder / name), source, **options)
        return simple.OpenDataFile(str(self.folder / name))

    def test_points_move_by_the_row_of_their_group(self):
        others = self.random.normal(size=(4, 3))
        names = [NAMES[2], "nobody", NAMES[1], "short"]
        for data, properties in ((cloud(others, who=names, U=others), {}),
                                 (cloud(others, other=names, U=others), {"GroupArray": "other"})):
            applied = apply_fit(data, self.fitted[2], ComputeDistortion=1, **properties)
            self.assertWarns(applied, "no matrix for 2 of 4 groups", '"nobody"')
            matrices = [self.motions[2], np.eye(4), self.motions[1], np.eye(4)]
            self.assertNear(points_of(applied), [moved(matrix, [point])[0]
                                                 for matrix, point in zip(matrices, others)])
            self.assertNear(point_array(applied, "U"),
                            [matrix[:3, :3] @ point for matrix, point in zip(matrices, others)])
            self.assertNear(point_array(applied, "VolumeRatio"), [27, 1, 8, 1])
        back = apply_fit(self.fitted, self.fitted[2], Invert=1)
        self.assertNear(points_of(back), points_of(self.source))

    def test_numbers_match_their_text(self):
        applied = apply_fit(cloud(POINTS[:2], n=[7, -3]), self.fitted[2], GroupArray="n")
        self.assertClean(applied)
        self.assertNear(points_of(applied)[1:], moved(self.motions[4], POINTS[1:2]))

    def test_what_a_table_cannot_do(self):
        self.assertFails(apply_fit(POINTS, self.fitted[2]), "6 transforms", "GroupArray")
        self.assertFails(apply_fit(self.source, self.fitted), "many fits", "last output")
        self.assertFails(apply_fit(self.source, self.fitted[2], ComputeUncertainty=1), "covariance")

    def test_csv_comes_back_exactly(self):
        reader = self.saved(self.fitted[2], "fits.csv")
        assert_equal(fits_of(reader, 0), fits_of(self.fitted))
        with open(self.folder / "fits.csv", newline="", encoding="utf-8") as file:
            self.assertEqual([row["Name"] for row in csv.DictReader(file)],
                             ["-3", "007", "'=1+1", 'a "b", c', "naïve\nline", "short"])
        self.assertNear(points_of(apply_fit(self.source, reader, GroupArray="who")), self.target)
        reader.TransformIndex = 1
        self.assertNear(transformfit.result(reader)["TransformationMatrix"], self.motions[0])

    def test_other_tables_stay_with_the_writer_of_paraview(self):
        self.assertEqual(self.saved(self.fitted[1], "b.csv", Precision=9).GetXMLName(), "CSVReader")

    def test_a_failed_filter_leaves_a_saved_table_whole(self):
        name = self.write("old.csv", "kept")
        with self.assertRaisesRegex(RuntimeError, "no rows"):
            simple.SaveData(name, fit(POINTS[:1], POINTS[:1])[2])
        self.assertEqual((self.folder / "old.csv").read_text(), "kept")

    def test_aln_comes_back_exactly(self):
        scans = produce(multiblock(**{"one.ply": polydata(POINTS), "two": polydata(POINTS * 2)}))
        fitted = fit(scans, moved(self.motions[1], POINTS), FitEachBlock=1)
        reader = self.saved(fitted[2], "poses.aln")
        self.assertEqual(fits_of(reader, 0)["Name"], ["one.ply", "two"])
        self.assertNear(matrices_of(fits_of(reader, 0)), matrices_of(fits_of(fitted)), 0)
        lines = (self.folder / "poses.aln").read_text().splitlines()
        self.assertEqual((lines[:3], lines[-1]), (["2", "one.ply", "#"], "0"))

        renamed = produce(multiblock(**{"two.stl": polydata(POINTS * 2), "one": polydata(POINTS),
                                        "three": polydata(POINTS)}))
        applied = apply_fit(renamed, reader)
        self.assertWarns(applied, '1 of 3 blocks ("three")')
        blocks = blocks_of(applied)
        for name in ("two.stl", "one"):
            self.assertNear(points_of(blocks[name]), moved(self.motions[1], POINTS))
        self.assertNear(points_of(blocks["three"]), POINTS, 0)
        self.assertNear(field_of(blocks["one"], "TransformationMatrix"), self.motions[1])
        with self.assertRaisesRegex(RuntimeError, "line break"):
            self.saved(self.fitted[2], "names.aln")


class Time(Case):
    def setUp(self):
        super().setUp()
        self.times = np.array([10, 10.5, 12])
        self.turns = Rotation.from_rotvec(np.radians([(0, 0, 170), (0, 10, -165), (40, 0, 0)]))
        self.shifts = self.random.normal(size=(3, 3))

    def text(self, separator=",", order=(0, 1, 2, 3)):
        rows = np.c_[self.times, self.shifts, self.turns.as_quat()[:, order] * [[1], [-1], [1]]]
        return "".join(separator.join(map(repr, row)) + "\n" for row in rows.tolist())

    def assertFollows(self, table):
        applied = apply_fit(POINTS, table)
        self.assertNear(list(applied.TimestepValues), self.times, 0)
        for time in (self.times[1], 0.3 * self.times[0] + 0.7 * self.times[1], -5, 99,
                     np.mean(self.times[1:])):
            held = np.clip(time, self.times[0], self.times[-1])
            shift = [np.interp(held, self.times, values) for values in self.shifts.T]
            self.assertNear(points_at(applied, time),
                            Slerp(self.times, self.turns)(held).apply(POINTS) + shift)
        return applied

    def test_quaternions_in_every_form(self):
        for name, content in (("a.csv", "time,x,y,z,qx,qy,qz,qw\n" + self.text()),
                              ("b.csv", "t;x;y;z;qw;qx;qy;qz\n"
                               + self.text(";", (3, 0, 1, 2)).replace(".", ",")),
                              ("c.txt", "# ground truth\n# timestamp tx ty tz qx qy qz qw\n"
                               + self.text(" ")),
                              ("d.txt", self.text(" "))):
            with self.subTest(name):
                reader = simple.TransformationReader(FileName=self.write(name, content))
                self.assertClean(self.assertFollows(reader))
                self.assertClean(reader)
        self.assertFollows(simple.OpenDataFile(str(self.folder / "a.csv")))

    def test_kitti_rows(self):
        self.times = np.arange(3)
        rows = np.concatenate([self.turns.as_matrix(), self.shifts[:, :, None]], 2).reshape(3, 12)
        np.savetxt(self.folder / "00.txt", rows)
        self.assertFollows(simple.TransformationReader(FileName=str(self.folder / "00.txt")))

    def test_the_animation_gets_the_steps_and_loses_them(self):
        reader = simple.TransformationReader(FileName=self.write("a.txt", self.text(" ")))
        applied = apply_fit(POINTS, reader)
        self.assertLessEqual(set(self.times), set(simple.GetTimeKeeper().TimestepValues))
        applied.Fit = simple.TransformationMatrix()
        applied.UpdatePipelineInformation()
        self.assertEqual(list(applied.TimestepValues or []), [])

    def test_bad_rows(self):
        for rows, phrases in (("2 0 0 0 0 0 0 1\n1 0 0 0 0 0 0 1\n", ("line 2", "backwards")),
                              ("1 0 0 0 0 0 0 1\n2 0 0 0 0 0 1 1\n", ("line 2", "length of 1.41"))):
            name = self.write("bad.csv", rows)
            self.assertFails(simple.TransformationReader(FileName=name), *phrases)
        table = simple.CSVReader(FileName=[self.write("b.csv", "time,x,y,z,qx,qy,qz,qw\n"
                                                      + rows.replace(" ", ","))])
        self.assertFails(apply_fit(POINTS, table), "row 1", "length of 1.41")

    def test_fits_over_time_are_saved_and_followed(self):
        frames = [turn.apply(POINTS) + shift for turn, shift in zip(self.turns, self.shifts)]
        frames.insert(2, np.full((5, 3), np.nan))
        text = "".join(f"{time},m{index},{x!r},{y!r},{z!r}\n"
                       for time, points in zip((10, 10.5, 11, 12), frames)
                       for index, (x, y, z) in enumerate(points.tolist()))
        markers = simple.LandmarkReader(FileName=self.write("m.csv", "t,name,x,y,z\n" + text),
                                        TimeColumn="t")
        fitted = fit(POINTS, markers, "Rigid")
        simple.SaveData(str(self.folder / "poses.csv"), fitted[2], WriteTimeSteps=1)
        reader = simple.OpenDataFile(str(self.folder / "poses.csv"))
        self.assertEqual([status == "OK" for status in fits_of(reader, 0)["Status"]],
                         [True, True, False, True])
        self.assertFollows(reader)

        curves = output(simple.PlotDataOverTime(Input=fitted[2], FieldAssociation="Rows",
                                                OnlyReportSelectionStatistics=0)).GetBlock(0)
        self.assertNear([curves.GetColumnByName("M14").GetValue(step) for step in (0, 1, 3)],
                        self.shifts[:, 0])

    def test_a_scale_and_a_mirror_change_linearly(self):
        header = "Time," + ",".join(f"M{row}{column}" for row in "123" for column in "1234")
        mirror = np.diag([1, -1, 1, 1])
        rows = "".join(
            f"\n{time}," + ",".join(map(repr, (matrix @ mirror)[:3].ravel().tolist()))
            for time, matrix in enumerate((np.eye(4), rigid((1, 1, 0), 80, (2, 0, 0), 3))))
        reader = simple.TransformationReader(FileName=self.write("a.csv", header + rows))
        self.assertNear(points_at(apply_fit(POINTS, reader), 0.5),
                        moved(rigid((1, 1, 0), 40, (1, 0, 0), 2) @ mirror, POINTS))


main()
