<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RemoveRigidMotion" class="vtkRemoveRigidMotion" label="Remove Rigid Motion"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Splits a displacement into a rigid motion and a deformation."
          long_help="Splits a displacement into a rigid motion and a deformation.">
        Fits the rigid motion that comes nearest to a displacement. The first output is the
        undeformed Input with the point array Deformation: what remains, in the undeformed frame.
        Warp By Vector shows it. The second is the table of the motion's coefficients. Both carry
        the matrix and the statistics as field data.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="vector_arrays" attribute_type="point"
            number_of_components="2,3" optional="1"/>
        <OptionalArraysDomain name="weight_arrays" attribute_type="point"
            number_of_components="1,3" optional="1"/>
        <Documentation>
          A mesh or points with a displacement, from a solver or from image correlation.
        </Documentation>
      </InputProperty>

      <OutputPort name="Deformation" index="0"/>
      <OutputPort name="Coefficients" index="1"/>
      <OutputPort name="Fits" index="2"/>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Include file="shared/ActionPlotOverTime.xml"/>
        </Hints>
      </Property>

      <StringVectorProperty name="DisplacementArray" label="Displacement Array" command="SetDisplacementArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;Auto"
          default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="vector_arrays"
            none_string="Auto">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          The point array of the displacements. Auto takes the one that is named like a
          displacement, also from separate arrays such as U_X, U_Y and U_Z, or U, V and W.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="PointsAreDisplaced" label="Points Are Displaced"
          command="SetPointsAreDisplaced" number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Auto"/>
          <Entry value="0" text="No"/>
          <Entry value="1" text="Yes"/>
        </EnumerationDomain>
        <Documentation>
          Whether the points include their displacement already, as the Exodus and LS-DYNA readers
          and Warp By Vector deliver them. Auto asks those, and else takes the one that leaves
          clearly less deformation. The Report says which it took.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="WeightArray" label="Weight Array" command="SetWeightArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="weight_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          A point array that says how much each point counts in the fit, such as its mass. With 0
          outside a stiff part, the deformation is that against this part.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          A 2D motion acts on x and y only. Auto is 2D when all points have the same z and the
          displacement has two components.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/RemoveRigidMotion.svg"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
        <Include file="shared/FitColumns.xml"/>
        <ColumnOrder names="Name Estimate StandardError Lower Upper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
