<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ShowResiduals" class="vtkShowResiduals" label="Show Residuals"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Draws a line from each moved point towards its partner."
          long_help="Draws a line from each moved point towards its partner.">
        Draws the residuals of a fit as lines, magnified so that they can be seen. The second
        output labels the 30 longest, where there is room.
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
        <FitResultDomain name="is_result" arrays="Residual PickResiduals"/>
        <Documentation>
          The moved output of a fit, a registration or Align By Picking.
        </Documentation>
      </InputProperty>

      <OutputPort name="Lines" index="0"/>
      <OutputPort name="Labels" index="1"/>

      <Include file="shared/Report.xml"/>

      <DoubleVectorProperty name="Magnification" label="Magnification" command="SetMagnification"
          number_of_elements="1" default_values="0">
        <Documentation>
          How many times their length the lines are drawn. At 1 they end on the partners. 0 chooses
          a round factor that makes the longest about a tenth of the data's size.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/ShowResiduals.svg"/>
        <Visibility replace_input="0"/>
        <Representation view="RenderView" port="1" type="TransformFitLabels"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <RepresentationProxy name="TransformFitLabels" class="vtkResidualLabelsRepresentation"
        processes="client|renderserver|dataserver">
      <InputProperty name="Input" command="SetInputConnection"/>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1"
          default_values="1" panel_visibility="never"/>
      <IntVectorProperty name="ShowsLabels" command="SetPointLabelVisibility"
          number_of_elements="1" default_values="1" panel_visibility="never"/>
      <IntVectorProperty name="LabelMode" command="SetPointLabelMode" number_of_elements="1"
          default_values="6" panel_visibility="never"/>
      <StringVectorProperty name="LabelArray" command="SetPointFieldDataArrayName"
          number_of_elements="1" default_values="Text" panel_visibility="never"/>
      <IntVectorProperty name="OnCards" command="SetOnCards" number_of_elements="1"
          default_values="0" panel_visibility="never"/>
      <IntVectorProperty name="FontSize" label="Font Size" command="SetPointLabelFontSize"
          number_of_elements="1" default_values="16"/>
      <DoubleVectorProperty name="Color" command="SetPointLabelColor" number_of_elements="3"
          default_values="1 1 1" panel_widget="color_selector_with_palette">
        <Hints>
          <PropertyLink group="settings" proxy="ColorPalette" property="TextAnnotationColor"
              unlink_if_modified="1"/>
        </Hints>
      </DoubleVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
