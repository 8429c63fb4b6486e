<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="WorldFileWriter" class="vtkTransformationWriter"
        label="World File Writer" supports_parallel="1">
      <Documentation short_help="Writes a 2D fit as the world file of an image."
          long_help="Writes a 2D fit as the world file of an image.">
        Writes a 2D fit from pixels to map coordinates as a world file, which GIS programs read.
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

      <Include file="shared/ImageHeight.xml"/>

      <Hints>
        <WriterFactory extensions="wld pgw tfw jgw pngw tifw jpgw gfw j2w bpw" file_description="World File"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
