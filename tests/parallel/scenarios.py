"""Runs the filters on data that are split over the ranks.

    scenarios.py record FILE            on one rank, to store the results
    scenarios.py compare FILE [PORT]    on several, or as the client of a pvserver
"""

import json
import sys
import tempfile

import numpy as np
from numpy.testing import assert_allclose
from paraview import servermanager, simple

MODE, RECORD, *PORT = sys.argv[1:]
if PORT:
    simple.Connect("localhost", int(PORT[0]))
RANKS = servermanager.ActiveConnection.GetNumberOfDataPartitions()

import transformfit  # noqa: E402 - It exists once the plugin has loaded.

PIECE = """
import numpy as np
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
ranks = vtkMultiProcessController.GetGlobalController().GetNumberOfProcesses()
random = np.random.default_rng(1)
x, y = random.uniform(-1, 1, (2, {count}))
points = np.c_[x, y, 0.4 * np.sin(3 * x + 1) * np.cos(2 * y)]
weights = random.uniform(1, 2, {count})
if {is_target}:
    points = points @ [[0.96, 0.28, 0], [-0.28, 0.96, 0], [0, 0, 1]] + (1, 2, 3)
    points += random.normal(0, 0.01, points.shape)
    points[:{outliers}] += random.normal(0, 3, ({outliers}, 3))
everyone = np.arange({count})
own = np.array_split(everyone, ranks)[rank]
ghosts = own[:0]
{split}
ids = np.r_[own, ghosts]
if len(ids):
    output.Points = points[ids]
    output.PointData.append(weights[ids], "w")
    output.PointData.append(ids, "id")
    output.PointData.append(ids % 5, "group")
    names = vtkStringArray()
    names.SetName("name")
    for index in ids:
        names.InsertNextValue("point %d" % index)
    output.VTKObject.GetPointData().AddArray(names)
if len(ghosts):
    output.PointData.append((np.arange(len(ids)) >= len(own)).astype(np.uint8), "vtkGhostType")
"""
ON_LAST_RANK = "own = everyone if rank == ranks - 1 else ghosts"
DEALT_OUT = "own = everyone[::-1][rank::ranks]"
WITH_GHOSTS = "ghosts = np.setdiff1d(everyone, own)[:7]"
PARTLY_KNOWN = "if points[:, 2].mean() > 2: points[::3, 2] = points[1::3, :2] = np.nan"
SHARED_TARGETS = "if points[:, 2].mean() > 2: points = np.round(3 * points) / 3"
ON_SOLID = """
points = random.uniform(0, 1, points.shape)
points[everyone, everyone % 3] = 1
points = points * (9, 7, 5) @ [[1, 0, 0], [0.25, 1, 0], [0, 0.5, 1]] + (0.3, 0.2, 0.1)
points += random.normal(0, 0.01, points.shape)
"""
DENTED = """
points -= (0.3, 0.2, 0.1)
points[(points[:, 2] > 4.9) & (np.hypot(points[:, 0] - 6, points[:, 1] - 6) < 1.5), 2] -= 0.3
points[[5, 2000]] += [[90], [-70]]
"""
DRIFTING = """
time = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP()) or 0
points = points * (1 + time * time)
"""
IN_PIECES = "self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)"
IN_STEPS = """
self.GetOutputInformation(0).Set(self.GetExecutive().TIME_STEPS(), [0, 1, 2], 3)
self.GetOutputInformation(0).Set(self.GetExecutive().TIME_RANGE(), [0, 2], 2)
"""
TIME = 2


def piece(is_target, split="", count=3000, outliers=0):
    return simple.ProgrammableSource(
        OutputDataSetType="vtkPolyData",
        ScriptRequestInformation=IN_PIECES + (IN_STEPS if DRIFTING in split else ""),
        Script=PIECE.format(is_target=is_target, split=split, count=count, outliers=outliers))


def pair(source_split="", target_split=None, **sizes):
    target_split = source_split if target_split is None else target_split
    return {"Input": piece(False, source_split, **sizes),
            "Target": piece(True, target_split, **sizes)}


def bowed(source):
    return simple.Calculator(Input=simple.Transform(Input=source), CoordinateResults=1,
                             Function="coords + coordsZ * coordsZ * iHat")


def with_ghost_cells(source):
    # The filter has its shorter name since ParaView 5.13.
    make = getattr(simple, "GhostCells", None) or simple.GhostCellsGenerator
    # That of VTK 9.6 overruns its own arrays if its input has ghost cells already.
    return make(Input=asking_for_ghosts(source, 0), BuildIfRequired=0)


def asking_for_ghosts(source, levels=2):
    return simple.ProgrammableFilter(Input=source, Script="output.ShallowCopy(inputs[0].VTKObject)",
                                     RequestUpdateExtentScript=f"""
self.GetInputInformation().Set(self.GetExecutive().UPDATE_NUMBER_OF_GHOST_LEVELS(), {levels})
""")


def without_ghosts(source):
    return asking_for_ghosts(simple.Wavelet(WholeExtent=list(source.WholeExtent)), 0)


def numbers_of(source):
    """The field data and the range of each point array, after checking that all ranks agree."""
    source.UpdatePipeline(TIME)
    result = transformfit.result(source)
    for name in result.keys() & {"RMSE", "Scale", "BIC"}:
        low, high = source.FieldData[name].GetRange()
        assert low == high or getattr(source, "FitEachBlock", 0), name
    numbers = {name: np.ravel(value).tolist() for name, value in result.items()
               if np.asarray(value).dtype.kind in "fi" and not name.startswith(("Centred", "Warp"))}
    for name in {"ResidualDistance", "LeaveOneOutDistance", "PositionUncertainty", "Deviation",
                 "DetectionLimit", "Deformation", "Defect"}:
        if name in source.PointData.keys():
            numbers[name] = list(source.PointData[name].GetRange())
    return numbers


def results():
    fit = simple.FitTransformation
    by_number = {"SourceIdArray": "id", "TargetIdArray": "id"}
    by_name = {"SourceIdArray": "name", "TargetIdArray": "name"}
    for model in ("Translation", "Rigid", "Euclidean", "Affine", "Projective", "Automatic"):
        yield model, fit(Transformation=model, WeightArray="w", CrossValidate=1, **pair())
    yield "refits", fit(Transformation="Projective", CrossValidate=1, **pair(count=20))
    yield "pairs of a fit", simple.CompareTransformations(
        Input=fit(WeightArray="w", **pair(WITH_GHOSTS, count=60, outliers=9)), Method="Robust")
    yield "robust warp", simple.FitWarp(Method="Robust", **pair(count=120, outliers=9))
    for count in (300, 3100):
        yield f"shared targets of {count}", simple.FitWarp(**pair(SHARED_TARGETS, count=count))
    for make in (fit, simple.FitWarp):
        misled = make(**pair(WITH_GHOSTS, count=300, outliers=9))
        misled.UpdatePipeline(TIME)
        assert "9 of 300 pairs" in transformfit.result(misled)["Warnings"][0]
    yield "strays", simple.AlignToAxes(
        Input=piece(False, "points[:40] = 0; points[-2:] += 50; " + WITH_GHOSTS))
    yield "empty ranks", fit(**pair(ON_LAST_RANK))
    yield "ghosts", fit(**pair(WITH_GHOSTS))
    yield "ids", fit(WeightArray="w", **by_number, **pair("", DEALT_OUT))
    yield "names", fit(**by_name, **pair(WITH_GHOSTS, ON_LAST_RANK))
    yield "robust", fit(Transformation="Projective", Method="Robust", **pair(outliers=1200))
    known = {"Priors": ["a3", "3", "0", "Scale", "1", "0.001"], "CrossValidate": 1}
    yield "priors", fit(**known, NoiseIn="Both", WeightArray="w", **pair(ON_LAST_RANK))
    yield "priors, refits", fit(**known, NoiseLevel=0.01, **pair(count=20))
    partial = pair(PARTLY_KNOWN, outliers=300)
    partial["Input"] = simple.Calculator(Input=partial["Input"], ResultArrayName="axes",
                                         Function="iHat + w * jHat + 2 * kHat")
    yield "axes", fit(Transformation="Scaled Axes", AllowMirror=1, Method="Robust", **partial,
                      MissingCoordinates="Use The Rest", WeightArray="axes")
    for name, kind, count in (("spline", "Thin Plate", 200), ("subset", "Thin Plate", 4000),
                              ("polynomial", "Cubic", 4000)):
        sides = pair(count=count)
        warp = simple.FitWarp(Input=sides["Input"], Target=bowed(sides["Target"]), Warp=kind,
                              WeightArray="w")
        yield name, warp
        yield name + " applied", simple.ApplyTransformation(
            Input=piece(True), Fit=warp, Invert=1, ComputeUncertainty=count < 1000)
    yield "blocks", fit(**{port: simple.GroupDatasets(Input=[data, data])
                           for port, data in pair().items()})
    grid = simple.Wavelet()
    bent = simple.Calculator(Input=simple.Transform(Input=grid), CoordinateResults=1,
                             Function="coords + coordsX * coordsX * jHat")
    yield "shared layers of a grid", fit(Input=grid, Target=bent, Transformation="Affine")
    cube = simple.Wavelet(WholeExtent=[0, 7] * 3)
    yield "512 pairs", fit(Input=cube, Target=bowed(cube), Transformation="Translation")
    cells = simple.Threshold(Input=cube, LowerThreshold=-1e9, UpperThreshold=1e9,
                             Scalars=["POINTS", "RTData"])
    yield "512 pairs of a mesh", fit(Input=cells, Target=bowed(cells), Transformation="Translation")
    marked = with_ghost_cells(simple.Threshold(
        Input=simple.Wavelet(WholeExtent=[0, 7] * 3), LowerThreshold=-1e9, UpperThreshold=1e9,
        Scalars=["POINTS", "RTData"]))
    yield "512 pairs with marked seams", fit(
        Input=marked, Target=bowed(marked), Transformation="Translation")
    yield "512 pairs, one side without ghosts", fit(Input=simple.Wavelet(WholeExtent=[0, 7] * 3),
                                                    Target=bowed(without_ghosts(cube)),
                                                    Transformation="Translation")
    ball = simple.Sphere(ThetaResolution=12, PhiResolution=9)
    yield "poles and seams", fit(Input=ball, Target=bowed(ball), Transformation="Translation")
    for mode in ("First", "Previous"):
        moving = piece(False, DRIFTING)
        yield "time " + mode, fit(Input=moving, Target=moving, TargetTime=mode,
                                  Transformation="Translation")
    yield "uncertainty", simple.ApplyTransformation(
        Input=piece(False), Fit=fit(**pair(count=9)), ComputeUncertainty=1, Invert=1)
    yield "excluded", fit(ExcludedPairs=["1", "8"], **pair(count=9))
    yield "residual lines", simple.ShowResiduals(Input=fit(**pair(WITH_GHOSTS)))
    yield "picks", simple.AlignByPicking(SourcePoints=[0, 0, 0, 1, 0, 0, 0, 1, 0],
                                         TargetPoints=[1, 2, 3, 2, 2.3, 3, 0.7, 3, 3], **pair())
    yield "landmarks", simple.RegisterPointClouds(**pair("", DEALT_OUT, count=12))
    yield "clouds", simple.RegisterPointClouds(WeightArray="w", **pair("", DEALT_OUT))
    block = simple.Wavelet(WholeExtent=[0, 9, 0, 7, 0, 5])
    solid = simple.Calculator(
        Input=simple.Threshold(Input=block, LowerThreshold=-1e9, UpperThreshold=1e9,
                               Scalars=["POINTS", "RTData"]),
        CoordinateResults=1, Function="coords + coordsY * iHat / 4 + coordsZ * jHat / 2")
    scan = piece(False, ON_SOLID + DEALT_OUT)
    aligned = simple.RegisterPointClouds(Input=solid, Target=scan)
    yield "a volume onto a scan", aligned
    yield "deviation from a volume", simple.MeasureDeviation(
        Input=piece(False, ON_SOLID + WITH_GHOSTS), Target=aligned, Tolerance=0.02)
    dented = simple.MeasureDeviation(
        Input=piece(False, ON_SOLID + DENTED + DEALT_OUT), Target=solid, Tolerance=0.1)
    dented.UpdatePipeline(TIME)
    assert transformfit.result(dented)["Verdict"] == "Fail"
    defects = transformfit.table(dented[2])
    assert_allclose(defects["Peak"], [-0.3], atol=0.05)
    assert_allclose(defects["Area"], [np.pi * 1.5 ** 2], rtol=0.25)
    yield "a dent and strays", dented
    yield "datums", simple.RegisterPointClouds(
        Input=scan, Target=simple.MarkDatums(Input=solid, Marks=[6, 6, 5, 1, 6, 8.25, 2.5, 2]))
    yield "a mesh in a grid", simple.MeasureDeviation(
        Input=simple.Sphere(Radius=9, Center=[3, 0, 0], ThetaResolution=40, PhiResolution=40),
        Target=simple.Wavelet(), Tolerance=0.5)
    yield "deviation from a cloud", simple.MeasureDeviation(Input=aligned, Target=scan)
    for name, data in (("a volume", solid), ("a series", piece(False, ON_SOLID + DRIFTING)),
                       ("a scan", piece(False, ON_SOLID + WITH_GHOSTS))):
        yield "axes of " + name, simple.AlignToAxes(Input=data)
    for name, split in (("dealt out", DEALT_OUT), ("on one rank", ON_LAST_RANK)):
        yield "plane " + name, simple.AlignToAxes(Input=piece(False, ON_SOLID + split),
                                                  AlignBy="Plane", WeightArray="w")
    for name, data in (("a volume", solid), ("one rank", piece(False, ON_LAST_RANK))):
        displaced = simple.Calculator(Input=data, ResultArrayName="U",
                                      Function="(coordsY * coordsX / 9 - coordsZ) * iHat")
        removed = simple.RemoveRigidMotion(Input=displaced, PointsAreDisplaced="Yes")
        yield "rigid motion of " + name, removed
        yield "roles on " + name, simple.ApplyTransformation(
            Input=removed, Fit=removed, ArrayRoles=["Deformation", "position"])


def check_tables():
    comparison = simple.CompareTransformations(**pair(count=200))
    assert transformfit.result(comparison)["BestModel"] == "3D Rigid Z"
    assert comparison.GetDataInformation().GetNumberOfRows() == 11
    fit = simple.FitTransformation(**pair())
    fit[1].UpdatePipeline()
    assert fit[1].GetDataInformation().GetNumberOfRows() == 14


def check_images():
    turn = [0.6, -0.8, 0, 1, 0.8, 0.6, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1]
    ramp = simple.Calculator(Input=simple.Wavelet(), Function="coordsX", ResultArrayName="x")
    for mode in ("Oriented Image", "Resampled"):
        image = simple.ApplyTransformation(
            Input=ramp, Fit=simple.TransformationMatrix(
                Matrix=turn), ImageOutput=mode)
        wrong = simple.Calculator(
            Input=image, ResultArrayName="wrong",
            Function=("abs(x - 0.6 * (coordsX - 1) - 0.8 * (coordsY - 2))" +
                      (mode == "Resampled") * " * vtkValidPointMask"))
        wrong.UpdatePipeline()
        assert wrong.PointData["wrong"].GetRange()[1] < 1e-9, mode
        assert wrong.GetDataInformation().GetNumberOfCells() == (
            28 * 28 * 20 if mode == "Resampled" else 8000)
        assert_allclose(wrong.PointData["x"].GetRange(), (-10, 10))


def check_files():
    fit = simple.FitTransformation(**pair())
    with tempfile.TemporaryDirectory() as folder:
        simple.SaveData(folder + "/fit.xfm.txt", fit)
        matrix = transformfit.result(fit)["TransformationMatrix"]
        assert (np.loadtxt(folder + "/fit.xfm.txt") == matrix).all()
        on_first_rank = simple.TransformationReader(FileName=folder + "/fit.xfm.txt")
        applied = simple.ApplyTransformation(Input=fit.Input, Fit=on_first_rank)
        applied.UpdatePipeline()
        assert_allclose(applied.GetDataInformation().GetBounds(),
                        fit.GetDataInformation().GetBounds())
        landmarks = simple.LandmarkReader(FileName=folder + "/fit.xfm.txt", CoordinateColumns="1 2")
        landmarks.UpdatePipeline()
        assert landmarks.GetDataInformation().GetNumberOfPoints() == 4
        simple.SaveData(folder + "/a.mrk.json", piece(False, WITH_GHOSTS, count=30))
        with open(folder + "/a.mrk.json") as file:
            assert len(json.load(file)["markups"][0]["controlPoints"]) == 30
        with open(folder + "/both.csv", "w") as file:
            file.write("x,y,target_x,target_y\n0,0,1,1\n1,0,3,1\n0,1,1,3\n")
        for both in (simple.CSVReader(FileName=[file.name]),
                     simple.LandmarkReader(FileName=file.name)):
            assert_allclose(transformfit.result(simple.FitTransformation(Input=both))["Scale"], 2)


def block_numbers(source):
    """Also the ranges of the blocks' matrices, and of the other outputs."""
    numbers = numbers_of(source)
    for port in range(source.SMProxy.GetNumberOfOutputPorts()):
        data = source[port].GetDataInformation().DataInformation
        for kind in (data.GetPointDataInformation(), data.GetRowDataInformation(),
                     data.GetFieldDataInformation()):
            for array in map(kind.GetArrayInformation, range(kind.GetNumberOfArrays())):
                if array.GetName().startswith(("Mode1", "PC1", "Seam", "Overlap", "Procrustes",
                                               "TransformationMatrix", "M1", "RMSE", "a1SE")):
                    numbers[f"{port} {array.GetName()}"] = np.ravel([
                        array.GetComponentRange(i) for i in range(array.GetNumberOfComponents())
                    ]).tolist()
        if data.GetNumberOfPoints():
            numbers[f"{port} bounds"] = list(data.GetBounds())
    return numbers


def results_of_many_fits():
    fit, by_name = simple.FitTransformation, {"SourceIdArray": "name", "TargetIdArray": "name"}
    yield "groups", fit(GroupArray="group", WeightArray="w", CrossValidate=1, Method="Robust",
                        **pair(WITH_GHOSTS, count=200, outliers=20))
    yield "groups by order", fit(GroupArray="group", **pair("", ON_LAST_RANK, count=60))
    grouped = fit(GroupArray="group", **by_name, **pair(WITH_GHOSTS, DEALT_OUT, count=60))
    yield "groups by id", grouped
    yield "groups applied", simple.ApplyTransformation(Input=piece(False, DEALT_OUT),
                                                       Fit=grouped[2])
    lost = piece(False, "points[:] = np.nan; " + ON_LAST_RANK)
    blocks = simple.GroupDatasets(Input=[piece(False, WITH_GHOSTS), lost, piece(False, DEALT_OUT)])
    yield "each block", fit(Input=blocks, Target=piece(True), FitEachBlock=1, **by_name)
    yield "each block registered", simple.RegisterPointClouds(Input=blocks, Target=piece(True),
                                                              FitEachBlock=1)
    with tempfile.TemporaryDirectory() as folder:
        simple.SaveData(folder + "/fits.csv", grouped[2])
        yield "saved groups", simple.ApplyTransformation(
            Input=piece(False), GroupArray="group",
            Fit=simple.TransformationReader(FileName=folder + "/fits.csv"))
        with open(folder + "/poses.txt", "w") as file:
            file.write("0 0 0 0 0 0 0 1\n3 1 2 3 0.6 0 0 0.8\n")
        yield "poses", simple.ApplyTransformation(
            Input=piece(False), Fit=simple.TransformationReader(FileName=file.name))


def costly_results():
    for model in ("Affine", "Thin Plate"):
        yield model + " registration", simple.RegisterPointClouds(
            Input=bowed(piece(False, WITH_GHOSTS)), Target=piece(True, DEALT_OUT),
            Transformation=model, WeightArray="w", InitialFit=simple.FitWarp(**pair(count=30)))
    yield from results_of_many_fits()
    splits = (WITH_GHOSTS, ON_LAST_RANK, "")
    yield "scans", simple.RegisterScans(Input=[
        piece(False, DEALT_OUT), piece(True, WITH_GHOSTS), piece(True, ON_LAST_RANK, count=2000)])
    yield "shapes by order", simple.AlignShapes(Input=[
        piece(True, split, count=40, outliers=index) for index, split in enumerate(splits)])
    yield "shapes by id", simple.AlignShapes(IdArray="name", Input=[
        piece(True, split, count=40, outliers=index)
        for index, split in enumerate((DEALT_OUT, *splits))])
    yield "meshes", simple.AlignShapes(Input=[bowed(simple.Sphere(Radius=radius))
                                              for radius in (0.5, 0.7, 1)])
    with tempfile.TemporaryDirectory() as folder:
        with open(folder + "/three.tps", "w") as file:
            file.write("".join(f"LM=3\n0 0\n4 0\n{x} 2\nID={x}\n" for x in (1, 2, 5)))
        yield "specimens of a file", simple.AlignShapes(
            Input=simple.LandmarkReader(FileName=file.name, AllSpecimens=1))
        with open(folder + "/long.csv", "w") as file:
            file.write("t,x,y\n" + "".join(f"{t},{t},0\n{t},4,{t}\n{t},1,3\n" for t in range(3)))
        markers = simple.LandmarkReader(FileName=file.name, TimeColumn="t")
        yield "time steps of a file", simple.FitTransformation(Input=markers, Target=markers,
                                                               TargetTime="First")


def check_errors():
    cases = [(pair("weights[-1] = -1", ""), {"WeightArray": "w"}, "is -1"),
             (pair("", "own = np.r_[own, own[:1]] if rank == ranks - 1 else own"),
              {"SourceIdArray": "id", "TargetIdArray": "id"}, "repeated"),
             ({"Input": simple.Wavelet(), "Target": piece(True)}, {}, "3000")]
    if RANKS > 1:
        cases.append((pair("", ON_LAST_RANK), {}, "SourceIdArray"))
    for inputs, properties, phrase in cases:
        failing = simple.FitTransformation(**inputs, **properties)
        failing.UpdatePipeline()
        assert failing.GetDataInformation().GetNumberOfPoints() == 0
        try:
            transformfit.result(failing)
        except transformfit.FitError as error:
            assert phrase in str(error), error
        else:
            raise AssertionError("no error about " + phrase)


def check_python_helpers():
    before = simple.GetSources()
    corners = np.array([(0, 0), (4, 0), (0, 3), (5, 5.5)])
    fitted = transformfit.fit(corners, 2 * corners + 1)
    assert_allclose(fitted["Points"], 2 * corners + 1, atol=1e-12)
    assert simple.GetSources() == before
    named = transformfit.source(corners, Label=list("abcd"))
    moved = simple.ApplyTransformation(Input=named,
                                       Fit=transformfit.matrix(fitted["TransformationMatrix"]))
    assert_allclose(transformfit.points(moved)[:, :2], 2 * corners + 1, atol=1e-12)
    fits = transformfit.table(simple.FitTransformation(Input=named, Target=moved)[2])
    assert_allclose(fits["Scale"], [2])


check_python_helpers()
check_errors()
check_tables()
check_files()
check_images()
found = {name: numbers_of(source) for name, source in results()}
found.update({name + ", ghosts wanted": numbers_of(asking_for_ghosts(source))
             for name, source in results()})
found.update({name: block_numbers(source) for name, source in costly_results()})
for case, numbers in found.items():
    if case.startswith("512"):  # The mean of z * z for z from 0 to 7 is 17.5.
        assert numbers["NumberOfPairs"] == [512], (case, numbers["NumberOfPairs"])
        assert_allclose(numbers["Coefficients"], (17.5, 0, 0), atol=1e-12, err_msg=case)
if MODE == "record":
    with open(RECORD, "w") as file:
        json.dump(found, file)
else:
    assert RANKS > 1
    with open(RECORD) as file:
        serial = json.load(file)
    for case, numbers in serial.items():
        assert numbers.keys() == found[case].keys(), case
        for name, values in numbers.items():
            # Each piece of an image has faces of its own, so its map is refined in another way.
            slack = 0.01 if name == "Coverage" and "in a grid" in case else 1e-10
            assert_allclose(found[case][name], values, rtol=1e-10, atol=slack,
                            err_msg=f"{case}: {name}")
print("All scenarios passed.")
