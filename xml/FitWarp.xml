<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FitWarp" class="vtkFitWarp" label="Fit Warp"
        base_proxygroup="transformfit_helpers" base_proxyname="WithPairs">
      <Documentation short_help="Bends the Input onto the Target by a fit to paired points."
          long_help="Bends the Input onto the Target by a fit to paired points.">
        Finds a smooth warp that brings the points of the Input to their partners in the Target,
        and says whether it predicts better than an affine fit. The output is the Input, moved, with
        each point's residual. It carries the warp as field data: to bend other data in the same
        way, connect it to the Fit input of Apply Transformation.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <Include file="shared/PairedInputs.xml"/>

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

      <IntVectorProperty name="Warp" label="Warp"
          command="SetWarp" number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Thin Plate"/>
          <Entry value="2" text="Quadratic"/>
          <Entry value="3" text="Cubic"/>
        </EnumerationDomain>
        <Documentation>
          A thin-plate spline bends locally, as little as it can. Quadratic and Cubic are
          polynomials, which bend as a whole.
        </Documentation>
      </IntVectorProperty>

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
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Warp"
              values="1"/>
        </Hints>
      </IntVectorProperty>

      <Include file="shared/SmoothingValue.xml"/>

      <Include file="shared/Dimension.xml"/>

      <Include file="shared/Method.xml"/>

      <Include file="shared/Pairing.xml"/>

      <Include file="shared/ExcludedPairs.xml"/>

      <Include file="shared/TargetTime.xml"/>

      <Include file="shared/ComputeResiduals.xml"/>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Model">
        <Property name="Warp"/>
        <Property name="Smoothing"/>
        <Property name="SmoothingValue"/>
        <Property name="Dimension"/>
        <Property name="Method"/>
        <Property name="InlierThreshold"/>
        <Property name="RandomSeed"/>
      </PropertyGroup>
      <PropertyGroup label="Pairs">
        <Property name="SourceIdArray"/>
        <Property name="TargetIdArray"/>
        <Property name="WeightArray"/>
        <Property name="ExcludedPairs"/>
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
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/FitWarp.svg"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
