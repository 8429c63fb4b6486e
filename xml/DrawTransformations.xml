<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DrawTransformations" class="vtkDrawTransformations"
        label="Sample Posterior"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Lists transformations that the pairs of a fit support."
          long_help="Lists transformations that the pairs of a fit support.">
        Draws transformations from the posterior of a fit: one to a row, with its coefficients,
        scale, angles, noise level and R-squared. Use them for histograms, or for the interval of
        anything that you compute from the coefficients. In Python it is DrawTransformations.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <InputProperty name="Fit" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result" arrays="CentredErrorForm"/>
        <Documentation>
          An output of Fit Transformation or Align By Picking.
        </Documentation>
      </InputProperty>

      <Include file="shared/Report.xml"/>

      <IntVectorProperty name="Count" label="Count"
          command="SetCount" number_of_elements="1" default_values="4000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The number of draws.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="RandomSeed" label="Random Seed"
          command="SetRandomSeed" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <Documentation>
          The same seed gives the same draws.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/DrawTransformations.svg"/>
        <View type="None" port="0"/>
        <OpensSpreadsheet port="0"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
