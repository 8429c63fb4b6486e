<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name, so this one comes before the CSV reader. -->
    <SourceProxy name="AlignmentMatrixReader" label="Alignment Matrix Reader"
        class="vtkTransformationReader" base_proxygroup="sources"
        base_proxyname="TransformationReader">
      <Documentation short_help="Reads a .xfm.txt matrix for Apply Transformation."
          long_help="Reads a .xfm.txt matrix for Apply Transformation.">
        The Transformation Reader, for files whose name ends in .xfm.txt.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="xfm.txt XFM.TXT" file_description="Transformation Matrix"/>
        <View type="SpreadSheetView" port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
