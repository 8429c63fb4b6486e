<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="LandmarkReader" class="vtkLandmarkReader" label="Landmark Reader"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Reads landmarks from text and from the files of other programs."
          long_help="Reads landmarks from text and from the files of other programs.">
        Reads points from delimited text, workbooks and survey lists, and from the files of 3D Slicer,
        Amira, BigWarp, elastix, Fiji, MeshLab, MITK, MNI, Morphologika, OpenDroneMap and QGIS, and
        TPS, TRC, NTS and PTS. Names become the Label array, and other columns become point arrays. A
        missing point is NaN and keeps its place.
      </Documentation>
      <Include file="shared/Report.xml"/>

      <StringVectorProperty name="FileName" command="AddFileName" clean_command="ClearFileNames"
          repeat_command="1" number_of_elements="1" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The file to read, or a series of files with a time step for each.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>
          The time steps.
        </Documentation>
      </DoubleVectorProperty>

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
          number_of_elements="1" default_values="-1">
        <SpecimenDomain name="range" min="-1"/>
        <Documentation>
          Which specimen, list or sheet of a file that has several, counted from 0. With -1 it is
          the first, but a long table is read whole.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AllSpecimens"
              value="0"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="AllSpecimens" label="All Specimens" command="SetAllSpecimens"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Reads every specimen, list or sheet into a block with its name, for Align Shapes.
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

      <StringVectorProperty name="SpecimenColumn" label="Specimen Column"
          command="SetSpecimenColumn" number_of_elements="1" default_values=""
          panel_visibility="advanced">
        <Documentation>
          The name or number of the column that says which specimen a row belongs to. Leave it
          empty to have it found.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TimeColumn" label="Time Column" command="SetTimeColumn"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          The name or number of the column whose values become time steps. Leave it empty to read
          all rows at once.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="IncludeCurves" label="Include Curves" command="SetIncludeCurves"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the points of a TPS file's curves and outlines after its landmarks.
        </Documentation>
      </IntVectorProperty>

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
          The system that Slicer, MITK and MNI files are converted to. Slicer saves meshes in LPS.
          RAS also marks the points of any other file as RAS.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="AxisOrder" label="Axis Order" command="SetAxisOrder"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="PENZD"/>
          <Entry value="2" text="PNEZD"/>
        </EnumerationDomain>
        <Documentation>
          The columns of a survey list whose header does not name them: point, easting, northing,
          height and description. The easting becomes x.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MissingCoordinates" label="Missing Coordinates"
          command="SetMissingCoordinates" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Skip Pair"/>
          <Entry value="1" text="Use The Rest"/>
        </EnumerationDomain>
        <Documentation>
          Skip Pair makes a point that lacks a coordinate all NaN. Use The Rest keeps the known
          ones, for a fit with the same setting.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Encoding" label="Encoding" command="SetEncoding"
          number_of_elements="1" default_values="Auto" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="UTF-8"/>
          <String value="Windows-1250"/>
          <String value="Windows-1251"/>
          <String value="Windows-1252"/>
          <String value="Windows-1253"/>
          <String value="Windows-1254"/>
          <String value="Windows-1255"/>
          <String value="Windows-1256"/>
          <String value="Windows-1257"/>
          <String value="Windows-874"/>
          <String value="Big5"/>
          <String value="EUC-KR"/>
          <String value="GBK"/>
          <String value="Shift-JIS"/>
        </StringListDomain>
        <Documentation>
          For text that is not Unicode. Auto takes it for Windows-1252, and warns if it does not
          look Western.
        </Documentation>
      </StringVectorProperty>

      <Include file="shared/ImageHeight.xml"/>

      <Hints>
        <ReaderFactory
            extensions="csv tsv txt xlsx xyz fcsv mrk.json points tps trc pp tag nts dta pts mps am landmarkAscii landmarkBin landmarks CSV TSV TXT XLSX XYZ FCSV MRK.JSON POINTS TPS TRC PP TAG NTS DTA PTS MPS AM"
            file_description="Landmarks"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
