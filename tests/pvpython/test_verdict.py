"""MeasureDeviation's verdict, what it leaves out, and its colours."""

import numpy as np
from paraview import simple

import transformfit
from support import (Case, apply_fit, apply_matrix, cloud, fit, main, moved, needs_display, output,
                     point_array, produce, reopened, rigid, warp)

SIDES = np.array([60, 40, 20])
AWAY = rigid((1, 2, 3), 70, (90, -20, 40))


def design():
    return simple.Box(XLength=SIDES[0], YLength=SIDES[1], ZLength=SIDES[2])


def measure(source, **properties):
    return simple.MeasureDeviation(Input=source, Target=design(),
                                   **{"Tolerance": 0.3, **properties})


class VerdictCase(Case):
    def scan(self, count=9000):
        points = self.random.uniform(-0.5, 0.5, (count, 3))
        points[np.arange(count), np.arange(count) % 3] = 0.5
        return points * SIDES + self.random.normal(0, 0.03, points.shape)

    def assertVerdict(self, filtered, verdict, *phrases):
        result = self.assertClean(filtered)
        self.assertEqual(result["Verdict"], verdict, result["Summary"])
        self.assertTrue(result["Summary"].startswith(verdict + ": "))
        self.assertEqual("ToleranceLimits" in result, verdict != "Not Judged")
        for phrase in phrases:
            self.assertIn(phrase, result["Summary"])
        return result


class Verdict(VerdictCase):
    def test_a_good_part_passes_and_a_dented_one_fails(self):
        good = self.scan()
        dented = good.copy()
        dented[np.linalg.norm(good - (5, 5, 10), axis=1) < 4, 2] -= 0.6
        for points, verdict in ((good, "Pass"), (dented, "Fail")):
            aligned = simple.RegisterPointClouds(Input=cloud(moved(AWAY, points)), Target=design())
            filtered = measure(aligned)
            result = self.assertVerdict(filtered, verdict, "Tolerance +/-0.3",
                                        "Aligned by a 3D Rigid registration")
            self.assertNear(result["StandardDeviation"], point_array(filtered, "Deviation").std())
        self.assertNotIn("Verdict", transformfit.result(measure(cloud(good), Tolerance=0)))

    def test_a_one_sided_tolerance(self):
        scan = self.scan()
        for offset, zone, verdict in ((0, "Positive Only", "Pass"), (0.1, "Positive Only", "Pass"),
                                      (-0.1, "Positive Only", "Fail"),
                                      (-0.1, "Negative Only", "Pass"),
                                      (0.1, "Negative Only", "Fail"), (-0.1, "Both Sides", "Pass")):
            self.assertVerdict(measure(cloud(scan + offset), ToleranceZone=zone), verdict)
        self.assertVerdict(measure(cloud(scan), ToleranceZone="Positive Only"), "Pass", "+0.3/-0:")
        self.assertVerdict(measure(cloud(scan + 9), Tolerance=0, LowerTolerance=0.3), "Pass",
                           "at least -0.3")
        self.assertFails(measure(cloud(scan), ToleranceZone="Positive Only", LowerTolerance=1),
                         "LowerTolerance is 1")

    def test_other_units_are_judged_only_once_they_are_converted(self):
        in_metres = cloud(moved(AWAY, self.scan()) / 1000)
        for scale, verdict in ((0, "Pass"), (1000, "Pass"), (1, "Not Judged")):
            aligned = simple.RegisterPointClouds(Input=in_metres, Target=design(), KnownScale=scale)
            for source in (aligned, apply_fit(in_metres, aligned)):
                self.assertVerdict(measure(source), verdict,
                                   "doubtful" if scale == 1 else "at a scale of 1000")

    def test_a_fitted_scale_or_bend_travels_with_the_data(self):
        scan = self.scan()
        large, marks = cloud(1.02 * scan), scan[:12]
        scaled = apply_fit(large, fit(1.02 * marks, marks))
        picked = simple.AlignByPicking(Input=large, Target=design(), Transformation="Euclidean",
                                       SourcePoints=list(1.02 * marks.ravel()),
                                       TargetPoints=list(marks.ravel()))
        for source in (scaled, picked, apply_matrix(scaled, np.eye(4)),
                       reopened(scaled, self.folder / "scaled.vtp"),
                       simple.RegisterPointClouds(Input=scaled, Target=design())):
            self.assertVerdict(measure(source), "Not Judged", "a scale of 0.980")
        self.assertVerdict(measure(apply_fit(large, warp(1.02 * marks, marks))), "Not Judged",
                           "a bend")
        whole = cloud(1.02 * np.r_[scan, -scan])  # Three faces alone would leave the scale free.
        grown = simple.RegisterPointClouds(Input=design(), Target=whole, Transformation="Euclidean")
        self.assertVerdict(simple.MeasureDeviation(Input=whole, Target=grown, Tolerance=0.3),
                           "Not Judged", "a scale of 1.02")
        self.assertVerdict(measure(apply_matrix(large, rigid((0, 0, 1), 0, scale=1 / 1.02))),
                           "Pass", "a given matrix")

    def test_a_table_that_the_registration_set_aside_stays_out(self):
        table = self.random.uniform(-90, 90, (20000, 3))
        table[:, 2] = self.random.normal(-10, 0.03, len(table))
        table = table[(abs(table[:, :2]) > SIDES[:2] / 2).any(axis=1)]
        scan = cloud(moved(AWAY, np.r_[self.scan(), table]))
        aligned = simple.RegisterPointClouds(Input=scan, Target=design())
        for source in (aligned, apply_fit(scan, aligned)):
            result = self.assertVerdict(measure(source), "Pass", "of the table or floor")
            self.assertNear(result["NumberOnTable"], len(table), 100)
            self.assertNear(result["RMSDeviation"], 0.03, 0.002)
        self.assertVerdict(measure(cloud(np.r_[self.scan(), table])), "Fail")


def is_green(display, value):
    colour = [0, 0, 0]
    display.LookupTable.GetClientSideObject().GetColor(value, colour)
    return colour[1] > 1.5 * max(colour[0], colour[2])


@needs_display
class Colours(VerdictCase):
    def assertBand(self, display, lower, upper):
        values = (lower - 0.02, lower + 0.02, upper - 0.02, upper + 0.02)
        self.assertEqual([is_green(display, value) for value in values], [False, True, True, False])

    def setUp(self):
        super().setUp()
        simple.ResetSession()

    def test_green_is_always_within_the_filters_own_tolerance(self):
        scan, view = self.scan(), simple.CreateView("RenderView")
        scan[scan[:, 1] < -15] += 2
        source = produce(output(cloud(scan)))
        displays = [simple.Show(measure(source, Tolerance=size), view) for size in (0.3, 1)]
        self.assertBand(displays[0], -0.3, 0.3)
        self.assertBand(displays[1], -1, 1)
        self.assertEqual(displays[0].LookupTable, simple.GetColorTransferFunction("Deviation"))
        for ends in ((-0.1, 5), (0, 0.1)):
            displays[0].LookupTable.RescaleTransferFunction(*ends)
            self.assertBand(displays[0], -0.3, 0.3)
        displays[0].RescaleTransferFunctionToDataRange(False, True)
        self.assertBand(displays[0], -0.3, 0.3)
        displays[0].SetScalarBarVisibility(view, True)
        legend = simple.GetScalarBar(displays[0].LookupTable, view)
        self.assertEqual(legend.UseCustomLabels, 1)
        self.assertLessEqual({-0.3, 0, 0.3}, set(legend.CustomLabels))

    def test_nothing_is_green_without_a_verdict(self):
        filtered = measure(cloud(self.scan()))
        display = simple.Show(filtered, simple.CreateView("RenderView"))
        filtered.Tolerance = 0.01
        self.assertVerdict(filtered, "Not Judged", "noise")
        self.assertFalse(any(is_green(display, value) for value in np.linspace(-0.1, 0.1, 201)))

    def test_a_loaded_state_keeps_its_band(self):
        smaller = simple.Box(XLength=59.9, YLength=39.9, ZLength=19.9)
        simple.Show(measure(smaller, registrationName="measured"), simple.CreateView("RenderView"))
        simple.SaveState(str(self.folder / "state.pvsm"))
        simple.ResetSession()
        simple.LoadState(str(self.folder / "state.pvsm"))
        filtered = simple.FindSource("measured")
        display = simple.GetDisplayProperties(filtered, simple.GetRenderViews()[-1])
        filtered.UpdatePipeline()
        display.LookupTable.RescaleTransferFunction(0, 3)
        self.assertBand(display, -0.3, 0.3)
        filtered.Tolerance = 0.5
        filtered.UpdatePipeline()
        self.assertBand(display, -0.5, 0.5)


main()
