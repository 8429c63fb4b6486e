<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CompareTransformations" class="vtkCompareTransformations"
        label="Compare Transformations">
      <Documentation short_help="Ranks all models by how well paired points support them."
          long_help="Ranks all models by how well paired points support them.">
        Fits every model of the dimension to the same pairs and lists them, best first, each
        with an F test against the best simpler model that it contains. A model that the
        points cannot determine gets a row with the reason.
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
        <OptionalArraysDomain name="point_arrays" attribute_type="point" number_of_components="1"
            optional="1"/>
        <Documentation>
          The points that would MOVE.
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
          The points that would STAY in place.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="Criterion" label="Criterion" command="SetCriterion"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="BIC"/>
          <Entry value="1" text="AIC"/>
          <Entry value="2" text="Leave One Out"/>
        </EnumerationDomain>
        <Documentation>
          Lower is better. BIC looks for the model that made the data; AIC and Leave One Out
          look for the one that predicts best.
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

      <StringVectorProperty name="SourceIdArray" label="Source Id Array"
          command="SetSourceIdArray" number_of_elements="5" element_types="0 0 0 0 2"
          default_values="0;0;0;0;None" default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          Pairs points by this array of the Input, of numbers or text, instead of by their
          order. Set Target Id Array too.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TargetIdArray" label="Target Id Array"
          command="SetTargetIdArray" number_of_elements="5" element_types="0 0 0 0 2"
          default_values="0;0;0;0;None" default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Target" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          The array of the Target whose values match those of Source Id Array. The sets may
          differ in size and order.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="WeightArray" label="Weight Array" command="SetWeightArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";" panel_visibility="advanced">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          An array of the Input with the relative precision (1 / variance) of each pair. A
          weight of 0 leaves the pair out.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Report" command="GetReport" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <SimpleStringInformationHelper/>
        <RefreshAfterUpdateDomain name="refresh"/>
        <Documentation>
          The summary and the warnings of the last run, or its error.
        </Documentation>
        <Hints>
          <Widget type="multi_line"/>
        </Hints>
      </StringVectorProperty>

      <PropertyGroup label="Pairs">
        <Property name="SourceIdArray"/>
        <Property name="TargetIdArray"/>
        <Property name="WeightArray"/>
      </PropertyGroup>
      <PropertyGroup label="Result">
        <Property name="Report"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/CompareTransformations.svg"/>
        <View type="SpreadSheetView" port="0"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
