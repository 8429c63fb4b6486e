      <InputProperty name="Input" command="AddInputConnection" clean_command="RemoveAllInputs"
          multiple_input="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="all_arrays" attribute_type="any" optional="1"/>
        <OptionalArraysDomain name="point_arrays" attribute_type="point" number_of_components="1"
            optional="1"/>
        <Documentation>
          Several datasets, or composite data with a block for each. Every one MOVES by a matrix of
          its own.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="InputNames" command="AddInputName" clean_command="ClearInputNames"
          repeat_command="1" number_of_elements_per_command="1" panel_visibility="never">
        <InputNamesDomain name="names">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </InputNamesDomain>
        <Documentation>
          The block names of several inputs. It follows their names in the pipeline.
        </Documentation>
      </StringVectorProperty>
