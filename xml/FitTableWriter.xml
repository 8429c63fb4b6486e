<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <!-- SaveData takes the first writer by name, so this one comes before that of CSV. -->
    <WriterProxy name="AlignmentTableWriter" class="vtkFitTableWriter"
        label="Alignment Table Writer" supports_parallel="1">
      <Documentation short_help="Writes a table of fits as CSV."
          long_help="Writes a table of fits as CSV.">
        Writes a table of fits as CSV with all digits, so that it reads back exactly.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result" arrays="M11" failed_port="Fits"/>
        <Documentation>
          A table of fits or poses.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The file to write.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="WriteTimeSteps" label="Write Time Steps" command="SetWriteTimeSteps"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Writes the rows of all time steps into the one file, with the column Time.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <WriterFactory extensions="csv" file_description="Table of Fits"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="MeshLabAlignmentWriter" class="vtkFitTableWriter"
        label="MeshLab Alignment Writer" supports_parallel="1">
      <Documentation short_help="Writes fits as MeshLab's alignment."
          long_help="Writes fits as MeshLab's alignment.">
        Writes the name and the matrix of each row of a table of fits, or one matrix, as an .aln file.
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
          A table of fits, or any data with a TransformationMatrix field array.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The file to write.
        </Documentation>
      </StringVectorProperty>

      <Hints>
        <WriterFactory extensions="aln" file_description="MeshLab Alignment"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
