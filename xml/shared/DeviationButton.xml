      <Property name="MeasureDeviation" panel_widget="transformfit_deviation">
        <Documentation>
          Adds Measure Deviation, which maps the signed distance from this result to its Target.
        </Documentation>
      </Property>
