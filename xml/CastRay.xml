<ServerManagerConfiguration>
  <ProxyGroup name="transformfit_helpers">
    <SourceProxy name="CastRay" class="vtkCastRay">
      <InputProperty name="Input" command="SetInputConnection"/>
      <DoubleVectorProperty name="NearEnd" command="SetNearEnd" number_of_elements="4"
          default_values="0 0 0 0"/>
      <DoubleVectorProperty name="FarEnd" command="SetFarEnd" number_of_elements="4"
          default_values="0 0 1 0"/>
      <DoubleVectorProperty name="Hit" command="GetHit" number_of_elements="4"
          default_values="0 0 0 0" information_only="1">
        <SimpleDoubleInformationHelper/>
      </DoubleVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
