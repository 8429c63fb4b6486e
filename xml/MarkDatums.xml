<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MarkDatums" class="vtkMarkDatums" label="Mark Datums"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Marks the faces of a design on which scans are to be aligned."
          long_help="Marks the faces of a design on which scans are to be aligned.">
        Click the primary, the secondary and the tertiary datum in the view. Each click marks the
        whole smooth face under it, in the cell array DatumFeature. Register Point Clouds aligns on
        them if this is its Target. Save Design keeps the marks for the next scan.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The design: a surface, or a volume, of which the outer faces come out.
        </Documentation>
      </InputProperty>

      <DoubleVectorProperty name="Marks" label="Marks" command="AddMarkValue"
          clean_command="ClearMarks" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_widget="transformfit_datums">
        <Documentation>
          For each mark x, y and z of a point on a face, and its datum: 1, 2, 3, or 0 for none.
        </Documentation>
      </DoubleVectorProperty>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Action label="Save Design" call="save_design" field="Summary" files="Marked design (*.vtp)">
            Saves the design with its datums, so that the next scan needs no marks.
          </Action>
        </Hints>
      </Property>

      <DoubleVectorProperty name="FeatureAngle" label="Feature Angle" command="SetFeatureAngle"
          number_of_elements="1" default_values="25" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          A face ends at an edge that is sharper than this, in degrees. Raise it for a bore with
          fewer than 15 facets.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/MarkDatums.svg"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
