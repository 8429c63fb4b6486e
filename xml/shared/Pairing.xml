      <StringVectorProperty name="SourceIdArray" label="Source Id Array"
          command="SetSourceIdArray" number_of_elements="5" element_types="0 0 0 0 2"
          default_values="0;0;0;0;None" default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          Pairs points by this array of the Input, of numbers or text, instead of by their
          order. Set Target Id Array too.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TargetIdArray" label="Target Id Array"
          command="SetTargetIdArray" number_of_elements="5" element_types="0 0 0 0 2"
          default_values="0;0;0;0;None" default_values_delimiter=";">
        <OptionalArrayListDomain name="array_list" input_domain_name="point_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Target" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          The array of the Target whose values match those of Source Id Array. The sets may
          differ in size and order.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="WeightArray" label="Weight Array" command="SetWeightArray"
          number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;None"
          default_values_delimiter=";" panel_visibility="advanced">
        <OptionalArrayListDomain name="array_list" input_domain_name="weight_arrays"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </OptionalArrayListDomain>
        <Documentation>
          An array of the Input with the relative precision (1 / variance) of each pair, or with
          three components, of its x, y and z. A weight of 0 leaves it out.
        </Documentation>
      </StringVectorProperty>
