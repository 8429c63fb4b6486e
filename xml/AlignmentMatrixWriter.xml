<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="AlignmentMatrixWriter" class="vtkTransformationWriter"
        label="Alignment Matrix Writer" supports_parallel="1">
      <Documentation short_help="Writes the matrix of a fit as plain text."
          long_help="Writes the matrix of a fit as plain text.">
        Writes the matrix of a fit as plain text, if the name of the file ends in .xfm.txt.
        ParaView picks a writer by the last extension and then by the writer's name, so this
        one is named to come before the CSV writer, and hands other .txt files on to it.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result"/>
        <Documentation>
          The output of a Transform Fit filter.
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
        <WriterFactory extensions="txt" file_description="Matrix if named *.xfm.txt, else Table"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
