<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FitTransformation" class="vtkFitTransformation"
        label="Fit Transformation"
        base_proxygroup="transformfit_helpers" base_proxyname="WithPairs">
      <Documentation short_help="Moves the Input onto the Target by a fit to paired points."
          long_help="Moves the Input onto the Target by a fit to paired points.">
        Finds the transformation that brings the points of the Input closest to their partners
        in the Target, by least squares. The first output is the Input, moved, with each
        point's residual. The second is the table of coefficients with their standard errors.
        The third has a row for each fit, of which Group Array or Fit Each Block make many. All
        carry the matrix and the statistics as field data. To move other data in the same way,
        connect one to the Fit input of Apply Transformation; for many fits, the third.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <Include file="shared/PairedInputs.xml"/>

      <OutputPort name="Moved" index="0"/>
      <OutputPort name="Coefficients" index="1"/>
      <OutputPort name="Fits" index="2"/>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Include file="shared/ActionPlotOverTime.xml"/>
          <Include file="shared/ActionSaveFits.xml"/>
          <Include file="shared/ActionSaveReport.xml"/>
        </Hints>
      </Property>

      <IntVectorProperty name="Transformation" label="Transformation"
          command="SetTransformation" number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Include file="shared/Transformations.xml"/>
        </EnumerationDomain>
        <Documentation>
          Translation shifts. Rigid also rotates, Euclidean also scales uniformly, Scaled Axes
          scales each axis of the Input, Affine also shears, and Projective adds perspective.
          Automatic takes the simplest model that no richer one clearly beats.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/ScaleNote.xml"/>

      <Include file="shared/Model.xml"/>

      <Include file="shared/Pairing.xml"/>

      <StringVectorProperty name="GroupArray" label="Group Array" command="SetGroupArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          An array of the Input, of numbers or text, such as a participant or a trial. Each of its
          values gets a fit of its own, and a row in the table of fits.
        </Documentation>
      </StringVectorProperty>

      <Include file="shared/FitEachBlock.xml"/>

      <Include file="shared/MissingCoordinates.xml"/>

      <Include file="shared/ExcludedPairs.xml"/>

      <StringVectorProperty name="Priors" label="Priors" command="AddPriorText"
          clean_command="ClearPriors" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" element_types="2" panel_visibility="advanced"
          panel_widget="transformfit_priors">
        <Documentation>
          What you know already, as rows of name, mean and standard deviation. The names are the
          coefficients (a1, b1 and so on), Scale, ScaleX to ScaleZ, RotationDegrees about a fixed
          axis, and RotationX to RotationZ. A deviation of 0 locks the value.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="NoiseLevel" label="Noise Level"
          command="SetNoiseLevel" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The standard deviation of one coordinate of the Target, if you know it. The residuals
          are then tested against it. 0 estimates it from them.
        </Documentation>
      </DoubleVectorProperty>

      <Include file="shared/NoiseIn.xml"/>

      <Include file="shared/Statistics.xml"/>

      <Include file="shared/TargetTime.xml"/>

      <Include file="shared/ComputeResiduals.xml"/>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Model">
        <Property name="Transformation"/>
        <Property name="ScaleNote"/>
        <Property name="RotationAxis"/>
        <Property name="AllowMirror"/>
        <Property name="IncludeScaledAxes"/>
        <Property name="Dimension"/>
        <Property name="Method"/>
        <Property name="InlierThreshold"/>
        <Property name="RandomSeed"/>
      </PropertyGroup>
      <PropertyGroup label="Pairs">
        <Property name="SourceIdArray"/>
        <Property name="TargetIdArray"/>
        <Property name="GroupArray"/>
        <Property name="FitEachBlock"/>
        <Property name="WeightArray"/>
        <Property name="MissingCoordinates"/>
        <Property name="ExcludedPairs"/>
      </PropertyGroup>
      <PropertyGroup label="Statistics">
        <Property name="Priors"/>
        <Property name="NoiseLevel"/>
        <Property name="NoiseIn"/>
        <Property name="NoiseRatio"/>
        <Property name="ConfidenceLevel"/>
        <Property name="CrossValidate"/>
      </PropertyGroup>
      <PropertyGroup label="Time">
        <Property name="TargetTime"/>
        <Property name="TargetTimeValue"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeResiduals"/>
        <Include file="shared/MovingGroup.xml"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/FitTransformation.svg"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <OpensSpreadsheet port="1"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
        <ColumnOrder names="Name Estimate StandardError Lower Upper"/>
        <ColumnOrder names="Group Name Estimate StandardError Lower Upper"/>
        <Include file="shared/FitColumns.xml"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
