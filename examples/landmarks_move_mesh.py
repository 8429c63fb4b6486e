"""Move a mesh by landmarks that all lie on one side of it, and map how far it can be trusted."""

from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("landmarks_move_mesh.png")
design = samples.points_of(samples.part())
scan = samples.placed(samples.part(), samples.SCANNER_FROM_DESIGN)
scan_file, design_file = samples.landmark_files(design[design[:, 0] > 0.6][::97])

fit = simple.FitTransformation(
    Input=simple.LandmarkReader(FileName=scan_file),
    Target=simple.LandmarkReader(FileName=design_file),
    SourceIdArray="Label", TargetIdArray="Label")
scan_in_place = simple.ApplyTransformation(Input=scan, Fit=fit, ComputeUncertainty=1)
print(transformfit.result(fit)["Summary"])
scan_in_place.UpdatePipeline()
print("Expected error from {:.3f} near the landmarks to {:.3f} on the far side".format(
    *scan_in_place.PointData["PositionUncertainty"].GetRange()))

view = pictures.new_view()
pictures.show_map(scan_in_place, "PositionUncertainty", view)
pictures.show_plain(fit, view, pictures.ORANGE)
pictures.save(picture, view, fit)
