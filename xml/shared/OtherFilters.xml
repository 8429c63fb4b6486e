
        Not the filter that you need? Register Point Clouds puts a scan on its CAD mesh or on another
        scan, and Measure Deviation then maps the distance. Fit Transformation takes paired points,
        Register Scans many scans of one thing, and Align Shapes specimens with the same landmarks.
