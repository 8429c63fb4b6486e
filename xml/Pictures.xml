<ServerManagerConfiguration>
  <!-- What the pictures of the Python package are made of. States hold these names. -->
  <ProxyGroup name="filters">
    <UnlistedSourceProxy name="OutlineHistogram" class="vtkOutlineHistogram" label="Outline Histogram"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="The histogram of Measure Deviation as lines."
          long_help="The histogram of Measure Deviation as lines."/>
      <InputProperty name="Input" command="SetInputConnection"/>
      <Hints>
        <Visibility replace_input="0"/>
      </Hints>
    </UnlistedSourceProxy>

    <UnlistedSourceProxy name="UnwrapAngles" class="vtkUnwrapAngles" label="Unwrap Angles"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Makes the angles of fits over time continuous."
          long_help="Makes the angles of fits over time continuous."/>
      <InputProperty name="Input" command="SetInputConnection"/>
      <Hints>
        <Visibility replace_input="0"/>
      </Hints>
    </UnlistedSourceProxy>

    <UnlistedSourceProxy name="ScorePlot" class="vtkScorePlot" label="Score Plot"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Two principal components of Align Shapes as points."
          long_help="Two principal components of Align Shapes as points."/>
      <InputProperty name="Input" command="SetInputConnection"/>
      <OutputPort name="Specimens" index="0"/>
      <OutputPort name="Axes" index="1"/>
      <OutputPort name="Labels" index="2"/>
      <Include file="shared/Report.xml"/>
      <IntVectorProperty name="XComponent" label="X Component" command="SetXComponent"
          number_of_elements="1" default_values="1">
        <IntRangeDomain name="range" min="1"/>
      </IntVectorProperty>
      <IntVectorProperty name="YComponent" label="Y Component" command="SetYComponent"
          number_of_elements="1" default_values="2">
        <IntRangeDomain name="range" min="1"/>
      </IntVectorProperty>
      <Hints>
        <Visibility replace_input="0"/>
        <Representation view="RenderView" port="2" type="TransformFitLabels"/>
      </Hints>
    </UnlistedSourceProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <RepresentationProxy name="TransformFitShadedPoints" class="vtkShadedPointsRepresentation"
        processes="client|renderserver|dataserver" base_proxygroup="representations"
        base_proxyname="SurfaceRepresentation"/>
    <Extension name="GeometryRepresentation">
      <Include file="shared/ShadedPoints.xml"/>
    </Extension>
    <Extension name="UnstructuredGridRepresentation">
      <Include file="shared/ShadedPoints.xml"/>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
