<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AlignShapes" class="vtkAlignShapes" label="Align Shapes"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Procrustes analysis of specimens with the same landmarks. For a scan and its CAD, use Register Point Clouds."
          long_help="Procrustes analysis of specimens with the same landmarks. For a scan and its CAD, use Register Point Clouds.">
        Superimposes specimens whose points correspond: landmarks, or meshes of one topology. Select
        several datasets, or one with a block for each, as the Landmark Reader gives with All
        Specimens. Apply Warp By Vector to the Mean Shape output to see a principal mode. The
        Scores output has each specimen's size, distance and principal components.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <Include file="shared/BlockInputs.xml"/>

      <OutputPort name="Specimens" index="0"/>
      <OutputPort name="Mean Shape" index="1"/>
      <OutputPort name="Scores" index="2"/>
      <OutputPort name="Fits" index="3"/>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Include file="shared/ActionRemedies.xml"/>
          <Action label="Plot Scores" call="plot_scores" field="Summary">
            Plots PC2 against PC1, with the names of the specimens.
          </Action>
          <Action label="Show Mode" call="show_mode" field="Summary">
            Shows the mean, and in blue and orange two standard deviations of PC1 to either side.
          </Action>
        </Hints>
      </Property>

      <IntVectorProperty name="Transformation" label="Transformation" command="SetTransformation"
          number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="2" text="Euclidean"/>
          <Entry value="1" text="Rigid"/>
        </EnumerationDomain>
        <Documentation>
          Euclidean brings each specimen to unit centroid size, and leaves shape alone to be
          compared. Rigid keeps the sizes.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/ScaleNote.xml"/>

      <StringVectorProperty name="IdArray" label="Id Array" command="SetIdArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          Matches the points by this array, of numbers or text, instead of by their order. An id
          that a specimen lacks is a missing landmark.
        </Documentation>
      </StringVectorProperty>

      <Include file="shared/BlockDimension.xml"/>

      <IntVectorProperty name="NumberOfModes" label="Number Of Modes" command="SetNumberOfModes"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          How many modes the mean shape gets as point arrays, or 0 for all. Fewer save memory on
          large meshes. The scores and the eigenvalues are always complete.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Output">
        <Include file="shared/MovingGroup.xml"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/AlignShapes.svg"/>
        <OpensSpreadsheet port="2"/>
        <View type="None" port="2"/>
        <View type="None" port="3"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
        <Include file="shared/FitColumns.xml"/>
        <ColumnOrder names="Name CentroidSize ProcrustesDistance PC#"/>
        <ResetsCamera/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
