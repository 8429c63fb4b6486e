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
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="all_arrays" attribute_type="any" optional="1"/>
        <OptionalArraysDomain name="point_arrays" attribute_type="any" number_of_components="1"
            optional="1"/>
        <Documentation>
          The dataset that MOVES. Its points are fitted onto those of the Target.
        </Documentation>
      </InputProperty>

      <InputProperty name="Target" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="point_arrays" attribute_type="any" number_of_components="1"
            optional="1"/>
        <Documentation>
          The dataset that STAYS in place. The Input is moved onto its points.
          Choose none if the Input is a table or a landmark file with both sides.
        </Documentation>
      </InputProperty>

      <OutputPort name="Moved" index="0"/>
      <OutputPort name="Coefficients" index="1"/>

      <Include file="shared/Model.xml"/>

      <Include file="shared/Pairing.xml"/>

      <Include file="shared/ExcludedPairs.xml"/>

      <Include file="shared/PairList.xml"/>

      <Include file="shared/Statistics.xml"/>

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
        <Property name="ExcludedPairs"/>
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
