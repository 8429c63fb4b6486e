<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LandmarkReader" class="vtkLandmarkReader" label="Landmark Reader">
      <Documentation short_help="Reads landmarks from text, 3D Slicer, QGIS, TPS and MeshLab files."
          long_help="Reads landmarks from text, 3D Slicer, QGIS, TPS and MeshLab files.">
        Reads points from delimited text, 3D Slicer markups, QGIS georeferencer points, TPS
        and MeshLab picked points. Names become the Label array, and other columns become
        point arrays. A missing point is NaN and keeps its place.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The file to read.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="PointSet" label="Point Set" command="SetPointSet"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Source"/>
          <Entry value="1" text="Target"/>
        </EnumerationDomain>
        <Documentation>
          Which side to read from a file that holds both, such as QGIS points or a table with x,
          y, target_x and target_y.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Specimen" label="Specimen" command="SetSpecimen"
          number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Which specimen of a TPS file, or which list of a Slicer JSON file, counted from 0.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="CoordinateColumns" label="Coordinate Columns"
          command="AddCoordinateColumn" clean_command="ClearCoordinateColumns"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="0"
          panel_visibility="advanced">
        <Documentation>
          The two or three columns of delimited text that hold x, y and z: their names, or their
          numbers from 1. Leave it empty to have them found.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="DecimalMark" label="Decimal Mark" command="SetDecimalMark"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Point"/>
          <Entry value="2" text="Comma"/>
        </EnumerationDomain>
        <Documentation>
          For delimited text in which a number such as 1,234 could be read in two ways.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="CoordinateSystem" label="Coordinate System"
          command="SetCoordinateSystem" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="LPS"/>
          <Entry value="1" text="RAS"/>
        </EnumerationDomain>
        <Documentation>
          The system that Slicer files are converted to. Slicer saves meshes in LPS.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Report.xml"/>

      <PropertyGroup label="Result">
        <Property name="Report"/>
      </PropertyGroup>

      <Hints>
        <ReaderFactory
            extensions="csv tsv txt xyz fcsv mrk.json points tps pp CSV TSV TXT XYZ FCSV MRK.JSON POINTS TPS PP"
            file_description="Landmarks"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
