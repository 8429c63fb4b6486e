"""Put a scanned map in its place by its QGIS points, and give it a world file."""

import tempfile
from pathlib import Path

from paraview import simple

import pictures
import transformfit

picture = pictures.picture_path("georeference_map.png")

with tempfile.TemporaryDirectory() as folder:
    # A sheet of 400 by 300 pixels of 5 m, turned a little. QGIS counts y down from its top edge.
    sheet = pictures.new_view()
    simple.Show(simple.Text(Text="North is up"), sheet)
    simple.Show(simple.Cone(Direction=(0, 1, 0)), sheet)
    simple.SaveScreenshot(f"{folder}/map.png", sheet, ImageResolution=(400, 300))
    Path(folder, "map.points").write_text(
        "mapX,mapY,sourceX,sourceY,enable\n500000,4400000,0,0,1\n501920,4400560,400,0,1\n"
        "502340,4399120,400,-300,1\n500420,4398560,0,-300,1\n")

    scan = simple.PNGSeriesReader(FileNames=[f"{folder}/map.png"])
    scan.UpdatePipeline()
    height = scan.GetDataInformation().GetExtent()[3] + 1
    fit = simple.FitTransformation(
        Input=simple.LandmarkReader(FileName=f"{folder}/map.points", ImageHeight=height))
    print(transformfit.result(fit)["Summary"])
    simple.SaveData(f"{folder}/map.pgw", fit, ImageHeight=height)
    print("World file:", *Path(folder, "map.pgw").read_text().split())

    view = pictures.new_view()
    placed = simple.ApplyTransformation(Input=scan, Fit=fit)
    display = simple.Show(placed, view, Representation="Surface", MapScalars=0)
    simple.ColorBy(display, ("POINTS", "PNGImage"))
    pictures.save(picture, view, fit)
