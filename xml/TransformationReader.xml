<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TransformationReader" class="vtkTransformationReader"
        label="Transformation Reader"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Reads a matrix for Apply Transformation."
          long_help="Reads a matrix for Apply Transformation.">
        Reads a plain matrix, a linear transform of ITK, ANTs, elastix, FreeSurfer, MNI or MeshLab, or
        a world file, or a table of fits or poses, for the Fit input of Apply Transformation. Those of
        ITK and elastix are inverted, so that they move a mesh as 3D Slicer would.
      </Documentation>
      <Include file="shared/Report.xml"/>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The file to read.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="CoordinateSystem" label="Coordinate System"
          command="SetCoordinateSystem" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="LPS"/>
          <Entry value="1" text="RAS"/>
        </EnumerationDomain>
        <Documentation>
          The system of the data that an ITK, elastix, FreeSurfer or MNI transform will move. Slicer
          saves meshes in LPS.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="TransformIndex" label="Transform Index" command="SetTransformIndex"
          number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>
          Which transform of a list, a composite, a table or a MeshLab project to read, counted
          from 0. -1 reads the whole.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/ImageHeight.xml"/>

      <Hints>
        <ReaderFactory
            extensions="tfm txt csv tsv tum kitti toml mat xfm lta aln mlp wld pgw tfw jgw gfw j2w bpw pngw tifw tiffw jpgw jpegw gifw jp2w bmpw TFM TXT CSV TSV MAT XFM LTA ALN MLP WLD PGW TFW JGW GFW J2W BPW PNGW TIFW TIFFW JPGW JPEGW GIFW JP2W BMPW"
            file_description="Transform, Matrix, Poses or World File"/>
        <View type="None" port="0"/>
        <OpensSpreadsheet port="0"/>
        <Include file="shared/FitColumns.xml"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
