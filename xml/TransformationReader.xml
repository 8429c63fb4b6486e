<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TransformationReader" class="vtkTransformationReader"
        label="Transformation Reader">
      <Documentation short_help="Reads a matrix for Apply Transformation."
          long_help="Reads a matrix for Apply Transformation.">
        Reads a plain 3x3 or 4x4 matrix, or an ITK affine transform, for the Fit input of
        Apply Transformation. An ITK transform is inverted, so that it moves a mesh as 3D
        Slicer would.
      </Documentation>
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
          The system of the data that an ITK transform will move. Slicer saves meshes in LPS.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Report.xml"/>

      <PropertyGroup label="Result">
        <Property name="Report"/>
      </PropertyGroup>

      <Hints>
        <ReaderFactory extensions="tfm txt TFM TXT"
            file_description="ITK Transform or Plain Matrix"/>
        <View type="SpreadSheetView" port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
