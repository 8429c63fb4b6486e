<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RegisterScans" class="vtkRegisterScans" label="Register Scans"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Joins many scans of one thing. For a scan and its CAD, use Register Point Clouds."
          long_help="Joins many scans of one thing. For a scan and its CAD, use Register Point Clouds.">
        Takes scans in any order and any pose, finds which of them overlap, and refines all poses
        together. The first scan stays. Select several datasets, or one with a block for each scan.
        A scan that joins no other stays where it was, with a warning. The Links output lists the
        overlapping pairs, worst seam first.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <Include file="shared/BlockInputs.xml"/>

      <OutputPort name="Scans" index="0"/>
      <OutputPort name="Links" index="1"/>
      <OutputPort name="Fits" index="2"/>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Include file="shared/ActionRemedies.xml"/>
          <Action label="Save Merged" call="save_merged" field="Summary"
              files="PLY (*.ply);;VTK polygonal data, with all arrays and digits (*.vtp);;Legacy VTK (*.vtk)">
            Saves all scans, in place, as one dataset.
          </Action>
          <Action label="Save Poses" call="save_fits" field="Summary"
              files="Table of fits (*.csv);;MeshLab alignment (*.aln)">
            Saves the matrix of each scan.
          </Action>
        </Hints>
      </Property>

      <IntVectorProperty name="Start" label="Start" command="SetStart" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="As Placed"/>
        </EnumerationDomain>
        <Documentation>
          Automatic searches every pose. As Placed only refines scans that lie roughly right already.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RotationAxis" label="Rotation Axis" command="SetRotationAxis"
          number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="3" text="Any"/>
          <Entry value="0" text="X"/>
          <Entry value="1" text="Y"/>
          <Entry value="2" text="Z"/>
        </EnumerationDomain>
        <Documentation>
          Allows rotation about this axis only. Use Z for levelled scanners.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Dimension"
              values="0 3"/>
        </Hints>
      </IntVectorProperty>

      <Include file="shared/BlockDimension.xml"/>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Output">
        <Include file="shared/MovingGroup.xml"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/RegisterScans.svg"/>
        <OpensSpreadsheet port="1"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
        <Include file="shared/FitColumns.xml"/>
        <ColumnOrder names="First Second Seam Overlap FirstId SecondId"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
