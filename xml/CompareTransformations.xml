<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CompareTransformations" class="vtkCompareTransformations"
        label="Compare Transformations"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Ranks all models by how well paired points support them."
          long_help="Ranks all models by how well paired points support them.">
        Fits every model of the dimension to the same pairs and lists them, best first, each
        with an F test against the best simpler model that it contains. A model that the
        points cannot determine gets a row with the reason.
        <Include file="shared/OtherFilters.xml"/>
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
        <OptionalArraysDomain name="point_arrays" attribute_type="any" number_of_components="1"
            optional="1"/>
        <OptionalArraysDomain name="weight_arrays" attribute_type="any" number_of_components="1,3"
            optional="1"/>
        <Documentation>
          The points that would MOVE, or a fit, to compare the models on its pairs.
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
          The points that would STAY in place.
          Choose none if the Input is a fit, or a table or a landmark file with both sides.
        </Documentation>
      </InputProperty>

      <Include file="shared/Report.xml"/>

      <IntVectorProperty name="Criterion" label="Criterion" command="SetCriterion"
          number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="3" text="F Test"/>
          <Entry value="0" text="BIC"/>
          <Entry value="1" text="AIC"/>
          <Entry value="2" text="Leave One Out"/>
        </EnumerationDomain>
        <Documentation>
          F Test takes the simplest model that no richer one beats at the 1% level, and is safe for
          a few pairs. For the others, lower is better: BIC looks for the model that made the data,
          and AIC and Leave One Out for the one that predicts best.
        </Documentation>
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
          point of both inputs has the same z.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="AllowMirror" label="Allow Mirror"
          command="SetAllowMirror" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Lets the models with a rotation mirror the Input if that is clearly better.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="IncludeScaledAxes" label="Include Scaled Axes"
          command="SetIncludeScaledAxes" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds Scaled Axes to the models.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Method.xml"/>

      <Include file="shared/NoiseIn.xml"/>

      <Include file="shared/Pairing.xml"/>

      <Include file="shared/MissingCoordinates.xml"/>

      <StringVectorProperty name="ExcludedPairs" label="Excluded Pairs" command="AddExcludedPair"
          clean_command="ClearExcludedPairs" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" element_types="2" panel_visibility="advanced">
        <Documentation>
          The pairs that take no part: their ids or labels, or their numbers from 0 if they have
          neither.
        </Documentation>
      </StringVectorProperty>

      <PropertyGroup label="Pairs">
        <Property name="SourceIdArray"/>
        <Property name="TargetIdArray"/>
        <Property name="WeightArray"/>
        <Property name="MissingCoordinates"/>
        <Property name="ExcludedPairs"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/CompareTransformations.svg"/>
        <View type="None" port="0"/>
        <OpensSpreadsheet port="0"/>
        <Visibility replace_input="0"/>
        <ColumnOrder names="Model RMSE LeaveOneOutRMSE BIC AIC NumberOfParameters RSquared
            AdjustedRSquared ComparedWith FStatistic PValue Status"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
