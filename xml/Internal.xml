<ServerManagerConfiguration>
  <ProxyGroup name="transformfit_helpers">
    <UnlistedSourceProxy name="CastRay" class="vtkCastRay">
      <InputProperty name="Input" command="SetInputConnection"/>
      <DoubleVectorProperty name="NearEnd" command="SetNearEnd" number_of_elements="4"
          default_values="0 0 0 0"/>
      <DoubleVectorProperty name="FarEnd" command="SetFarEnd" number_of_elements="4"
          default_values="0 0 1 0"/>
      <DoubleVectorProperty name="Hit" command="GetHit" number_of_elements="4"
          default_values="0 0 0 0" information_only="1">
        <SimpleDoubleInformationHelper/>
      </DoubleVectorProperty>
    </UnlistedSourceProxy>

    <!-- What the panels ask of a filter. Inherited properties stay off its help page. -->
    <UnlistedSourceProxy name="WithReport">
      <StringVectorProperty name="MatrixCells" command="GetMatrixCells" information_only="1"
          panel_visibility="never">
        <StringArrayHelper/>
      </StringVectorProperty>
      <!-- A command, since a trace records every value that an Apply sets. -->
      <Property name="NotePanel" command="NotePanel" is_internal="1" panel_visibility="never"/>
      <Property name="NoteHiddenPanel" command="NoteHiddenPanel" is_internal="1"
          panel_visibility="never"/>
    </UnlistedSourceProxy>

    <UnlistedSourceProxy name="WithPairs" base_proxygroup="transformfit_helpers"
        base_proxyname="WithReport">
      <StringVectorProperty name="PairList" command="GetPairList" information_only="1"
          panel_visibility="never">
        <StringArrayHelper/>
        <RefreshAfterUpdateDomain name="refresh"/>
      </StringVectorProperty>
    </UnlistedSourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <!-- Python names a filter by its label, and scripts know this one by this label. -->
    <UnlistedSourceProxy name="DrawTransformationsForPython" label="Draw Transformations"
        class="vtkDrawTransformations" base_proxygroup="filters"
        base_proxyname="DrawTransformations">
      <Hints>
        <View type="None" port="0"/>
      </Hints>
    </UnlistedSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
