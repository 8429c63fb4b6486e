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
        <OptionalArraysDomain name="weight_arrays" attribute_type="any" number_of_components="1,3"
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
