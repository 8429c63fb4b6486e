"""ShowResiduals."""

import numpy as np
from paraview import simple

from support import Case, cloud, fit, main, needs_display, output, point_array, points_of, values_of

SOURCE = np.array([[0, 0, 0], [30, 0, 0], [30, 40, 0], [0, 40, 0]], float)
ERRORS = np.array([[0.1, 0, 0], [-0.1, 0, 0], [0, 0.03, 0], [0, -0.03, 0]])  # They add up to 0.


def labels_of(lines):
    lines.UpdatePipeline()
    return values_of(output(lines, 1).GetPointData().GetAbstractArray("Text"))


class ResidualLines(Case):
    def test_lines_end_on_the_partners(self):
        lines = simple.ShowResiduals(Input=fit(SOURCE, SOURCE + ERRORS + 5, "Translation"),
                                     Magnification=1)
        self.assertNear(points_of(lines)[0::2], SOURCE + 5)
        self.assertNear(points_of(lines)[1::2], SOURCE + ERRORS + 5)
        self.assertEqual(output(lines).GetNumberOfLines(), 4)
        self.assertEqual(labels_of(lines), ["0", "1", "2", "3"])

    def test_the_chosen_magnification(self):
        lines = simple.ShowResiduals(Input=fit(SOURCE, SOURCE + ERRORS, "Translation"))
        self.assertEqual(self.assertClean(lines)["Magnification"], 50)  # 0.1 in a diagonal of 50
        self.assertNear(points_of(lines)[1::2], SOURCE + 50 * ERRORS)
        exact = simple.ShowResiduals(Input=fit(SOURCE, SOURCE / 3))
        self.assertEqual(self.assertClean(exact)["Magnification"], 1)

    def test_ids_name_the_lines_and_stay_text(self):
        names = ["$a$", "b", "c", "d"]
        fitted = fit(cloud(SOURCE, name=names), cloud((SOURCE + ERRORS)[:3], name=names[:3]),
                     SourceIdArray="name", TargetIdArray="name")
        lines = simple.ShowResiduals(Input=fitted)
        self.assertEqual(point_array(lines, "Label")[::2], names[:3])
        self.assertEqual(labels_of(lines), ["\\$a\\$", "b", "c"])

    @needs_display
    def test_only_the_longest_are_labelled(self):
        source = self.random.uniform(-1, 1, (500, 3))
        errors = self.random.normal(0, 0.01, source.shape)
        lines = simple.ShowResiduals(Input=fit(source, source + errors, "Translation"))
        longest = np.argsort(-np.linalg.norm(errors - errors.mean(0), axis=1))[:30]
        self.assertEqual(labels_of(lines), [str(index) for index in sorted(longest)])
        self.assertEqual(simple.Show(lines[1]).GetXMLName(), "TransformFitLabels")

    def test_bad_input(self):
        self.assertFails(simple.ShowResiduals(Input=cloud(SOURCE)), '"Residual"')
        self.assertFails(simple.ShowResiduals(Input=fit(SOURCE, SOURCE), Magnification=-1),
                         "Magnification is -1")


main()
