<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name, so this one comes before those of CSV and HDF5. -->
    <SourceProxy name="AlignmentMatrixReader" label="Alignment Matrix Reader"
        class="vtkAlignmentMatrixReader" base_proxygroup="sources"
        base_proxyname="TransformationReader">
      <Documentation short_help="Reads a .xfm.txt or .h5 matrix for Apply Transformation."
          long_help="Reads a .xfm.txt or .h5 matrix for Apply Transformation.">
        The Transformation Reader, for files whose name ends in .xfm.txt or .h5, and for saved tables
        of fits.
      </Documentation>
      <Hints>
        <ReaderFactory extensions="xfm.txt h5 csv XFM.TXT H5 CSV"
            file_description="Transformation Matrix or Table of Fits"/>
        <View type="None" port="0"/>
        <OpensSpreadsheet port="0"/>
        <Include file="shared/FitColumns.xml"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
