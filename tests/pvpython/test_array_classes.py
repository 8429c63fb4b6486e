"""Arrays that compute their values, or store them by component, move as plain ones do."""
import unittest

import numpy as np
from paraview import simple
from vtkmodules import vtkCommonCore

from support import (Case, apply_matrix, arrays_of, blocks_of, cloud, fit, main, moved, multiblock,
                     output, point_array, points_of, polydata, produce, rigid)

MOTION = rigid((1, 2, 3), 40, (100, 0, 0))
COUNT = 60000  # Enough for several threads.


def periodic_copy(data, degrees):
    """The turned block of Angular Periodic Filter, whose arrays share one scratch tuple."""
    turned = simple.AngularPeriodicFilter(
        Input=produce(multiblock(part=data)), BlockIndices=[1], IterationMode="Manual",
        NumberOfPeriods=2, RotationAngle=degrees, Axis="Axis Z")
    block = list(blocks_of(turned).values())[-1]
    assert "Periodic" in block.GetPoints().GetData().GetClassName()
    return block


class Classes(Case):
    def test_periodic_points_vectors_and_weights(self):
        points, flow = self.random.uniform(1, 2, (2, COUNT, 3))
        source = produce(periodic_copy(polydata(points, Velocity=flow), 90))
        quarter = rigid((0, 0, 1), 90)
        for _ in range(3):
            applied = apply_matrix(source, MOTION)
            self.assertNear(points_of(applied), moved(MOTION @ quarter, points), 1e-6)
            self.assertNear(point_array(applied, "Velocity"), flow @ (MOTION @ quarter)[:3, :3].T,
                            1e-6)
            self.assertLess(self.assertClean(fit(source, source))["MaximumResidual"], 1e-12)
            self.assertNear(self.assertClean(fit(points, source))["TransformationMatrix"], quarter,
                            1e-6)

    def test_one_array_for_each_component(self):
        points = self.random.uniform(-1, 1, (COUNT, 3))
        data = polydata(points)
        for name in ("Points", "Velocity"):
            array = vtkCommonCore.vtkSOADataArrayTemplate["float64"]()
            array.DeepCopy(data.GetPoints().GetData())
            array.SetName(name)
            (data.GetPoints().SetData if name == "Points" else data.GetPointData().AddArray)(array)
        applied = apply_matrix(produce(data), MOTION)
        self.assertNear(points_of(applied), moved(MOTION, points))
        self.assertNear(point_array(applied, "Velocity"), points @ MOTION[:3, :3].T)

    @unittest.skipUnless(hasattr(vtkCommonCore, "vtkAffineArray"), "Python has no implicit arrays.")
    def test_implicit_arrays(self):
        ramp = vtkCommonCore.vtkAffineArray["float64"]()
        ramp.ConstructBackend(0.5, 1)
        ramp.SetNumberOfComponents(3)
        ramp.SetNumberOfTuples(COUNT)
        ramp.SetName("Velocity")
        data = polydata(np.zeros((COUNT, 3)))
        data.GetPointData().AddArray(ramp)
        self.assertNear(point_array(apply_matrix(produce(data), MOTION), "Velocity"),
                        (1 + 0.5 * np.arange(3 * COUNT)).reshape(-1, 3) @ MOTION[:3, :3].T)


class Types(Case):
    def test_what_has_no_points_is_refused_by_name(self):
        molecule = simple.OpenDataFile(self.write(
            "a.cml", '<molecule><atomArray><atom id="a" elementType="C" x3="0" y3="0" z3="0"/>'
                     '</atomArray></molecule>'))
        tree = simple.HyperTreeGridRandom()
        for source, name in ((tree, "vtkHyperTreeGrid"), (molecule, "vtkMolecule")):
            for filtered in (apply_matrix(source, MOTION), fit(source, simple.Sphere()),
                             simple.AlignToAxes(Input=source),
                             simple.RemoveRigidMotion(Input=source),
                             simple.MeasureDeviation(Input=source, Target=simple.Sphere()),
                             simple.AlignShapes(Input=[simple.Sphere(), source])):
                self.assertFails(filtered, "Input is a " + name)
            self.assertFails(simple.RegisterPointClouds(Input=simple.Sphere(), Target=source),
                             "Target is a " + name)

    def test_a_table_stands_for_its_points(self):
        points = self.random.uniform(-1, 1, (40, 3)) * (3, 2, 1)
        path = self.folder / "a.csv"
        np.savetxt(path, np.c_[points, points], delimiter=",", comments="",
                   header="x,y,z,force_x,force_y,force_z")
        table = simple.CSVReader(FileName=[str(path)])
        applied = apply_matrix(table, MOTION)
        self.assertNear(points_of(applied), moved(MOTION, points))
        self.assertNear(arrays_of(applied)["force_y"], points @ MOTION[1, :3])
        self.assertNear(points_of(simple.AlignToAxes(Input=table)),
                        points_of(simple.AlignToAxes(Input=cloud(points))))
        shapes = simple.AlignShapes(Input=[table, applied])
        self.assertNear(*map(points_of, blocks_of(shapes).values()))
        self.assertTrue(output(table).IsA("vtkTable"))


main()
