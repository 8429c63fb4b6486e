"""Put seven scans from all round a part together, without knowing where any was taken."""

from paraview import simple

import pictures
import samples
import transformfit

picture = pictures.picture_path("ring_of_scans.png")
scans = [simple.PLYReader(registrationName=f"view {index}",
                          FileNames=[samples.write_scan(f"view{index}.ply", points)])
         for index, points in enumerate(samples.views())]

ring = simple.RegisterScans(Input=scans)
print(transformfit.result(ring)["Summary"])

view = pictures.new_view()
simple.Show(ring, view)
pictures.save(picture, view, ring)
