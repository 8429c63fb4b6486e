<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RegisterPointClouds" class="vtkRegisterPointClouds"
        label="Register Point Clouds"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Moves a scan onto its CAD mesh or another scan, when no pairs of points are known."
          long_help="Moves a scan onto its CAD mesh or another scan, when no pairs of points are known.">
        Aligns a scan with another scan or with a CAD or simulation mesh, from any pose and also
        where they overlap only in part, or finds the pairs among a few landmarks in any order. All
        distances come from the data. It warns when the evidence is weak or another pose fits as
        well. Colour the output by ResidualDistance to see the deviation.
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
          The dataset that MOVES. A mesh counts by its surface, and a volume by its outer faces.
        </Documentation>
      </InputProperty>

      <InputProperty name="Target" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <OptionalArraysDomain name="datum_arrays" attribute_type="any" number_of_components="1"
            optional="1"/>
        <Documentation>
          The dataset that STAYS in place. A mesh counts by its surface, and a volume by its outer
          faces.
        </Documentation>
      </InputProperty>

      <InputProperty name="InitialFit" command="SetInputConnection" port_index="2"
          label="Initial Fit" null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result" arrays="TransformationMatrix WarpPolynomial M11 qw"/>
        <Documentation>
          Optional: a rough fit or a warp to start from, such as one of a few landmarks.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <OutputPort name="Moved" index="0"/>
      <OutputPort name="Fits" index="1"/>

      <Include file="shared/DeviationButton.xml"/>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Include file="shared/ActionPlotOverTime.xml"/>
          <Include file="shared/ActionSaveFits.xml"/>
          <Include file="shared/ActionSaveWarp.xml"/>
          <Include file="shared/ActionSaveReport.xml"/>
        </Hints>
      </Property>

      <IntVectorProperty name="Transformation" label="Transformation"
          command="SetTransformation" number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Rigid"/>
          <Entry value="0" text="Translation"/>
          <Entry value="2" text="Euclidean"/>
          <Entry value="3" text="Affine"/>
          <Entry value="7" text="Thin Plate"/>
        </EnumerationDomain>
        <Documentation>
          Rigid shifts and rotates. Euclidean also scales uniformly. Affine goes on to stretch and
          shear, and Thin Plate to bend the Input onto the Target.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/ScaleNote.xml"/>

      <IntVectorProperty name="UseDatums" label="Use Datums" command="SetUseDatums"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          If the Target has datums, each in turn fixes the motions that those before it leave free.
          Off gives the best fit of the whole part.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <StringVectorProperty name="DatumArray" label="Datum Array" command="SetDatumArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;Auto"
          default_values_delimiter=";" panel_visibility="advanced">
        <OptionalArrayListDomain name="array_list" input_domain_name="datum_arrays"
            none_string="Auto" takes_cells="1">
          <RequiredProperties>
            <Property name="Target" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          A cell or point array of the Target: 1, 2 and 3 on its primary, secondary and tertiary
          datum, and 0 elsewhere. Auto takes the marks of Mark Datums, if the Target has any.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="0 1 2"/>
        </Hints>
      </StringVectorProperty>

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
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Transformation" values="1 2"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Dimension"
                  values="0 3"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Dimension" label="Dimension" command="SetDimension"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="2" text="2D"/>
          <Entry value="3" text="3D"/>
        </EnumerationDomain>
        <Documentation>
          A 2D transformation acts on x and y, and leaves z as it is. Auto is 2D when every
          point of both inputs has the same z and no axis is named.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Start" label="Start" command="SetStart" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="As Placed"/>
        </EnumerationDomain>
        <Documentation>
          Automatic searches every pose, and keeps the placement unless another fits better. As
          Placed only refines the placement. With an Initial Fit, that fit is the only start.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Stiffness" label="Stiffness" command="SetStiffness"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>
          A factor on the smoothing that the surfaces ask for. 10 is clearly stiffer, and 0.1 follows
          the Target more closely but may fold.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="7"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MaximumDistance" label="Maximum Distance"
          command="SetMaximumDistance" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Points further than this from the Target, in the Target's units, do not match. 0
          estimates it from the data.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="KnownScale" label="Known Scale" command="SetKnownScale"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The Input is multiplied by this first, and the matrix includes it: 1000 for an Input in
          metres and a Target in millimetres. With 0, a factor between common units is taken if
          it alone fits. With 1, the size never changes.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="AllowMirror" label="Allow Mirror" command="SetAllowMirror"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Mirrors the Input if that fits clearly better, as it does for a left bone on a right one.
          The field Mirrored says whether it did.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Transformation"
              values="1 2 3 7"/>
        </Hints>
      </IntVectorProperty>

      <StringVectorProperty name="WeightArray" label="Weight Array" command="SetWeightArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";" panel_visibility="advanced">
        <OptionalArrayListDomain name="array_list" input_domain_name="weight_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          A point array of the Input that says how much each point counts. A point with a weight of
          0 takes no part but is still moved, so you can align on stable ground.
        </Documentation>
      </StringVectorProperty>

      <Include file="shared/TargetTime.xml"/>

      <Include file="shared/FitEachBlock.xml"/>

      <IntVectorProperty name="ComputeResiduals" label="Compute Residuals"
          command="SetComputeResiduals" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the point arrays Residual, ResidualDistance and UsedInFit. The statistics are
          computed either way.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Model">
        <Property name="Transformation"/>
        <Property name="ScaleNote"/>
        <Property name="Stiffness"/>
        <Property name="RotationAxis"/>
        <Property name="Dimension"/>
        <Property name="Start"/>
        <Property name="UseDatums"/>
        <Property name="DatumArray"/>
        <Property name="FitEachBlock"/>
        <Property name="MaximumDistance"/>
        <Property name="KnownScale"/>
        <Property name="AllowMirror"/>
        <Property name="WeightArray"/>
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
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/RegisterPointClouds.svg"/>
        <View type="None" port="1"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
        <Include file="shared/FitColumns.xml"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
