      <IntVectorProperty name="ImageOutput" label="Image Output" command="SetImageOutput"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Structured Grid"/>
          <Entry value="1" text="Oriented Image"/>
          <Entry value="2" text="Resampled"/>
        </EnumerationDomain>
        <Documentation>
          What a moved image becomes. A Structured Grid holds any map, but stores every point. An
          Oriented Image costs nothing, but cannot shear. Resampled gives a new image along the
          axes, for any map.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="InputDataTypeDecorator" mode="visibility"
              name="vtkImageData"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Interpolation" label="Interpolation" command="SetInterpolation"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Linear"/>
          <Entry value="1" text="Nearest"/>
        </EnumerationDomain>
        <Documentation>
          How point arrays are resampled. Take Nearest for labels, which must not be mixed.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ImageOutput"
              values="2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="TransformAllInputVectors" label="Transform All Input Vectors"
          command="SetTransformAllInputVectors" number_of_elements="1" default_values="1"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Turns every point and cell array that is a vector, normal, gradient or tensor with the
          geometry. When off, only the active ones turn. The Report lists what was turned.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="transformfit_needs" what="directions"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="VectorLengths" label="Vector Lengths" command="SetVectorLengths"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Scaled"/>
          <Entry value="1" text="Kept"/>
        </EnumerationDomain>
        <Documentation>
          Scaled stretches vectors with the geometry. Kept only turns them, so that velocities and
          forces survive a change of the unit of length. Displacements scale either way.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="transformfit_needs" what="directions"/>
        </Hints>
      </IntVectorProperty>

      <StringVectorProperty name="ArrayRoles" label="Array Roles" command="AddArrayRoleText"
          clean_command="ClearArrayRoles" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" element_types="2" panel_visibility="never">
        <Documentation>
          Rows of an array's name and its role, in place of the guess: vector, displacement,
          position, normal, gradient, axial vector, curl, tensor, gradient tensor, engineering
          strain or none. A tensor's order may follow, as in "tensor xx yy xy".
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="UnturnedArrays" label="Unturned Arrays" command="AddUnturnedArray"
          clean_command="ClearUnturnedArrays" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" element_types="2" panel_visibility="advanced"
          panel_widget="transformfit_roles">
        <OptionalArrayListDomain name="array_list" input_domain_name="all_arrays">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          The arrays that keep their values, whatever they look like. The panel shows them in one
          table with the Array Roles.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="transformfit_needs" what="arrays"/>
        </Hints>
      </StringVectorProperty>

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
