<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AlignByPicking" class="vtkAlignByPicking" label="Align By Picking"
        base_proxygroup="transformfit_helpers" base_proxyname="WithPairs">
      <Documentation short_help="Moves the Input onto the Target by pairs that you click."
          long_help="Moves the Input onto the Target by pairs that you click.">
        Click a spot on the Input, then the same spot on the Target, in one view or in two. Drag to
        turn the camera in between. After three or more pairs, press Apply. The first output is the
        whole Input, moved; the second is the table of coefficients, and the third the picks.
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
        <OptionalArraysDomain name="all_arrays" attribute_type="any" optional="1"/>
        <Documentation>
          The dataset that MOVES. Pick on it where it is; it stays there meanwhile.
        </Documentation>
      </InputProperty>

      <InputProperty name="Target" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The dataset that STAYS in place.
        </Documentation>
      </InputProperty>

      <OutputPort name="Moved" index="0"/>
      <OutputPort name="Coefficients" index="1"/>
      <OutputPort name="Picks" index="2"/>

      <Include file="shared/DeviationButton.xml"/>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Include file="shared/ActionSaveWarp.xml"/>
          <Include file="shared/ActionSaveReport.xml"/>
        </Hints>
      </Property>

      <DoubleVectorProperty name="SourcePoints" label="Source Points"
          command="AddSourceCoordinate" clean_command="ClearSourcePoints" repeat_command="1"
          number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>
          The picks on the Input, as x, y, z, x, y, z and so on.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TargetPoints" label="Target Points"
          command="AddTargetCoordinate" clean_command="ClearTargetPoints" repeat_command="1"
          number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>
          The picks on the Target, as x, y, z, x, y, z and so on.
        </Documentation>
      </DoubleVectorProperty>

      <Include file="shared/ExcludedPairs.xml"/>

      <IntVectorProperty name="Transformation" label="Transformation"
          command="SetTransformation" number_of_elements="1" default_values="2">
        <EnumerationDomain name="enum">
          <Include file="shared/Transformations.xml"/>
          <Entry value="7" text="Thin Plate"/>
        </EnumerationDomain>
        <Documentation>
          Translation shifts. Rigid also rotates, Euclidean also scales uniformly, Scaled Axes
          scales each axis of the Input, Affine also shears, and Projective adds perspective.
          Automatic takes the simplest model that no richer one clearly beats.
          Thin Plate bends the Input, as Fit Warp does.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/ScaleNote.xml"/>

      <DoubleVectorProperty name="KnownScale" label="Known Scale" command="SetKnownScale"
          number_of_elements="1" default_values="1">
        <Documentation>
          The factor that gives the Input the Target's units, such as 1000 from metres to millimetres.
          The size changes by exactly that.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Smoothing" label="Smoothing"
          command="SetSmoothing" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
          <Entry value="2" text="Manual"/>
        </EnumerationDomain>
        <Documentation>
          Automatic takes the smoothing that the pairs make most likely. None passes through every
          pair, errors included.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="7"/>
        </Hints>
      </IntVectorProperty>

      <Include file="shared/SmoothingValue.xml"/>

      <Include file="shared/Model.xml"/>

      <IntVectorProperty name="Refine" label="Refine" command="SetRefine" number_of_elements="1"
          default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Finishes with a registration of the two surfaces, which starts from the picks. A Thin Plate
          passes through them, and bends the rest onto the Target.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Stiffness" label="Stiffness" command="SetStiffness"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>
          A factor on the smoothing that the surfaces ask for. 10 is clearly stiffer, and 0.1 follows
          the Target more closely but may fold.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Transformation" values="7"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refine"
                  values="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <Include file="shared/Statistics.xml"/>

      <Include file="shared/TargetTime.xml"/>

      <IntVectorProperty name="ComputeResiduals" label="Compute Residuals"
          command="SetComputeResiduals" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds each point's distance to the Target as Residual, ResidualDistance and UsedInFit.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refine"
              values="1"/>
        </Hints>
      </IntVectorProperty>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Picks" panel_widget="transformfit_picks">
        <Property name="SourcePoints"/>
        <Property name="TargetPoints"/>
        <Property name="ExcludedPairs"/>
      </PropertyGroup>
      <PropertyGroup label="Model">
        <Property name="Transformation"/>
        <Property name="ScaleNote"/>
        <Property name="KnownScale"/>
        <Property name="Smoothing"/>
        <Property name="SmoothingValue"/>
        <Property name="RotationAxis"/>
        <Property name="Refine"/>
        <Property name="Stiffness"/>
        <Property name="AllowMirror"/>
        <Property name="IncludeScaledAxes"/>
        <Property name="Dimension"/>
        <Property name="Method"/>
        <Property name="InlierThreshold"/>
        <Property name="RandomSeed"/>
      </PropertyGroup>
      <PropertyGroup label="Statistics">
        <Property name="ConfidenceLevel"/>
        <Property name="CrossValidate"/>
      </PropertyGroup>
      <PropertyGroup label="Time">
        <Property name="TargetTime"/>
        <Property name="TargetTimeValue"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="ComputeResiduals"/>
        <Include file="shared/MovingGroup.xml"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/AlignByPicking.svg"/>
        <Visibility replace_input="0"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
        <ColumnOrder names="Name Estimate StandardError Lower Upper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
