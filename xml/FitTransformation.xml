<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FitTransformation" class="vtkFitTransformation"
        label="Fit Transformation">
      <Documentation short_help="Moves the Input onto the Target by a fit to paired points."
          long_help="Moves the Input onto the Target by a fit to paired points.">
        Finds the transformation that brings the points of the Input closest to their partners
        in the Target, by least squares. The first output is the Input, moved, with each
        point's residual. The second is the table of coefficients with their standard errors.
        Both carry the matrix and the statistics as field data. To move other data in the same
        way, connect either output to the Fit input of Apply Transformation.
      </Documentation>
      <!-- Python keeps only the ASCII letters of a label, so small capitals leave its name alone. -->
      <InputProperty name="Input" command="SetInputConnection" port_index="0"
          label="Input (ᴍᴏᴠᴇꜱ)">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="all_arrays" attribute_type="any" optional="1"/>
        <OptionalArraysDomain name="point_arrays" attribute_type="point" number_of_components="1"
            optional="1"/>
        <Documentation>
          The dataset that MOVES. Its points are fitted onto those of the Target.
        </Documentation>
      </InputProperty>

      <InputProperty name="Target" command="SetInputConnection" port_index="1"
          label="Target (ꜱᴛᴀʏꜱ)">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="point_arrays" attribute_type="point" number_of_components="1"
            optional="1"/>
        <Documentation>
          The dataset that STAYS in place. The Input is moved onto its points.
        </Documentation>
      </InputProperty>

      <OutputPort name="Moved" index="0"/>
      <OutputPort name="Coefficients" index="1"/>

      <IntVectorProperty name="Transformation" label="Transformation"
          command="SetTransformation" number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Euclidean"/>
          <Entry value="0" text="Translation"/>
          <Entry value="1" text="Rigid"/>
          <Entry value="3" text="Affine"/>
          <Entry value="4" text="Projective"/>
          <Entry value="5" text="Automatic"/>
        </EnumerationDomain>
        <Documentation>
          Translation shifts. Rigid also rotates, Euclidean also scales uniformly, Affine also
          stretches and shears, and Projective adds perspective. Automatic takes the simplest
          model that no richer one clearly beats.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RotationAxis" label="Rotation Axis" command="SetRotationAxis"
          number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="3" text="Any"/>
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
          <Entry value="2" text="Z"/>
        </EnumerationDomain>
        <Documentation>
          Allows rotation about this axis only. Naming an axis makes the fit 3D.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Transformation" values="1 2"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Dimension"
                  values="0 3"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          A 2D transformation acts on x and y, and leaves z as it is. Auto is 2D when every
          point of both inputs has the same z and no axis is named.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Method" label="Method" command="SetMethod"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Least Squares"/>
          <Entry value="1" text="Robust"/>
        </EnumerationDomain>
        <Documentation>
          Robust finds the pairs that agree, leaves the others out, and fits the rest by least
          squares.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="InlierThreshold" label="Inlier Threshold"
          command="SetInlierThreshold" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          A pair further than this from the fit, in the Target's units, is an outlier. 0
          estimates it from the data.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
              values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="RandomSeed" label="Random Seed" command="SetRandomSeed"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The same seed gives the same result.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
              values="1"/>
        </Hints>
      </IntVectorProperty>

      <Include file="shared/Pairing.xml"/>

      <DoubleVectorProperty name="ConfidenceLevel" label="Confidence Level"
          command="SetConfidenceLevel" number_of_elements="1" default_values="0.95"
          panel_visibility="advanced">
        <Documentation>
          The coverage of the intervals in the table of coefficients, between 0 and 1.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="CrossValidate" label="Cross Validate" command="SetCrossValidate"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Measures each pair against the fit made without it: the error to expect for new
          points. Adds LeaveOneOutRMSE and LeaveOneOutDistance.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/TargetTime.xml"/>

      <IntVectorProperty name="ComputeResiduals" label="Compute Residuals"
          command="SetComputeResiduals" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the point arrays Residual, ResidualDistance and UsedInFit. The statistics are
          computed either way.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Moving.xml"/>

      <Include file="shared/Report.xml"/>

      <PropertyGroup label="Model">
        <Property name="Transformation"/>
        <Property name="RotationAxis"/>
        <Property name="Dimension"/>
        <Property name="Method"/>
        <Property name="InlierThreshold"/>
        <Property name="RandomSeed"/>
      </PropertyGroup>
      <PropertyGroup label="Pairs">
        <Property name="SourceIdArray"/>
        <Property name="TargetIdArray"/>
        <Property name="WeightArray"/>
      </PropertyGroup>
      <PropertyGroup label="Statistics">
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
      <PropertyGroup label="Result">
        <Property name="Report"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/FitTransformation.svg"/>
        <View type="SpreadSheetView" port="1"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
