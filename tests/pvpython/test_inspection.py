"""Where a part is bad, how much of it was seen, and the report on it."""

import os
from html.parser import HTMLParser
from unittest import mock

import numpy as np
from paraview import simple

import solids
from support import (Case, add_array, cloud, fit, main, needs_display, output, point_array,
                     polydata, produce, transformfit, values_of, warp)

BLOCK = solids.block()
AREA = solids.normals_and_areas(BLOCK)[1].sum()
# Centres, radii and heights: on the top, on the slanted face, and on the base.
DAMAGE = (((12, 25, 20), 5, -0.6), ((56, 12.5, 10), 4, 0.4), ((30, 10, 0), 2, 0.25))


class Inspecting(Case):
    def measure(self, damage=DAMAGE, count=100000, seen=lambda points, normals: slice(None),
                **properties):
        points, normals = solids.scan_of(BLOCK, self.random, count)
        heights = sum(height * (np.linalg.norm(points - centre, axis=1) < radius)
                      for centre, radius, height in damage)
        scan = (points + np.reshape(heights, (-1, 1)) * normals)[seen(points, normals)]
        return simple.MeasureDeviation(Input=cloud(scan), Target=produce(solids.mesh_of(BLOCK)),
                                       **{"Tolerance": 0.1, **properties})


class Defects(Inspecting):
    def test_each_region_has_its_row_worst_first(self):
        measured = self.measure()
        rows = transformfit.table(measured[2])
        centres, radii, heights = map(np.array, zip(*DAMAGE))
        self.assertIn("Fail: 3 regions are out", self.assertClean(measured)["Summary"])
        self.assertNear(rows["Peak"], heights, 0.05)
        self.assertNear(rows["Area"] / (np.pi * radii ** 2), 1, 0.15)
        peaks = np.c_[rows["X"], rows["Y"], rows["Z"]]
        self.assertTrue(all(np.linalg.norm(peaks - centres, axis=1) < radii + 0.2))
        numbers = point_array(measured, "Defect")
        self.assertEqual(np.bincount(numbers)[1:].tolist(), rows["NumberOfPoints"].tolist())
        self.assertTrue(all((numbers > 0) == (point_array(measured, "OutOfTolerance") != 0)))
        flags = values_of(output(measured, 4).GetPointData().GetAbstractArray("Text"))
        self.assertEqual([flag[:7] for flag in flags], ["1: -0.6", "2: +0.4", "3: +0.2"])

    def test_noise_makes_no_rows(self):
        passed = self.measure((), Tolerance=0.025)
        self.assertLess(transformfit.result(passed)["ShareInTolerance"], 0.995)
        self.assertEqual(len(transformfit.table(passed[2])["Peak"]), 0)
        self.assertEqual(len(transformfit.table(self.measure(Tolerance=0.025)[2])["Peak"]), 3)
        self.assertEqual(len(transformfit.table(self.measure(Tolerance=0)[2])["Peak"]), 0)

    def test_normals_that_a_scanner_has_turned_over_make_no_defect(self):
        sheet = BLOCK * (1, 1, 0.1)
        points, normals = solids.scan_of(sheet, self.random)
        points, normals = (values[normals[:, 2] > 0.9] for values in (points, normals))
        normals[np.linalg.norm(points[:, :2] - 12, axis=1) < 3] *= -1
        scan = polydata(points)
        scan.GetPointData().SetNormals(add_array(scan.GetPointData(), "Normals", normals))
        measured = simple.MeasureDeviation(Input=produce(scan), Tolerance=0.1,
                                           Target=produce(solids.mesh_of(sheet)))
        self.assertEqual(transformfit.result(measured)["Verdict"], "Pass")

    def test_a_probe(self):
        measured = simple.MeasureDeviation(Input=cloud([(9, 9, 20), (40, 9, 20.5), (9, 30, -0.2)]),
                                           Target=produce(solids.mesh_of(BLOCK)), Tolerance=0.1)
        self.assertNear(transformfit.table(measured[2])["Peak"], (0.5, 0.2))


class OnTarget(Inspecting):
    def test_a_coarse_design_shows_the_defects(self):
        measured = self.measure()
        places = transformfit.points(measured[3])
        deviations = values_of(output(measured, 3).GetPointData().GetArray("Deviation"))
        self.assertLessEqual(output(measured, 3).GetNumberOfPolys(), 200000 + len(BLOCK))
        for centre, radius, height in DAMAGE:
            inside = np.linalg.norm(places - centre, axis=1) < radius - 0.7
            self.assertGreater(inside.sum(), 5)
            self.assertNear(deviations[inside], height, 0.05)
        self.assertGreater(transformfit.result(measured)["Coverage"], 0.995)

    def test_coverage(self):
        top = (56 * 25 + 25 * 15) / AREA
        for seen, share in (
                (lambda points, normals: normals[:, 2] > 0.9, top),
                (lambda points, normals: points[:, 2] > 10, 0.5),
                (lambda points, _: (points[:, 0] < 35) | (np.arange(len(points)) % 6 == 0), 1)):
            for count in (20000, 400000):
                measured = self.measure((), count, seen)
                self.assertNear(transformfit.result(measured)["Coverage"], share, 0.025)

    def test_the_back_of_a_sheet_is_not_seen(self):
        sheet = BLOCK * (1, 1, 0.005)
        points, normals = solids.scan_of(sheet, self.random, noise=0.005)
        measured = simple.MeasureDeviation(Input=cloud(points[normals[:, 2] > 0.9]),
                                           Target=produce(solids.mesh_of(sheet)))
        self.assertNear(transformfit.result(measured)["Coverage"], 0.5, 0.02)

    def test_an_outline(self):
        outline = simple.PolyLineSource(Closed=1, Points=[0, 0, 0, 4, 0, 0, 4, 2, 0, 0, 2, 0])
        along = np.linspace(0, 4, 4000)
        scan = np.c_[along, np.where(abs(along - 1) < 0.25, -0.3, 0)]
        measured = simple.MeasureDeviation(Input=cloud(scan), Target=outline, Tolerance=0.1)
        self.assertNear(transformfit.result(measured)["Coverage"], 4 / 12, 0.01)
        self.assertNear(transformfit.table(measured[2])["Area"], [0.5], 0.02)

    def test_a_cloud_as_the_target(self):
        scan, design = (solids.scan_of(BLOCK, self.random)[0] for _ in range(2))
        measured = simple.MeasureDeviation(Input=cloud(scan[scan[:, 2] > 10]), Target=cloud(design))
        self.assertNear(transformfit.result(measured)["Coverage"], 0.5, 0.03)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts, self.links = [], [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


class Report(Inspecting):
    def page(self, source):
        transformfit.save_report(source, self.folder / "report.html")
        return Page(self.folder / "report.html")

    def test_without_a_display(self):
        name = "<b>gr\u00f6\u00df&amp;er.csv"
        points = solids.scan_of(BLOCK, self.random)[0]
        points[np.linalg.norm(points - (12, 25, 20), axis=1) < 4, 2] -= 0.5
        np.savetxt(self.folder / name, points, delimiter=",", header="x,y,z", comments="")
        design = produce(solids.mesh_of(BLOCK))
        add_array(output(design).GetFieldData(), "CoordinateUnit", ["mm"])
        aligned = simple.RegisterPointClouds(Input=transformfit.source(self.folder / name),
                                             Target=design)
        with mock.patch.dict(os.environ, DISPLAY=""):
            page = self.page(simple.MeasureDeviation(Input=aligned, Target=design, Tolerance=0.1))
        self.assertTrue({name, "Fail: 1 region is out of tolerance", "mm", "Peak", "+0.1"}
                        <= set(page.texts), page.texts)
        for phrase in ("3D Rigid registration, converged", "pictures are left out"):
            self.assertIn(phrase, "".join(page.texts))
        self.assertEqual((page.links, "b" in page.tags, page.tags.count("rect")), ([], False, 40))

    @needs_display
    def test_pictures_leave_the_session_as_it_was(self):
        measured = self.measure(count=20000)
        before = simple.GetSources(), simple.GetViews(), simple.GetLayouts()
        links = self.page(measured).links
        self.assertEqual((simple.GetSources(), simple.GetViews(), simple.GetLayouts()), before)
        self.assertEqual(len(set(links)), 4)
        self.assertEqual(self.page(measured).links, links)
        self.assertTrue(all(link.startswith("data:image/png") for link in links))

    def test_fits(self):
        points = self.random.normal(size=(12, 3))
        target = 2 * points + self.random.normal(0, 0.001, points.shape)
        target[5] += 0.1
        labels = [f"<script>{index}" for index in range(12)]
        source = cloud(points, Label=labels, Half=np.arange(12) % 2)
        fitted = fit(source, target)
        page = self.page(fitted)
        self.assertIn(repr(float(transformfit.result(fitted)["Coefficients"][0])), page.texts)
        self.assertNotIn("script", page.tags)
        picked = simple.AlignByPicking(Input=source, Target=cloud(target),
                                       SourcePoints=points.ravel().tolist(),
                                       TargetPoints=target.ravel().tolist())
        for other in (fitted, fit(source, target, GroupArray="Half"),
                      warp(source, target, Smoothing="Manual", SmoothingValue=100), picked):
            texts = self.page(other).texts
            self.assertEqual([text for text in texts[texts.index("dX"):] if text.strip()][6:8]
                             .count("5" if other is picked else "<script>5"), 1)

    def test_a_failure_leaves_the_old_file(self):
        path = self.write("report.html", "old")
        fitted = fit(np.eye(3), np.eye(3))
        with mock.patch("os.replace", side_effect=OSError(28, "No space left on device")):
            with self.assertRaisesRegex(OSError, "not saved: No space"):
                transformfit.save_report(fitted, path)
        with self.assertRaises(transformfit.FitError):
            transformfit.save_report(fit(np.eye(3), np.eye(2)), path)
        with self.assertRaisesRegex(ValueError, "ends in .html"):
            transformfit.save_report(fitted, self.folder / "scan.ply")
        self.assertEqual([file.read_text() for file in self.folder.iterdir()], ["old"])


main()
