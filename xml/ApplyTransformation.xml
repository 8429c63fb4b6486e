<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ApplyTransformation" class="vtkApplyTransformation"
        label="Apply Transformation">
      <Documentation short_help="Moves the Input by the matrix of a fit."
          long_help="Moves the Input by the matrix of a fit.">
        Moves any dataset by the matrix of a fit, a registration, a matrix file or a typed
        matrix. Cells and arrays pass through, and vectors and normals turn with the geometry.
      </Documentation>
      <!-- Python keeps only the ASCII letters of a label, so small capitals leave its name alone. -->
      <InputProperty name="Input" command="SetInputConnection" port_index="0"
          label="Input (ᴍᴏᴠᴇꜱ)">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The dataset that MOVES. Often a whole mesh, whose landmarks were fitted.
        </Documentation>
      </InputProperty>

      <InputProperty name="Fit" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <Documentation>
          Where the matrix comes from: Fit Transformation, Register Point Clouds, a matrix file,
          or any data with a TransformationMatrix field array.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="Invert" label="Invert" command="SetInvert"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Moves the other way: from the fit's Target to its Input.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeUncertainty" label="Compute Uncertainty"
          command="SetComputeUncertainty" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds PositionUncertainty: the root mean square error of each moved point that the fit
          implies. It grows away from the landmarks.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="TransformAllInputVectors" label="Transform All Input Vectors"
          command="SetTransformAllInputVectors" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Turns every point and cell array of three components with the geometry, except colours
          and texture coordinates. When off, only the active vectors and normals turn.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputPointsPrecision" label="Output Points Precision"
          command="SetOutputPointsPrecision" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Double"/>
          <Entry value="1" text="Single"/>
          <Entry value="2" text="Same As Input"/>
        </EnumerationDomain>
        <Documentation>
          Single precision halves the memory, but keeps only seven digits: too few for survey
          coordinates.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Report" command="GetReport" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <SimpleStringInformationHelper/>
        <RefreshAfterUpdateDomain name="refresh"/>
        <Documentation>
          The summary and the warnings of the last run, or its error.
        </Documentation>
        <Hints>
          <Widget type="multi_line"/>
        </Hints>
      </StringVectorProperty>

      <PropertyGroup label="Output">
        <Property name="TransformAllInputVectors"/>
        <Property name="OutputPointsPrecision"/>
      </PropertyGroup>
      <PropertyGroup label="Result">
        <Property name="Report"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/ApplyTransformation.svg"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
