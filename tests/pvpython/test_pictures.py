"""The pictures of results, and the filters that they are made of."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from support import (Case, cloud, columns_of, fit, main, moved, multiblock, needs_display, output,
                     points_of, polydata, produce, rigid, transformfit, values_of)

MARKERS = np.array([(0, 0, 0), (4, 0, 0), (0, 3, 0), (1, 1, 2), (5, 2, 1.5)])


class WithViews(Case):
    def tearDown(self):
        for view in simple.GetViews():  # Those that are left at the exit upset the X server.
            simple.Delete(view)


class Charts(WithViews):
    def swinging(self, axis, degrees, markers=MARKERS, **properties):
        rows = "".join(
            f"{step},{x!r},{y!r},{z!r}\n" for step, angle in enumerate(degrees)
            for x, y, z in (moved(rigid(axis, angle), markers) + 1e-4 * step * np.eye(5, 3)
                            * (1, 1, 0)).tolist())
        series = simple.LandmarkReader(FileName=self.write("a.csv", "t,x,y,z\n" + rows),
                                       TimeColumn="t")
        return fit(markers, series, "Rigid", **properties)

    def curves(self, fitted):
        steps = simple.PlotDataOverTime(Input=fitted[2], FieldAssociation="Rows",
                                        OnlyReportSelectionStatistics=0)
        return columns_of(output(simple.UnwrapAngles(Input=steps)).GetBlock(0))

    def test_a_swing_goes_on_beyond_a_half_turn(self):
        degrees = np.r_[np.arange(0, 401, 20), np.arange(380, -61, -40)]
        for axis, name in zip(np.eye(3), "XYZ"):
            curves = self.curves(self.swinging(axis, degrees))
            self.assertNear(curves["Rotation" + name], degrees, 0.1)
            self.assertNear(curves["RotationDegrees"], degrees, 0.1)
        self.assertNear(self.curves(self.swinging((1, 2, 3), degrees))["RotationDegrees"], degrees,
                        0.1)
        flat = self.swinging((0, 0, 1), degrees, MARKERS * (1, 1, 0))
        self.assertNear(self.curves(flat)["RotationDegrees"], -degrees, 0.1)  # 2D is clockwise.

    def deviation(self):
        places = self.random.uniform(-0.4, 0.4, (20000, 2))
        heights = self.random.normal(0, 0.001, 20000)
        heights[:150] = self.random.uniform(0.02, 0.05, 150)
        return simple.MeasureDeviation(Input=cloud(np.c_[places, heights]), Target=simple.Plane(),
                                       Tolerance=0.005, MaximumDistance=1)

    def test_a_tail_is_as_high_as_its_points_are_dense(self):
        measured = self.deviation()
        bins, lines = (transformfit.table(port) for port in (
            measured[1], simple.OutlineHistogram(Input=measured[1])))
        widths = bins["Upper"] - bins["Lower"]
        self.assertGreater(bins["Count"][-1], 50)
        self.assertNear(np.nanmax(lines["Tails"]), bins["Count"][-1] * widths[1] / widths[-1])
        self.assertEqual(np.nanmax(lines["Points"]), max(bins["Count"]))
        self.assertEqual(set(lines["Deviation"][np.isfinite(lines["Tolerance"])]), {-0.005, 0.005})

    def shapes(self):
        return simple.AlignShapes(Input=produce(multiblock(**{
            name: polydata(MARKERS + self.random.normal(0, 0.1, MARKERS.shape))
            for name in ("ant", "bee", "$cat$", "dog")})))

    def test_scores_with_names_and_shares(self):
        shapes = self.shapes()
        plot = simple.ScorePlot(Input=shapes[2], YComponent=3)
        scores = transformfit.table(shapes[2])
        variances = transformfit.result(shapes)["Eigenvalues"]
        self.assertNear(points_of(plot)[:, :2], np.c_[scores["PC1"], scores["PC3"]], 0)
        texts = values_of(output(plot, 2).GetPointData().GetAbstractArray("Text"))
        self.assertEqual(texts[:5], [" ant", " bee", " \\$cat\\$", " dog",
                                     f"PC1 ({100 * variances[0] / sum(variances):.3g}%)"])
        plot.YComponent = 4
        self.assertFails(plot, "no PC4")

    @needs_display
    def test_views_are_made_once_and_kept_in_a_state(self):
        shapes, measured = self.shapes(), self.deviation()
        fitted = self.swinging((0, 0, 1), np.arange(0, 300, 30))
        colours = simple.Show(fitted, simple.GetActiveViewOrCreate("RenderView")).LookupTable
        calls = ((transformfit.plot_scores, shapes), (transformfit.show_mode, shapes),
                 (transformfit.plot_histogram, measured), (transformfit.plot_over_time, fitted))
        views = [draw(source) for draw, source in calls]
        before = simple.GetSources()
        self.assertEqual([draw(source) for draw, source in calls], views)
        self.assertEqual((simple.GetSources(), len(set(views))), (before, 4))
        self.assertNear(colours.RGBPoints[-4], max(self.curves(fitted)["MaximumResidual"]), 1e-9)
        self.assertGreater(colours.RGBPoints[-4], 1e-4)


class Shading(WithViews):
    @needs_display
    def test_a_cloud_is_lit_from_both_sides(self):
        x, y = self.random.uniform(-1, 1, (2, 40000))
        roof = cloud(np.c_[x, y, np.where(x > 0, 2 * x, 0)])
        view = simple.CreateView("RenderView", ViewSize=[200, 200], OrientationAxesVisibility=0,
                                 CameraParallelProjection=1)
        display = simple.Show(apply_identity(roof), view)
        self.assertEqual(display.Representation, "Shaded Points")
        for side in (1, -1):
            view.CameraPosition, view.CameraFocalPoint = (0, 0, 9 * side), (0, 0, 0)
            view.CameraViewUp, view.CameraParallelScale = (0, 1, 0), 0.9
            view.StillRender()
            image = view.CaptureWindow(1)
            grey = vtk_to_numpy(image.GetPointData().GetScalars())[:, 0].reshape(200, 200)
            level, steep = (np.median(half) for half in np.hsplit(grey, 2)[::side])
            self.assertGreater(level, 150)
            self.assertTrue(30 < steep < level - 30, (level, steep))


def apply_identity(source):
    return simple.ApplyTransformation(Input=source, Fit=simple.TransformationMatrix())


main()
