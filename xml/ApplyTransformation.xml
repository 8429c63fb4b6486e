<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ApplyTransformation" class="vtkApplyTransformation"
        label="Apply Transformation"
        base_proxygroup="transformfit_helpers" base_proxyname="WithReport">
      <Documentation short_help="Moves the Input by the matrix or the warp of a fit."
          long_help="Moves the Input by the matrix or the warp of a fit.">
        Moves any dataset by a fit, a warp, a registration, a matrix file or a typed
        matrix. Cells and arrays pass through, and vectors and tensors turn with the geometry.
        A table of fits moves each block or group by its row, and a table of poses through time.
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
        <OptionalArraysDomain name="point_arrays" attribute_type="any" number_of_components="1"
            optional="1"/>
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
        <FitResultDomain name="is_result" arrays="TransformationMatrix WarpPolynomial M11 qw"/>
        <Documentation>
          Where the map comes from: Fit Transformation, Fit Warp, Register Point Clouds, a matrix
          file, a table of fits or poses, or any data with a TransformationMatrix field array.
        </Documentation>
      </InputProperty>

      <Include file="shared/Report.xml"/>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>
          The time steps, with those of a table of poses.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="GroupArray" label="Group Array" command="SetGroupArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          For a table of fits: the array of the Input that names each point's row. None takes the
          array that the fits were grouped by, or else matches rows to blocks by name.
        </Documentation>
      </StringVectorProperty>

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

      <IntVectorProperty name="ComputeCovariance" label="Compute Covariance"
          command="SetComputeCovariance" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also adds the tensor PositionCovariance, which Tensor Glyph shows as ellipsoids. It
          takes nine values for each point.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ComputeUncertainty"
              values="1"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeDistortion" label="Compute Distortion"
          command="SetComputeDistortion" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds VolumeRatio: the factor by which the area or volume changes at each point. It is
          negative where the map mirrors or folds.
        </Documentation>
      </IntVectorProperty>

      <Include file="shared/Moving.xml"/>

      <PropertyGroup label="Output">
        <Include file="shared/MovingGroup.xml"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Transform Fit" icon=":/TransformFit/ApplyTransformation.svg"/>
        <InitializationHelper class="vtkSMDisplayDefaultsHelper"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
