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
