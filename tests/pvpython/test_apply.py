"""ApplyTransformation, and the fits that it takes."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkIdList, vtkSOADataArrayTemplate
from vtkmodules.vtkCommonDataModel import VTK_POLYHEDRON, vtkRectilinearGrid, vtkUnstructuredGrid
from vtkmodules.vtkFiltersCore import vtkStripper

import transformfit
from support import (Case, add_array, apply_matrix, cloud, fit, main, moved, output, point_array,
                     points_of, polydata, produce, reopened, rigid, values_of)

MIRROR = np.diag([-1, 1, 1, 1])
PERSPECTIVE = np.array([[1, 0.3, 0, 1], [0, 2, 0.1, 0], [0.2, 0, 1, 3], [0.1, 0.2, -0.1, 1]])


def enclosed_volume(source):
    """Positive if the surface faces outward."""
    surface = simple.Triangulate(Input=simple.ExtractSurface(Input=source))
    corners = values_of(output(surface).GetPolys().GetConnectivityArray()).reshape(-1, 3)
    return np.linalg.det(points_of(surface)[corners]).sum() / 6


class Geometry(Case):
    def test_grids_come_out_structured(self):
        rectilinear = vtkRectilinearGrid()
        rectilinear.SetDimensions(3, 2, 2)
        rectilinear.SetXCoordinates(numpy_to_vtk([0., 1, 5], deep=True))
        rectilinear.SetYCoordinates(numpy_to_vtk([0., 2], deep=True))
        rectilinear.SetZCoordinates(numpy_to_vtk([1., 3], deep=True))
        for grid in (simple.Wavelet(WholeExtent=[-2, 3, 0, 4, 1, 3]), produce(rectilinear)):
            data = output(grid)
            before = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
            applied = apply_matrix(grid, PERSPECTIVE)
            self.assertEqual(output(applied).GetClassName(), "vtkStructuredGrid")
            self.assertEqual(output(applied).GetExtent(), data.GetExtent())
            self.assertEqual(applied.PointData.keys(), grid.PointData.keys())
            self.assertNear(points_of(applied), moved(PERSPECTIVE, before))
            result = self.assertClean(fit(grid, applied, "Projective"))
            self.assertNear(result["TransformationMatrix"], PERSPECTIVE)

    def test_grids_with_different_extents_pair_up(self):
        result = self.assertClean(fit(simple.Wavelet(WholeExtent=[0, 3, 0, 3, 0, 3]),
                                      simple.Wavelet(WholeExtent=[5, 8, 0, 3, 0, 3])))
        self.assertNear(result["CentroidShift"], (5, 0, 0))

    def test_points_stored_by_component(self):
        array = vtkSOADataArrayTemplate["float32"]()
        array.SetNumberOfComponents(3)
        array.InsertNextTuple3(1, 2, 3)
        data = polydata([(0, 0, 0)])
        data.GetPoints().SetData(array)
        applied = apply_matrix(produce(data), MIRROR, OutputPointsPrecision="Same As Input")
        self.assertEqual(points_of(applied).dtype, np.float32)
        self.assertNear(points_of(applied), [(-1, 2, 3)])

    def test_untouched_data_are_shared_and_the_input_is_unchanged(self):
        source = simple.Elevation(Input=simple.Sphere())
        before = points_of(source), point_array(source, "Normals"), enclosed_volume(source)
        turned = output(apply_matrix(source, rigid((1, 1, 0), 30)))
        self.assertIs(turned.GetPolys(), output(source).GetPolys())
        self.assertIs(turned.GetPointData().GetScalars(),
                      output(source).GetPointData().GetScalars())
        output(apply_matrix(source, MIRROR))
        after = points_of(source), point_array(source, "Normals"), enclosed_volume(source)
        for old, new in zip(before, after):
            self.assertNear(new, old, 0)

    def test_mirrored_surfaces_face_outward(self):
        stripper = vtkStripper()
        stripper.SetInputData(output(simple.Sphere()))
        stripper.Update()
        solids = [simple.UnstructuredCellTypes(CellType=name) for name in (
            "Tet", "Hex", "Wedge", "Pyramid", "Quadratic Tet", "Quadratic Hex", "Quadratic Wedge",
            "Lagrange Hexahedron")]
        polyhedra = vtkUnstructuredGrid()
        faces = vtkIdList()
        for value in (4, 3, 0, 2, 1, 3, 0, 1, 3, 3, 1, 2, 3, 3, 0, 3, 2):
            faces.InsertNextId(value)
        polyhedra.InsertNextCell(VTK_POLYHEDRON, faces)
        solids.append(produce(polydata(np.eye(4, 3, -1), into=polyhedra)))
        for source in [simple.Sphere(), simple.Box(), produce(stripper.GetOutput()),
                       simple.AppendDatasets(Input=[simple.Cylinder()])] + solids:
            self.assertGreater(abs(enclosed_volume(source)), 0.1)
            self.assertNear(enclosed_volume(apply_matrix(source, MIRROR)), enclosed_volume(source),
                            1e-6)
        mirrored = apply_matrix(simple.Sphere(), MIRROR)
        self.assertNear(point_array(mirrored, "Normals"), 2 * points_of(mirrored), 1e-6)


class Fits(Case):
    def survey_fit(self, transformation):
        self.source = self.random.uniform(-50, 50, (12, 3)) + (5e5, 4.4e6, 100)
        local = PERSPECTIVE * [[1], [1], [1], [0.01]] + np.diag([0, 0, 0, 0.99])
        target = moved(local, self.source - self.source[0]) + (3e5, 5e6, 0)
        return fit(self.source, target + self.random.normal(0, 0.01, (12, 3)), transformation)

    def test_apply_and_invert_at_survey_coordinates(self):
        for transformation in ("Rigid", "Affine", "Projective"):
            filtered = self.survey_fit(transformation)
            applied = simple.ApplyTransformation(Input=cloud(self.source), Fit=filtered[1])
            self.assertNear(points_of(applied), points_of(filtered), 0)
            back = simple.ApplyTransformation(Input=applied, Fit=applied, Invert=1)
            self.assertNear(points_of(back), self.source, 1e-8)

    def test_a_saved_fit_still_moves_and_has_uncertainty(self):
        filtered = self.survey_fit("Affine")
        direct = simple.ApplyTransformation(Input=cloud(self.source), Fit=filtered,
                                            ComputeUncertainty=1)
        for name, options, tolerance in (("fit.vtp", {}, 0),
                                         ("fit.vtk", {"FileType": "Ascii"}, 1e-3)):
            stored = reopened(filtered, self.folder / name, **options)
            saved = simple.ApplyTransformation(Input=cloud(self.source), ComputeUncertainty=1,
                                               Fit=stored)
            self.assertNear(points_of(saved), points_of(direct), tolerance)
            self.assertNear(point_array(saved, "PositionUncertainty"),
                            point_array(direct, "PositionUncertainty"), tolerance)

    def test_uncertainty_of_a_translation(self):
        source, noise = self.random.normal(size=(2, 10, 3))
        expected = np.sqrt(noise.var(axis=0, ddof=1).sum() / 10)
        for invert in (0, 1):
            applied = simple.ApplyTransformation(Input=simple.Sphere(), Invert=invert,
                                                 Fit=fit(source, source + noise, "Translation"),
                                                 ComputeUncertainty=1)
            self.assertNear(point_array(applied, "PositionUncertainty"), expected)

    def test_an_edited_matrix_decides(self):
        edited = polydata([(0, 0, 0)])
        edited.GetFieldData().DeepCopy(output(self.survey_fit("Affine")).GetFieldData())
        add_array(edited.GetFieldData(), "TransformationMatrix", MIRROR.astype(float))
        applied = simple.ApplyTransformation(Input=cloud([(1, 2, 3)]), Fit=produce(edited))
        self.assertNear(points_of(applied), [(-1, 2, 3)])

    def test_the_output_carries_the_matrix_that_was_applied(self):
        result = transformfit.result(apply_matrix(simple.Sphere(), PERSPECTIVE, Invert=1))
        inverse = np.linalg.inv(PERSPECTIVE)
        self.assertNear(result["TransformationMatrix"], inverse / inverse[3, 3])

    def test_horizon(self):
        applied = apply_matrix(cloud([(0, 0, 0), (1, 0, 0), (-10, 0, 0), (-20, 0, 0)]), PERSPECTIVE)
        self.assertWarns(applied, "horizon", "2 points")
        self.assertEqual(list(np.isnan(points_of(applied)[:, 0])), [False, False, True, False])

    def test_bad_fits(self):
        sphere = simple.Sphere()
        self.assertFails(simple.ApplyTransformation(Input=sphere, Fit=sphere),
                         "no TransformationMatrix")
        self.assertFails(simple.ApplyTransformation(Input=sphere, Fit=fit([(0, 0)], [(0, 0)])),
                         "failed", "Too few pairs")
        self.assertFails(apply_matrix(sphere, np.diag([1, 1, 0, 1]), Invert=1), "no inverse")
        self.assertFails(apply_matrix(sphere, np.eye(4), ComputeUncertainty=1), "no covariance")
        self.assertFails(simple.TransformationMatrix(Matrix=[0] * 16), "last row")
        self.assertFails(simple.TransformationMatrix(Matrix=[1] * 9), "16 numbers")
        odd = polydata([(0, 0, 0)])
        add_array(odd.GetFieldData(), "TransformationMatrix", np.ones((2, 5)))
        self.assertFails(simple.ApplyTransformation(Input=sphere, Fit=produce(odd)), "2 rows of 5")


main()
