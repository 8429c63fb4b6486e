"""What the panels and the menus ask of the filters."""

import numpy as np
from paraview import servermanager, simple

import transformfit
from support import Case, apply_matrix, cloud, fit, main, moved, output, points_of, rigid

POINTS = np.array([(0, 0, 0), (3, 0, 0), (0, 2, 0), (0, 0, 1), (1, 1, 1.)])


def cells_of(source):
    source.UpdatePipeline()
    source.UpdatePipelineInformation()
    cells = list(source.GetProperty("MatrixCells"))
    return " ".join(name or "." for name in cells[::2]), np.array(cells[1::2], float)


def picked(**properties):
    targets = POINTS + (5, 0, 0)
    targets[0, 1] = 0.5
    return simple.AlignByPicking(Input=simple.Sphere(), Target=simple.Cone(),
                                 SourcePoints=POINTS.ravel(), TargetPoints=targets.ravel(),
                                 **properties), targets


def accepts(name, input_name, source):
    source.UpdatePipeline()
    prototype = servermanager.ProxyManager().GetPrototypeProxy("filters", name)
    port = prototype.GetProperty(input_name)
    port.RemoveAllUncheckedProxies()
    port.AddUncheckedInputConnection(source.SMProxy, 0)
    answer = port.IsInDomains()
    port.RemoveAllUncheckedProxies()
    return bool(answer)


class PanelData(Case):
    def test_each_name_stands_at_its_coefficient(self):
        flat = POINTS[[0, 1, 2, 4], :2]
        cases = [(fit(flat, flat @ [[3, 4], [-4, 3]] + 7), "b1 b2 a1 -b2 b1 a2 . . ."),
                 (fit(flat, flat @ [[3, 4], [4, -3]], AllowMirror=1), "b1 b2 a1 b2 -b1 a2 . . ."),
                 (fit(flat, flat**2, "Projective"), "b1 b2 a1 b3 b4 a2 b5 b6 ."),
                 (fit(POINTS, moved(rigid((0, 1, 0), 20), POINTS), RotationAxis="Y"),
                  "b1 . b2 a1 . . . a2 -b2 . b1 a3 . . . .")]
        for fitted, expected in cases:
            names, values = cells_of(fitted)
            result = transformfit.result(fitted)
            self.assertEqual(names, expected)
            self.assertNear(values, result["TransformationMatrix"].ravel(), 0)
            for name, value in zip(result["CoefficientNames"], result["Coefficients"]):
                self.assertNear(values[names.split().index(name)], value)
        self.assertEqual(cells_of(apply_matrix(cloud(POINTS), np.eye(4)))[0], " ".join("." * 16))

    def test_residual_lines_of_picks(self):
        for model in ("Translation", "Thin Plate"):
            aligned, targets = picked(Transformation=model)
            lines = simple.ShowResiduals(Input=aligned, Magnification=1)
            self.assertNear(points_of(lines)[1::2], targets)
            self.assertEqual(output(lines).GetNumberOfLines(), 5)
        aligned.Transformation = "Translation"
        self.assertNear(points_of(lines)[0::2], POINTS + (5, 0.1, 0))

    def test_filters_that_need_a_fit_refuse_a_plain_mesh(self):
        for name, port in (("ShowResiduals", "Input"), ("AnnotateFit", "Input"),
                           ("DrawTransformations", "Fit"), ("ApplyTransformation", "Fit")):
            self.assertFalse(accepts(name, port, simple.Sphere()), name)
            for source in (fit(POINTS, 2 * POINTS), picked()[0]):
                self.assertTrue(accepts(name, port, source), name)

    def test_one_of_our_readers_takes_a_saved_matrix(self):
        path = str(self.folder / "m.xfm.txt")
        simple.SaveData(path, fit(POINTS, 2 * POINTS))
        readers = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        readers.UpdateAvailableReaders()
        found = readers.GetReaders(path, servermanager.ActiveConnection.Session)
        names = {found.GetString(index) for index in range(1, found.GetLength(), 3)}
        self.assertEqual(names & {"AlignmentMatrixReader", "TransformationReader",
                                  "LandmarkReader"},
                         {"AlignmentMatrixReader"})

    def test_both_names_of_the_posterior_sample(self):
        fitted = fit(POINTS, POINTS + self.random.normal(0, 0.1, POINTS.shape))
        for make in (simple.DrawTransformations, simple.SamplePosterior):
            self.assertEqual(output(make(Fit=fitted, Count=7)).GetNumberOfRows(), 7)


main()
