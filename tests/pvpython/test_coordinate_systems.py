"""Data remember whether they are in LPS or RAS, from the reader through fits to the writers."""

import json

import numpy as np
from paraview import simple

import transformfit
from support import Case, apply_fit, cloud, fit, main, moved, points_of, rigid, warp

IN_LPS = np.array([(0, 0, 0), (10, 1, 0), (2, 8, 1), (1, 3, 9), (7, 7, 7.0)])
MATRIX = rigid((1, 2, 3), 40, (4, 5, 6))
FLIP = np.array((-1, -1, 1))


class CoordinateSystems(Case):
    def markups(self, name, points, system):
        text = json.dumps({"markups": [{"coordinateSystem": "LPS", "controlPoints": [
            {"position": list(point)} for point in points]}]})
        return simple.LandmarkReader(FileName=self.write(name + system + ".mrk.json", text),
                                     CoordinateSystem=system)

    def sides(self, source, target):
        return self.markups("a", IN_LPS, source), self.markups("b", moved(MATRIX, IN_LPS), target)

    def saved_points(self, data, **settings):
        simple.SaveData(str(self.folder / "out.mrk.json"), data, **settings)
        return points_of(simple.LandmarkReader(FileName=str(self.folder / "out.mrk.json")))

    def saved_matrix(self, data, **settings):
        simple.SaveData(str(self.folder / "out.tfm"), data, **settings)
        read = simple.TransformationReader(FileName=str(self.folder / "out.tfm"))
        return transformfit.result(read)["TransformationMatrix"]

    def test_ras_is_not_written_as_lps(self):
        source, target = self.sides("RAS", "RAS")
        fitted = fit(source, target)
        self.assertClean(fitted)
        self.assertNear(self.saved_points(source), IN_LPS)
        for placed in (fitted, warp(source, target), apply_fit(cloud(IN_LPS * FLIP), fitted)):
            self.assertNear(self.saved_points(placed), moved(MATRIX, IN_LPS), 1e-8)
        self.assertNear(self.saved_matrix(fitted), MATRIX)

    def test_a_setting_wins(self):
        source, _ = self.sides("RAS", "RAS")
        self.assertNear(self.saved_points(source, CoordinateSystem="LPS"), IN_LPS * FLIP)
        table = simple.LandmarkReader(FileName=self.write("a.csv", "x,y,z\n1,2,3\n"))
        self.assertNear(self.saved_points(table), [(1, 2, 3)])
        table.CoordinateSystem = "RAS"
        self.assertNear(self.saved_points(table), [(-1, -2, 3)])

    def test_two_systems_warn_and_are_still_written_right(self):
        for systems in (("RAS", "LPS"), ("LPS", "RAS")):
            source, target = self.sides(*systems)
            fitted = fit(source, target)
            self.assertWarns(fitted, "RAS", "LPS", "CoordinateSystem")
            self.assertNear(self.saved_matrix(fitted), MATRIX)
            self.assertClean(apply_fit(source, fitted))
            self.assertWarns(apply_fit(target, fitted), "the Fit moves")
            back = apply_fit(target, fitted, Invert=1)
            self.assertClean(back)
            self.assertNear(self.saved_points(back), IN_LPS)

    def test_a_transform_read_for_the_other_system_warns(self):
        source, target = self.sides("RAS", "RAS")
        self.saved_matrix(fit(source, target))
        read = simple.TransformationReader(FileName=str(self.folder / "out.tfm"))
        placed = apply_fit(source, read)
        self.assertWarns(placed, "RAS", "LPS")
        read.CoordinateSystem = "RAS"
        self.assertClean(placed)
        self.assertNear(points_of(placed), points_of(target))

    def test_the_summary_gives_the_direction_of_mni_tags(self):
        rows = "".join(f"\n{x} {y} {z} {x + 1} {y} {z}" for x, y, z in IN_LPS)
        tags = simple.OpenDataFile(
            self.write("a.tag", f"MNI Tag Point File\nVolumes = 2;\nPoints ={rows};\n"))
        for source in (tags, simple.FitTransformation(Input=tags)):
            self.assertIn("fit 2 onto 1", self.assertClean(source)["Summary"])

    def test_slicer_gets_millimetres(self):
        for unit, factor in (("mm", 1), ("m", 1000)):
            table = simple.LandmarkReader(FileName=self.write("a.csv", f"x ({unit}),y\n1,2\n"))
            self.saved_points(table)
            markup = json.loads((self.folder / "out.mrk.json").read_text())["markups"][0]
            self.assertEqual(markup["coordinateUnits"], "mm")
            self.assertEqual(markup["controlPoints"][0]["position"], [factor, 2 * factor, 0])


main()
