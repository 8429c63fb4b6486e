"""A filter reuses the memory of its earlier outputs, but never while someone holds one."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray

from support import Case, apply_matrix, cloud, main, output, rigid


class Reuse(Case):
    def setUp(self):
        super().setUp()
        self.points = self.random.uniform(-1, 1, (200000, 3))
        self.filter = apply_matrix(cloud(self.points), np.eye(4))

    def shifted_by(self, step):
        self.filter.Fit.Matrix = list(rigid((0, 0, 1), 0, (step, 0, 0)).ravel())
        return output(self.filter).GetPoints().GetData()

    def test_held_outputs_keep_their_values(self):
        view = vtk_to_numpy(self.shifted_by(1))
        sharing = vtkDoubleArray()  # It holds the values, but not the array.
        sharing.ShallowCopy(self.shifted_by(2))
        for step in range(3, 8):
            self.assertNear(vtk_to_numpy(self.shifted_by(step)), self.points + [step, 0, 0])
        simple.Delete(self.filter)
        del self.filter
        self.assertNear(view, self.points + [1, 0, 0])
        sharing.InsertNextTuple3(0, 0, 0)
        self.assertNear(vtk_to_numpy(sharing)[:-1], self.points + [2, 0, 0])

    def test_outputs_can_be_resized_and_refilled(self):
        larger = vtkDoubleArray()
        larger.SetNumberOfComponents(3)
        larger.SetNumberOfTuples(300000)
        larger.Fill(7)
        changes = (lambda array: array.SetNumberOfTuples(200001),
                   lambda array: array.DeepCopy(larger),
                   lambda array: (array.Initialize(), array.SetNumberOfTuples(10)))
        for step, change in enumerate(changes, 1):
            sharing = vtkDoubleArray()
            sharing.ShallowCopy(self.shifted_by(step))
            change(sharing)
            sharing.SetTuple3(9, 1, 2, 3)
            self.assertEqual(sharing.GetTuple3(9), (1, 2, 3))
            del sharing
        self.assertNear(vtk_to_numpy(self.shifted_by(9)), self.points + [9, 0, 0])

    def test_released_outputs_take_turns(self):
        addresses, others = set(), []
        for step in range(8):
            addresses.add(vtk_to_numpy(self.shifted_by(step)).ctypes.data)
            others.append(np.ones(self.points.size + 2 ** 19))  # It would take freed memory.
        self.assertLessEqual(len(addresses), 2)


main()
