<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ComposeTransformations" class="vtkComposeTransformations"
        label="Compose Transformations"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Joins two steps into one matrix."
          long_help="Joins two steps into one matrix.">
        Gives the one matrix that does what the Input does and then what Then does, to save or to
        use as the Fit of Apply Transformation. It has a covariance if both steps have one.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result" arrays="TransformationMatrix M11"/>
        <Documentation>
          The FIRST step: a fit, a registration or a matrix.
        </Documentation>
      </InputProperty>

      <InputProperty name="Then" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result" arrays="TransformationMatrix M11"/>
        <Documentation>
          The SECOND step.
        </Documentation>
      </InputProperty>

      <Include file="shared/Report.xml"/>

      <IntVectorProperty name="InvertInput" label="Invert Input" command="SetInvertInput"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes the inverse of the first step.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="InvertThen" label="Invert Then" command="SetInvertThen"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Takes the inverse of the second step.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/ComposeTransformations.svg"/>
        <View type="None" port="0"/>
        <OpensSpreadsheet port="0"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
