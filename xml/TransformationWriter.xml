<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="TransformationWriter" class="vtkTransformationWriter"
        label="Transformation Writer" supports_parallel="1">
      <Documentation short_help="Writes the matrix of a fit as an ITK transform."
          long_help="Writes the matrix of a fit as an ITK transform.">
        Writes the matrix of a fit as an ITK affine transform, which holds the inverse map.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <Documentation>
          Any data with a TransformationMatrix field array.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The file to write.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="CoordinateSystem" label="Coordinate System"
          command="SetCoordinateSystem" number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Auto"/>
          <Entry value="0" text="LPS"/>
          <Entry value="1" text="RAS"/>
        </EnumerationDomain>
        <Documentation>
          The system of the data that were fitted. Auto is the one that they were read in, or else
          LPS. The file is always in LPS.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <WriterFactory extensions="tfm" file_description="ITK Transform"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
