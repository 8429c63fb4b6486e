<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="LandmarkWriter" class="vtkLandmarkWriter"
        label="Landmark Writer" supports_parallel="1">
      <Documentation short_help="Writes points with their labels."
          long_help="Writes points with their labels.">
        Writes points with their labels: for 3D Slicer if the name ends in .mrk.json, else as CSV.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>
          The points. Their Label array names them.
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
          The system of the points, which a .mrk.json file records. Auto is the one that they
          were read in, or else LPS.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <WriterFactory extensions="json csv" file_description="Labelled Landmarks"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
