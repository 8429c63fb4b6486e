"""Tables as inputs, and one input that holds both sides."""

import numpy as np
from paraview import simple

from support import Case, main, point_array, points_of, transformfit

# The target is the source doubled and shifted by (10, 20).
BOTH = """target_x,target_y,label,source_x,source_y,weight
10,20,"nose, tip",0,0,1
12,20,"the ""ear"" ",1,0,1
10,26,chin,0,3,1
15,22,eye,2.5,1,1
"""
QGIS = "mapX,mapY,sourceX,sourceY,enable\n10,20,0,0,1\n12,20,1,0,1\n10,26,0,3,1\n9,9,9,9,0\n"
MATRIX = [[2, 0, 10], [0, 2, 20], [0, 0, 1]]


class Tables(Case):
    def table(self, text, name="table.csv"):
        return simple.CSVReader(FileName=[self.write(name, text)])

    def test_both_sides_need_no_target(self):
        for source in (self.table(BOTH), simple.LandmarkReader(FileName=self.write("a.csv", BOTH))):
            fitted = simple.FitTransformation(Input=source, WeightArray="weight")
            result = self.assertClean(fitted)
            self.assertNear(result["TransformationMatrix"], MATRIX)
            self.assertIn('"target_x", "target_y"', result["Summary"])
            self.assertNear(points_of(fitted)[3], (15, 22, 0))
            self.assertEqual(point_array(fitted, "Label")[0], "nose, tip")
            comparison = simple.CompareTransformations(Input=source)
            self.assertEqual(transformfit.result(comparison)["BestModel"], "2D Euclidean")

    def test_qgis_points(self):
        source = simple.LandmarkReader(FileName=self.write("map.points", QGIS))
        self.assertNear(transformfit.result(simple.FitTransformation(Input=source))["Scale"], 2)

    def test_the_target_side_alone_is_not_fitted_backwards(self):
        for text in (BOTH, BOTH.replace("source_", "")):
            source = simple.LandmarkReader(FileName=self.write("a.csv", text), PointSet="Target")
            self.assertFails(simple.FitTransformation(Input=source), "No Target is connected")

    def test_two_tables_by_label(self):
        fitted = simple.FitTransformation(
            Input=self.table("label,x,y\na,0,0\nb,1,0\nc,0,3\n"),
            Target=self.table("Y,X,name\n26,10,c\n20,10,a\n20,12,b\n", "other.csv"),
            SourceIdArray="label", TargetIdArray="name")
        self.assertNear(self.assertClean(fitted)["TransformationMatrix"], MATRIX)

    def test_no_digit_is_lost(self):
        points = self.random.normal(5e6, 1, (5, 3))
        table = self.table("x,y,z\n" + "".join("%.17g,%.17g,%.17g\n" % tuple(p) for p in points))
        fitted = simple.FitTransformation(Input=table, Target=table, Transformation="Translation")
        np.testing.assert_array_max_ulp(points_of(fitted), points, 1)

    def test_a_table_without_coordinates(self):
        table = self.table("a,b,c,d,e\n1.5,2,3,4,5\n6,7,8,9,1\n")
        self.assertFails(simple.FitTransformation(Input=table, Target=table),
                         "The Input table", '"e"', "Table To Points")


main()
