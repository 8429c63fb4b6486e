      <IntVectorProperty name="Method" label="Method" command="SetMethod"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Least Squares"/>
          <Entry value="1" text="Robust"/>
        </EnumerationDomain>
        <Documentation>
          Robust finds the pairs that agree, leaves the others out, and fits the rest by least
          squares.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="InlierThreshold" label="Inlier Threshold"
          command="SetInlierThreshold" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          A pair further than this from the fit, in the Target's units, is an outlier. 0
          estimates it from the data.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
              values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="RandomSeed" label="Random Seed" command="SetRandomSeed"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The same seed gives the same result.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
              values="1"/>
        </Hints>
      </IntVectorProperty>
