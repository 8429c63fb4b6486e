"""Georeferencing, units, binary transforms and written landmarks, as scripts use them."""

from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkJPEGWriter, vtkPNGWriter, vtkTIFFWriter

from support import (Case, add_array, cloud, fit, main, moved, output, point_array, points_of,
                     values_of)

SAMPLES = Path(__file__).resolve().parents[1] / "io"
QGIS = "mapX,mapY,sourceX,sourceY,enable\n1000,2000,0,0,1\n1101,2000,101,0,1\n1000,1949,0,-51,1\n"
MARKUPS = """{"markups": [{"coordinateUnits": "%s", "controlPoints": [
{"position": [0, 0, 0]}, {"position": [1, 0, 0]}, {"position": [0, 1, 1]}]}]}"""


class Exchange(Case):
    def scan(self, name="map.png", writer=vtkPNGWriter, reader=simple.PNGSeriesReader, spacing=1):
        grey = np.zeros(101 * 51, np.uint8)
        grey[50 * 101] = 255  # the top left pixel
        image = vtkImageData()
        image.SetDimensions(101, 51, 1)
        image.SetSpacing(spacing, spacing, 1)
        add_array(image.GetPointData(), "grey", grey)
        image.GetPointData().SetActiveScalars("grey")
        file = writer()
        file.SetFileName(str(self.folder / name))
        file.SetInputData(image)
        file.Write()
        return reader(FileNames=[file.GetFileName()])

    def assertOnTheMap(self, placed):
        self.assertClean(placed)
        brightest = np.argmax(values_of(output(placed).GetPointData().GetScalars()))
        self.assertNear(points_of(placed)[brightest], (1000.5, 1999.5, 0))
        self.assertNear(placed.GetDataInformation().GetBounds()[:4],
                        (1000.5, 1100.5, 1949.5, 1999.5))

    def test_a_scanned_map_lands_to_the_half_pixel(self):
        points = simple.LandmarkReader(FileName=self.write("map.points", QGIS))
        fitted = simple.FitTransformation(Input=points)
        placed = simple.ApplyTransformation(Input=self.scan(), Fit=fitted)
        self.assertWarns(placed, "opposite sides", "ImageHeight")
        points.ImageHeight = 51
        self.assertOnTheMap(placed)

        world = str(self.folder / "map.jgw")
        simple.SaveData(world, fitted, ImageHeight=51)
        self.assertNear(np.loadtxt(world), (1, 0, 0, -1, 1000.5, 1999.5))
        read = simple.OpenDataFile(world)
        read.ImageHeight = 51
        photograph = self.scan("map.jpg", vtkJPEGWriter, simple.JPEGSeriesReader)
        placed = simple.ApplyTransformation(Input=photograph, Fit=read)
        self.assertOnTheMap(placed)
        read.ImageHeight = 60
        self.assertWarns(placed, "from 0 to 59", "from 0 to 50")

    def test_a_tiff_has_its_rows_the_other_way(self):
        points = simple.LandmarkReader(FileName=self.write("map.points", QGIS), ImageHeight=51)
        placed = simple.ApplyTransformation(
            Input=self.scan("map.tif", vtkTIFFWriter, simple.TIFFSeriesReader),
            Fit=simple.FitTransformation(Input=points, Transformation="Affine"))
        self.assertWarns(placed, "upside down", "ImageReader")
        points.ImageReader = "TIFF"
        self.assertOnTheMap(placed)

    def test_a_tiff_is_placed_whatever_its_resolution(self):
        points = simple.LandmarkReader(FileName=self.write("map.points", QGIS), ImageHeight=51,
                                       ImageReader="TIFF")
        scan = self.scan("map.tif", vtkTIFFWriter, simple.TIFFSeriesReader, spacing=25.4 / 300)
        self.assertOnTheMap(simple.ApplyTransformation(
            Input=scan, Fit=simple.FitTransformation(Input=points, Transformation="Affine")))
        self.assertNear(output(scan).GetSpacing()[0], 25.4 / 300, 1e-4)

    def test_a_chain_of_elastix_files(self):
        def step(name, kind, parameters, initial):
            return self.write(name, f'''(Transform "{kind}")\n(TransformParameters {parameters})
(FixedImageDimension 3)\n(CenterOfRotationPoint 5 -7 11)
(InitialTransformParametersFileName "{initial}")\n''')

        last = step("1.txt", "AffineTransform", "1.1 0.2 -0.1 -0.3 0.9 0.15 0.05 0.25 1.2 1 -2 3",
                    "C:\\elsewhere\\0.txt")
        self.assertFails(simple.TransformationReader(FileName=last), "0.txt", "beside this file")
        self.assertClean(simple.TransformationReader(FileName=last, TransformIndex=0))
        step("0.txt", "EulerTransform", "0.3 -0.5 0.9 1 -2 3", "1.txt")
        self.assertFails(simple.TransformationReader(FileName=last), "loop")
        step("0.txt", "EulerTransform", "0.3 -0.5 0.9 1 -2 3", "NoInitialTransform")
        read = simple.TransformationReader(FileName=last)
        matrix = self.assertClean(read)["TransformationMatrix"]
        by_transformix = [(8.494341, 0.646457, 14.532643), (-6.807404, 4.567568, 11.86652),
                          (-2.423246, -6.753995, 15.881145), (0.532171, -3.465354, 7.209831)]
        self.assertNear(moved(matrix, np.array(by_transformix)), 10 * np.eye(4, 3), 2e-6)

    def test_files_open_by_their_extension(self):
        for name in ("two-sheets.xlsx", "two.landmarkAscii", "big.landmarkBin", "moved.mps"):
            opened = simple.OpenDataFile(str(SAMPLES / "corpus" / name))
            self.assertEqual(points_of(opened)[0][0], 1.5, name)
        for name in ("scene.aln", "scene.mlp", "voxels.lta"):
            opened = simple.OpenDataFile(str(SAMPLES / "corpus" / name))
            opened.TransformIndex = 0
            self.assertEqual(self.assertClean(opened)["TransformationMatrix"].shape, (4, 4))

    def test_different_units_warn(self):
        micro, milli = (simple.OpenDataFile(self.write(unit + ".mrk.json", MARKUPS % unit))
                        for unit in ("um", "mm"))
        self.assertIn('unit "um"', self.assertClean(micro)["Summary"])
        self.assertWarns(fit(micro, milli), '"um"', '"mm"')
        self.assertClean(fit(micro, micro))

    def test_encoding(self):
        reader = simple.LandmarkReader(FileName=self.write("a.csv", "name,x,y\n基準,1,2\n", "cp932"))
        self.assertWarns(reader, "Encoding")
        reader.Encoding = "Shift-JIS"
        self.assertClean(reader)
        self.assertEqual(point_array(reader, "Label"), ["基準"])

    def test_binary_transforms(self):
        # ITK wrote the composite from the last of the text cases.
        by_itk = np.array((SAMPLES / "itk-cases.txt").read_text().split(":")[-1].split(), float)
        read = self.assertClean(simple.OpenDataFile(str(SAMPLES / "composite.h5")))
        self.assertNear(moved(read["TransformationMatrix"], by_itk.reshape(4, 3)),
                        10 * np.eye(4, 3))
        self.assertNear(*(self.assertClean(simple.OpenDataFile(str(SAMPLES / "corpus" / name)))[
            "TransformationMatrix"] for name in ("affine.mat", "affine.tfm")))
        cut = self.write("cut.h5", (SAMPLES / "composite.h5").read_bytes()[:5000])
        self.assertFails(simple.TransformationReader(FileName=cut), "damaged")

    def test_moved_landmarks_go_back(self):
        labels = ["=SUM(A1)", "b, c", "é"]
        points = self.random.normal(size=(3, 3))
        fitted = fit(cloud(points, Label=labels), points + 5)
        markups, table, plain = (str(self.folder / name)
                                 for name in ("a.mrk.json", "a.csv", "plain.csv"))
        simple.SaveData(markups, fitted)
        simple.LandmarkWriter(Input=fitted, FileName=table).UpdatePipeline()
        for path in (markups, table):
            back = simple.LandmarkReader(FileName=path)
            self.assertEqual(point_array(back, "Label"), labels)
            self.assertNear(points_of(back), points_of(fitted), 0)
        simple.SaveData(plain, fitted)
        self.assertIn("Points:0", Path(plain).read_text("utf-8"))  # still ParaView's own table


main()
