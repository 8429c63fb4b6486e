<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="MeasureDeviation" class="vtkMeasureDeviation" label="Measure Deviation"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Maps the signed distance from the Input to the Target."
          long_help="Maps the signed distance from the Input to the Target.">
        Gives each point of the Input its signed distance to the Target, as Deviation, and the
        distance that noise alone exceeds, as DetectionLimit. It moves nothing, so align the two
        first. The other outputs are a histogram, a table of the regions that are out of tolerance,
        the Target in the colours of the deviation, and flags on the worst regions.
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
        <Documentation>
          The dataset whose points are MEASURED, such as an aligned scan.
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
        <DeviationColoursDomain name="colours"/>
        <Documentation>
          The dataset that they are measured AGAINST: a surface, a volume, a cloud, or in 2D lines.
        </Documentation>
      </InputProperty>

      <OutputPort name="Deviation" index="0"/>
      <OutputPort name="Histogram" index="1"/>
      <OutputPort name="Defects" index="2"/>
      <OutputPort name="On Target" index="3"/>
      <OutputPort name="Flags" index="4"/>

      <DoubleVectorProperty name="Tolerance" label="Tolerance"
          command="SetTolerance" number_of_elements="1" default_values="0">
        <Documentation>
          How far a point may lie to either side of the Target. Points within it are shown in
          green, and the part gets a verdict. 0 is for no tolerance.
        </Documentation>
      </DoubleVectorProperty>

      <Include file="shared/Report.xml"/>

      <Property name="Actions" panel_widget="transformfit_actions">
        <Documentation>
          Buttons for the usual next steps. The Python package has a function for each picture and file.
        </Documentation>
        <Hints>
          <Action label="Plot Histogram" call="plot_histogram" field="Summary">
            Plots how the deviations are spread, with the tolerance.
          </Action>
          <Action label="Show On Target" call="show_on_target" field="Summary">
            Shows the Target in the colours of the deviation, and grey where the scan has nothing.
          </Action>
          <Include file="shared/ActionSaveReport.xml"/>
        </Hints>
      </Property>

      <Property name="DefectList" panel_widget="transformfit_defects">
        <Documentation>
          Opens the table of defects. Select a row to see its region.
        </Documentation>
      </Property>

      <IntVectorProperty name="ToleranceZone" label="Tolerance Zone" command="SetToleranceZone"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Both Sides"/>
          <Entry value="1" text="Positive Only"/>
          <Entry value="2" text="Negative Only"/>
        </EnumerationDomain>
        <Documentation>
          Where the Tolerance lies. Positive Only with a Tolerance of 0.2 is +0.2/-0.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="LowerTolerance" label="Lower Tolerance"
          command="SetLowerTolerance" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <Documentation>
          For unequal limits: how far a point may lie inside or below the Target, as a positive
          distance. 0 takes the Tolerance.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MaximumDistance" label="Maximum Distance"
          command="SetMaximumDistance" number_of_elements="1" default_values="0">
        <Documentation>
          Points further than this from the Target, such as a background, are not measured. 0 is
          for no limit.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ConfidenceLevel" label="Confidence Level"
          command="SetConfidenceLevel" number_of_elements="1" default_values="0.95"
          panel_visibility="advanced">
        <Documentation>
          The share of the points of a perfect part that stays within the DetectionLimit.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="NoiseLevel" label="Noise Level"
          command="SetNoiseLevel" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <Documentation>
          The standard deviation of one point across the surface, such as a scanner's stated
          accuracy. 0 estimates it from how neighbouring points differ.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/MeasureDeviation.svg"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <View type="None" port="3"/>
        <Representation view="RenderView" port="4" type="TransformFitLabels"/>
        <ColumnOrder names="Defect Peak Area X Y Z NumberOfPoints NormalX NormalY NormalZ"/>
        <HidesTarget/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
