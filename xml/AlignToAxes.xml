<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AlignToAxes" class="vtkAlignToAxes" label="Align To Axes"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Makes one dataset straight, by its axes or its largest plane."
          long_help="Makes one dataset straight, by its axes or its largest plane.">
        Moves the Input rigidly so that its principal axes lie along x, y and z, or so that its
        largest plane lies at z = 0. To move other data in the same way, connect the output to the
        Fit input of Apply Transformation.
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
        <OptionalArraysDomain name="all_arrays" attribute_type="any" optional="1"/>
        <OptionalArraysDomain name="weight_arrays" attribute_type="point" number_of_components="1"
            optional="1"/>
        <Documentation>
          The dataset that MOVES. Surfaces count by their area, and lines by their length.
        </Documentation>
      </InputProperty>

      <Include file="shared/Report.xml"/>

      <IntVectorProperty name="AlignBy" label="Align By" command="SetAlignBy"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Principal Axes"/>
          <Entry value="1" text="Plane"/>
        </EnumerationDomain>
        <Documentation>
          Principal Axes puts the centroid at the origin, the longest axis along x and the shortest
          along z. Plane puts the largest plane, such as a floor, at z = 0 with most of the rest
          above it.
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
          A point array that says how much each point counts. A point with a weight of 0 takes no
          part but is still moved.
        </Documentation>
      </StringVectorProperty>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Output">
        <Include file="shared/MovingGroup.xml"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/AlignToAxes.svg"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
