<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TransformationMatrix" class="vtkTransformationMatrix"
        label="Transformation Matrix"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="A typed matrix for Apply Transformation."
          long_help="A typed matrix for Apply Transformation.">
        A 4x4 matrix for the Fit input of Apply Transformation. Points are columns, so the
        shift is the last column.
      </Documentation>
      <Include file="shared/Report.xml"/>

      <DoubleVectorProperty name="Matrix" label="Matrix" command="AddRow"
          number_of_elements="16" default_values="1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1"
          clean_command="ClearRows" repeat_command="1" number_of_elements_per_command="4">
        <Documentation>
          The sixteen entries, row by row.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="3" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="3" text="3D"/>
          <Entry value="2" text="2D"/>
        </EnumerationDomain>
        <Documentation>
          2D leaves out the third row and column, and so leaves z as it is.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/TransformationMatrix.svg"/>
        <View type="None" port="0"/>
        <OpensSpreadsheet port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
