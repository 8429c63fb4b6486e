<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AnnotateFit" class="vtkAnnotateFit" label="Annotate Fit">
      <Documentation short_help="Shows the summary of a fit in the view."
          long_help="Shows the summary of a fit in the view.">
        Shows the summary and the warnings of any Transform Fit filter, or its error, as text
        in the view. The text follows the fit through changes and time steps.
        <Include file="shared/OtherFilters.xml"/>
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <FitResultDomain name="is_result" arrays="Summary"/>
        <Documentation>
          The output of a Transform Fit filter.
        </Documentation>
      </InputProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/AnnotateFit.svg"/>
        <Visibility replace_input="0"/>
        <OutputPort index="0" name="Output-0" type="text"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
