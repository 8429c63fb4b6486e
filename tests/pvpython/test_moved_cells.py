"""Whatever is moved stays valid: every dataset and cell type, under seeded maps."""

import numpy as np
from paraview import simple
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import reference, vtkIdList
from vtkmodules.vtkFiltersCore import vtkContourFilter, vtkCutter, vtkProbeFilter
from vtkmodules.vtkFiltersGeneral import vtkGradientFilter
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkFiltersSources import vtkCellTypeSource
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter

import transformfit
from support import (Case, add_array, apply_matrix, main, moved, output, points_of,
                     polydata, produce, rigid, values_of)

MIRROR = np.diag([-1., 1, 1, 1])
SLOPE = np.array([1., 2, 3])
SOLIDS = """TETRA HEXAHEDRON WEDGE PYRAMID PENTAGONAL_PRISM HEXAGONAL_PRISM QUADRATIC_TETRA
    QUADRATIC_HEXAHEDRON TRIQUADRATIC_HEXAHEDRON QUADRATIC_WEDGE QUADRATIC_PYRAMID
    TRIQUADRATIC_PYRAMID LAGRANGE_TETRAHEDRON LAGRANGE_HEXAHEDRON LAGRANGE_WEDGE BEZIER_TETRAHEDRON
    BEZIER_HEXAHEDRON BEZIER_WEDGE""".split()
SHEETS = """TRIANGLE QUAD QUADRATIC_TRIANGLE QUADRATIC_QUAD BIQUADRATIC_QUAD LAGRANGE_TRIANGLE
    LAGRANGE_QUADRILATERAL BEZIER_TRIANGLE BEZIER_QUADRILATERAL""".split()
# VTK's own filters fail on these before anything has moved. Their Jacobians are checked instead.
NO_GRADIENT = ("BEZIER_TETRAHEDRON", "BEZIER_WEDGE")
NO_PROBE = ("LAGRANGE_WEDGE", "BEZIER_WEDGE")
# The source of cells has none of these.
SINGLE_SOLIDS = "QuadraticLinearWedge BiQuadraticQuadraticWedge BiQuadraticQuadraticHexahedron"
SINGLE_SHEETS = "QuadraticLinearQuad BiQuadraticTriangle"


def block_of(name):
    source = vtkCellTypeSource()
    source.SetCellType(getattr(model, "VTK_" + name))
    source.SetCellOrder(3 if name.startswith(("LAGRANGE", "BEZIER")) else 2)
    source.SetBlocksDimensions(2, 1, 1)
    source.SetOutputPrecision(1)
    source.Update()
    return source.GetOutput()


def one_cell(kind, points):
    grid = polydata(points, into=model.vtkUnstructuredGrid())
    grid.InsertNextCell(kind, len(points), range(len(points)))
    return grid


def unit_cell(name):
    cell = getattr(model, "vtk" + name)()
    return one_cell(cell.GetCellType(), np.reshape(cell.GetParametricCoords(), (-1, 3)))


def lagrange_box(degrees):
    nodes = sorted(np.ndindex(*np.add(degrees, 1)), key=lambda ijk:
                   model.vtkLagrangeHexahedron.PointIndexFromIJK(*ijk, degrees))
    grid = one_cell(model.VTK_LAGRANGE_HEXAHEDRON, np.divide(nodes, degrees))
    array = add_array(grid.GetCellData(), "HigherOrderDegrees", np.array([degrees], float))
    grid.GetCellData().SetHigherOrderDegrees(array)
    return grid


def polyhedron():
    grid = polydata(np.eye(4, 3, -1), into=model.vtkUnstructuredGrid())
    faces = vtkIdList()
    for value in (4, 3, 0, 2, 1, 3, 0, 1, 3, 3, 1, 2, 3, 3, 0, 3, 2):
        faces.InsertNextId(value)
    grid.InsertNextCell(model.VTK_POLYHEDRON, faces)
    return grid


def thresholded(extent):
    return output(simple.Threshold(Input=simple.Wavelet(WholeExtent=extent), LowerThreshold=-1e9,
                                   UpperThreshold=1e9, Scalars=["POINTS", "RTData"]))


def grids():
    rectilinear = model.vtkRectilinearGrid()
    rectilinear.SetDimensions(3, 3, 3)
    for axis in "XYZ":
        getattr(rectilinear, f"Set{axis}Coordinates")(numpy_to_vtk([0., 1, 2.5], deep=True))
    image = simple.Wavelet(WholeExtent=[0, 2] * 3)
    return {"image": output(image), "rectilinear": rectilinear,
            "structured": output(apply_matrix(image, np.eye(4)))}


def with_field(data):
    """A copy with a scalar that is linear in space, which every cell holds exactly."""
    copy = data.NewInstance()
    copy.DeepCopy(data)
    copy.GetPointData().Initialize()
    points = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
    add_array(copy.GetPointData(), "f", points @ SLOPE)
    add_array(copy.GetPointData(), "u", points @ [[1, 2, 0], [0, 1, 3], [4, 0, 1.]])
    return produce(copy)


def frames(data):
    """The derivative of position by each cell's own coordinates, near its centre."""
    result = []
    for index in range(data.GetNumberOfCells()):
        cell = data.GetCell(index)
        centre = [0.] * 3
        cell.GetParametricCenter(centre)
        centre = np.add(centre, (0.05, 0.05, 0.07))

        def place(own):
            point = [0.] * 3
            cell.EvaluateLocation(reference(0), own, point, [0.] * cell.GetNumberOfPoints())
            return np.array(point)

        result.append([(place(centre + step) - place(centre - step)) / 2e-4
                       for step in 1e-4 * np.eye(3)])
    return np.array(result)


def filtered(algorithm, data, array=None, **settings):
    algorithm.SetInputData(data)
    if array:
        algorithm.SetInputArrayToProcess(0, 0, 0, 0, array)
    for name, value in settings.items():
        getattr(algorithm, "Set" + name)(*np.atleast_1d(np.array(value, object)))
    algorithm.Update()
    return algorithm.GetOutput()


def size_of(source, name):
    return values_of(filtered(vtkCellSizeFilter(), output(
        source)).GetCellData().GetArray(name)).sum()


def with_gradients(data):
    data = filtered(vtkGradientFilter(), data, "f", ResultArrayName="Gradient")
    return filtered(vtkGradientFilter(), data, "u", ResultArrayName="gradU")


def probe(data, points):
    prober = vtkProbeFilter()
    prober.SetInputData(polydata(points))
    prober.SetSourceData(data)
    prober.Update()
    return values_of(prober.GetOutput().GetPointData().GetArray("f"))


def inner_points(data):
    """Off the centre of each cell, which a wrong order of nodes would leave in place."""
    cells = (data.GetCell(i) for i in range(data.GetNumberOfCells()))
    nodes = [[np.array(c.GetPoints().GetPoint(i)) for i in range(c.GetNumberOfPoints())]
             for c in cells]
    return np.array([0.71 * np.mean(n, axis=0) + 0.23 * n[1] + 0.06 * n[2] for n in nodes])


class Cells(Case):
    def maps(self, mirrors=True):
        turn = rigid(self.random.normal(size=3), self.random.uniform(20, 160), (1, 2, 3))
        stretch = np.diag([*self.random.uniform(0.5, 2, 3), 1])
        return [stretch, rigid((0, 0, 1), 90), turn @ stretch] + mirrors * [MIRROR, turn @ MIRROR]

    def check_solid(self, source, matrix, name):
        applied = apply_matrix(source, matrix)
        self.assertClean(applied)
        before, after = output(source), output(applied)
        self.assertNear(size_of(applied, "Volume"), size_of(
            source, "Volume") * abs(np.linalg.det(matrix)), 1e-5)
        inner = inner_points(before)
        # VTK's search stops up to 0.005 short in wedges and pyramids, moved or not.
        if name not in NO_PROBE:
            self.assertNear(probe(after, moved(matrix, inner)), inner @ SLOPE, 0.01)

        if name not in NO_GRADIENT:
            sides = with_gradients(after), output(
                apply_matrix(produce(with_gradients(before)), matrix))
            for array in ("Gradient", "gradU"):  # The apex of a pyramid has none.
                self.assertNear(
                    *(np.nanmedian(values_of(side.GetPointData().GetArray(array)), axis=0)
                      for side in sides), 1e-5)

        plane = model.vtkPlane()
        plane.SetOrigin(moved(matrix, inner)[0])
        for derived in (filtered(vtkDataSetSurfaceFilter(), after),
                        filtered(vtkCutter(), after, CutFunction=plane),
                        filtered(vtkContourFilter(), after, "f", Value=(0, inner[0] @ SLOPE))):
            self.assertGreater(derived.GetNumberOfCells(), 0)
        return applied

    def test_solid_cells(self):
        solids = {name: block_of(name) for name in SOLIDS}
        solids.update({name: unit_cell(name) for name in SINGLE_SOLIDS.split()},
                      voxels=thresholded([0, 2] * 3), polyhedron=polyhedron())
        solids.update({str(d): lagrange_box(d) for d in ((2, 2, 2), (2, 1, 1), (1, 3, 2))})
        for name, data in solids.items():
            source = with_field(data)
            for matrix in self.maps():
                with self.subTest(name):
                    applied = self.check_solid(source, matrix, name)
                    if name != "polyhedron":
                        self.assertNear(np.linalg.det(frames(output(applied))),
                                        np.linalg.det(frames(data)) * abs(np.linalg.det(matrix)),
                                        1e-5)

    def test_grids(self):
        for name, data in grids().items():
            for matrix in self.maps(mirrors=False):
                with self.subTest(name):
                    self.check_solid(with_field(data), matrix, name)

    def test_flat_cells_keep_their_area_and_their_side(self):
        sheets = {name: block_of(name) for name in SHEETS}
        sheets.update({name: unit_cell(name) for name in SINGLE_SHEETS.split()},
                      pixels=thresholded([0, 2, 0, 2, 0, 0]))
        for name, data in sheets.items():
            source = with_field(data)
            for matrix in self.maps():
                with self.subTest(name):
                    applied = apply_matrix(source, matrix)
                    self.assertClean(applied)
                    block = matrix[:3, :3]
                    before, after = (np.cross(f[:, 0], f[:, 1]) for f in
                                     (frames(data), frames(output(applied))))
                    expected = before @ np.linalg.inv(block) * abs(np.linalg.det(block))
                    self.assertNear(after, expected, 1e-6)
                    growth = np.linalg.norm(np.cross(block[:, 0], block[:, 1]))
                    self.assertNear(
                        size_of(
                            applied, "Area"), size_of(
                            source, "Area") * growth, 1e-5)

    def test_voxels_stay_while_they_are_along_the_axes(self):
        voxels = produce(thresholded([0, 2] * 3))
        for matrix, kind in ((np.diag([2, 3, 1, 1]), model.VTK_VOXEL),
                             (rigid((0, 0, 1), 45), model.VTK_HEXAHEDRON)):
            self.assertEqual(output(apply_matrix(voxels, matrix)).GetCellType(0), kind)
        self.assertEqual(output(voxels).GetCellType(0), model.VTK_VOXEL)

    def test_cells_of_one_size_may_differ_in_their_degrees(self):
        both = simple.AppendDatasets(
            Input=[
                produce(
                    lagrange_box(d)) for d in (
                    (2, 1, 1), (1, 2, 1))])
        mirrored = output(apply_matrix(both, rigid((0, 0, 1), 90) @ MIRROR))
        self.assertNear(
            values_of(
                mirrored.GetCellData().GetHigherOrderDegrees()), [
                (2, 1, 1), (1, 2, 1)])
        self.assertNear(np.linalg.det(frames(mirrored)), 1, 1e-6)

    def test_a_mirrored_grid_names_the_ways_to_a_positive_volume(self):
        image = simple.Wavelet(WholeExtent=[0, 2] * 3)
        mirrored = apply_matrix(image, MIRROR)
        self.assertWarns(mirrored, "negative", "ImageOutput", "Clean to Grid")
        self.assertNear(points_of(mirrored)[1], (-1, 0, 0))
        for way in (apply_matrix(image, MIRROR, ImageOutput="Oriented Image"),
                    apply_matrix(image, MIRROR, ImageOutput="Resampled"),
                    apply_matrix(simple.CleantoGrid(Input=image), MIRROR),
                    apply_matrix(mirrored, MIRROR)):
            self.assertEqual(transformfit.result(way)["Warnings"], [])
            self.assertNear(size_of(way, "Volume"), 8)
        self.assertClean(apply_matrix(simple.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 0]), MIRROR))


main()
