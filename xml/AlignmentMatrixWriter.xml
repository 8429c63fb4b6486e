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
        <WriterFactory extensions="txt" file_description="Table of All Points as Text"/>
      </Hints>
    </WriterProxy>

    <WriterProxy name="MatrixWriter" class="vtkTransformationWriter" label="Matrix Writer"
        supports_parallel="1" base_proxygroup="writers" base_proxyname="AlignmentMatrixWriter">
      <Documentation short_help="Writes the matrix of a fit as plain text."
          long_help="Writes the matrix of a fit as plain text.">
        The Alignment Matrix Writer as a file type of Save Data, which adds .xfm.txt to a name.
      </Documentation>
      <Hints>
        <WriterFactory extensions="xfm.txt" file_description="Matrix as Text"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
